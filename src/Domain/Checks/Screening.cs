using System.Runtime.CompilerServices;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks;

/// <summary>
/// Checks a run of consecutive days, each against those before it in the run and nothing else. A day's result is kept
/// with the day, and used again while the days that it was compared with are the same.
/// </summary>
internal static class Screening
{
    private static readonly ConditionalWeakTable<MarketDay, Result> Results = [];

    /// <summary>
    /// A history to learn from: the days without the series that have a stop. The last day keeps its prices, since a
    /// forecast needs them, and is refused unless the trader has accepted them.
    /// </summary>
    public static MarketDay[] WithoutSpoilt(MarketDay[] days)
    {
        var results = Run(days, first: 0);
        var kept = Array.ConvertAll(results, result => result.Kept);
        if (days.Length > 0 && kept[^1].Price != days[^1].Price)
        {
            kept[^1] = Without(days[^1], [.. results[^1].Checks.Where(check => check.Series != Series.Price)]);
        }

        return kept;
    }

    /// <summary>The checks of each day from an index on.</summary>
    public static InputCheck[][] Checks(MarketDay[] days, int first) =>
        Array.ConvertAll(Run(days, first), result => result.Checks);

    private static Result[] Run(MarketDay[] days, int first)
    {
        var profiled = new ProfiledDays(days);
        var results = new Result[days.Length - first];

        // A day's fingerprint covers its date, so their sum, modulo 2^128, identifies the days compared.
        UInt128 compared = 0;
        for (var index = 0; index < days.Length; index++)
        {
            var day = days[index];
            if (index >= first)
            {
                var count = Math.Min(index, Evidence.YearDays);
                if (!Results.TryGetValue(day, out var result) || result.Compared != compared)
                {
                    var isLonger = result is null || count >= result.DaysCompared;
                    var checks = DayChecks.Of(profiled, index);
                    result = new Result(compared, count, checks, Without(day, checks));
                    if (isLonger)
                    {
                        Results.AddOrUpdate(day, result);
                    }
                }

                results[index - first] = result;
            }

            compared += day.Fingerprint.Value;
            compared -= index >= Evidence.YearDays ? days[index - Evidence.YearDays].Fingerprint.Value : 0;
        }

        return results;
    }

    private static MarketDay Without(MarketDay day, InputCheck[] checks) =>
        checks.Length == 0
            ? day
            : day.Without(series =>
                checks.Any(check => check.Severity == Severity.Stop && check.Series.Whole() == series.Whole())
            );

    private sealed record Result(UInt128 Compared, int DaysCompared, InputCheck[] Checks, MarketDay Kept);
}
