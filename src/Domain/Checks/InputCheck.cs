using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks;

internal enum Severity
{
    /// <summary>Worth a look, and used all the same.</summary>
    Note,

    /// <summary>No bid rests on it unless the trader accepts it, and no model learns from it.</summary>
    Stop,
}

/// <summary>Something that looks wrong in one series. Stored.</summary>
/// <param name="Date">The delivery day; the newest, if there are several.</param>
/// <param name="Code">Stable and kebab-case: clients branch on it.</param>
/// <param name="Detail">What it looks like, and what to do.</param>
internal sealed record InputCheck(
    string Market,
    LocalDate Date,
    Series Series,
    string Code,
    Severity Severity,
    string Detail
)
{
    private const int DatesNamed = 5;

    /// <summary>On how many days it was found.</summary>
    public int Days { get; init; } = 1;

    /// <summary>One check for each series, code and severity, with the stops first.</summary>
    public static InputCheck[] Summarise(IEnumerable<InputCheck> checks) =>
        [
            .. checks
                .GroupBy(check => (check.Market, check.Series, check.Code, check.Severity))
                .Select(alike => Merge([.. alike.OrderByDescending(check => check.Date)]))
                .OrderByDescending(check => check.Severity)
                .ThenBy(check => check.Series, Series.Order),
        ];

    private static InputCheck Merge(InputCheck[] alike)
    {
        var (newest, days) = (alike[0], alike.Sum(check => check.Days));
        var others =
            alike.Length - 1 <= DatesNamed
                ? Wording.List(alike.Skip(1).Select(check => check.Date.Iso()))
                : $"{days - newest.Days} earlier days, back to {alike[^1].Date.Iso()}";
        return alike.Length == 1 ? newest : newest with { Days = days, Detail = $"{newest.Detail} Also on {others}." };
    }
}
