using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks.Rules;

/// <summary>The weather does not leap at midnight. Two forecast runs meet there, and differ by much less.</summary>
internal static class StepRule
{
    private const double LargestStepKelvin = 15,
        LargestStepMetresPerSecond = 8;

    /// <summary>Short of the 3.6 between km/h and m/s.</summary>
    private const double LargestWindRatio = 2.6;

    public static Finding? Judge(Evidence evidence)
    {
        if (!evidence.Series.IsWeather() || !evidence.IsWhole || evidence.DaysBack(1) is not { } yesterday)
        {
            return null;
        }

        var (first, last) = (evidence.Today.Clock[0], yesterday.Clock[^1]);
        var guess =
            evidence.Kind == SeriesKind.Temperature && Math.Abs(first - last) > LargestStepKelvin ? "°F"
            : evidence.Kind == SeriesKind.WindSpeed
            && first > Math.Max(last + LargestStepMetresPerSecond, last * LargestWindRatio)
                ? "km/h"
            : null;
        if (guess is null || evidence.Recent.Count < Evidence.FewestDays)
        {
            return null;
        }

        // Of the two days, the one further from the recent nights is at fault.
        var usual = Evidence.Quantile(evidence.Recent.Select(day => day.Clock[0]), 0.5);
        return Math.Abs(first - usual) > Math.Abs(last - usual)
            ? Finding.Stop(
                "wrong-level",
                $"starts at {evidence.Amount(first)}, an hour after {evidence.Amount(last)}. Check its unit: is it in "
                    + $"{guess}, or for another place?"
            )
            : null;
    }
}
