using Xunit;

namespace SpreadDesk.Support;

/// <summary>The folder of real data and reference values that may lie beside the checkout.</summary>
internal static class SharedFolder
{
    /// <summary>The folder that holds the solution file.</summary>
    public static string Checkout { get; } = FindCheckout(new DirectoryInfo(AppContext.BaseDirectory));

    public static bool Exists => Directory.Exists(Path.Combine(Root, "data"));

    private static string Root => Path.GetFullPath(Path.Combine(Checkout, "..", "shared"));

    /// <summary>
    /// The path of a file such as <c>data/de-2012-2017.csv</c>. Without the folder, the calling test is skipped.
    /// </summary>
    public static string PathOf(string relativePath)
    {
        Assert.SkipUnless(
            Exists,
            "The folder ../shared, with the real data and reference values, is not beside the checkout."
        );
        return Path.Combine(Root, relativePath);
    }

    private static string FindCheckout(DirectoryInfo? folder) =>
        folder is null ? throw new InvalidOperationException("Run from a build inside the checkout.")
        : File.Exists(Path.Combine(folder.FullName, "SpreadDesk.slnx")) ? folder.FullName
        : FindCheckout(folder.Parent);
}
