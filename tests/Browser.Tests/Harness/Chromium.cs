namespace SpreadDesk.Browser.Tests.Harness;

/// <summary>The machine's own Chromium: the one that CHROMIUM_PATH names, or the first on PATH.</summary>
internal static class Chromium
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private static readonly string[] NoCallsHome =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    private static readonly string? Program = Environment.GetEnvironmentVariable("CHROMIUM_PATH")
        ?? (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);

    public static void SkipIfAbsent() =>
        Assert.SkipWhen(Program is null, "Chromium is not on PATH, and CHROMIUM_PATH is not set.");

    public static Task<IBrowser> LaunchAsync(IPlaywright playwright) =>
        playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Program,
                Args = NoCallsHome,
                Timeout = Visit.Patience,
            }
        );
}
