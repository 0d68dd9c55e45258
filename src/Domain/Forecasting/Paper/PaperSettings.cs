using SpreadDesk.Domain.Distributions.Families;

namespace SpreadDesk.Domain.Forecasting.Paper;

internal sealed record PaperSettings
{
    private const int ShortestWindow = 90;
    private const int LongestWindow = 20_000;

    /// <summary>Every family that can be named.</summary>
    public static IReadOnlyList<Family> Known { get; } = Family.All(Tails.Bounded);

    /// <summary>Each spread gets the best of these.</summary>
    public IReadOnlyList<string> Families { get; init; } =
    [.. Known.Where(family => family.HasShape).Select(family => family.Name)];

    /// <summary>Nothing older than this many days before the day has any effect on its forecast.</summary>
    public int WindowDays { get; init; } = 1534;

    /// <summary>How often the coefficients are estimated again.</summary>
    public int RefitEveryDays { get; init; } = 1;

    /// <summary>How often each spread's family and drivers are chosen again.</summary>
    public int RespecifyEveryDays { get; init; } = 91;

    /// <returns>The families named, each once and in a fixed order.</returns>
    /// <exception cref="RefusalException">A setting is not valid.</exception>
    public Family[] Validate()
    {
        var names = Known.Select(family => family.Name).ToArray();
        var unknown = Families.Where(name => !names.Contains(name, StringComparer.OrdinalIgnoreCase)).ToArray();
        if (Families.Count == 0 || unknown.Length > 0)
        {
            // A JSON list can hold a null, whatever its type says.
            var found = unknown.Length > 0 ? $"it names {Wording.Quote(unknown[0] ?? "null")}" : "it is empty";
            throw RefusalException.InvalidField(
                "model.families",
                $"must name one or more of {Wording.List(names)}; {found}."
            );
        }

        RequireDays("model.windowDays", WindowDays, ShortestWindow);
        RequireDays("model.refitEveryDays", RefitEveryDays, 1);
        RequireDays("model.respecifyEveryDays", RespecifyEveryDays, 1);
        return [.. Known.Where(family => Families.Contains(family.Name, StringComparer.OrdinalIgnoreCase))];
    }

    private static void RequireDays(string field, int days, int fewest)
    {
        if (days < fewest || days > LongestWindow)
        {
            throw RefusalException.InvalidField(
                field,
                $"must be from {fewest} to {LongestWindow} days; it is {Wording.Text(days)}."
            );
        }
    }
}
