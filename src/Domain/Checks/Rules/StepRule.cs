using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks.Rules;

/// <summary>
/// The weather does not leap at midnight. Two forecast runs meet there, and differ by much less. A leap upwards counts
/// for up to four weeks, while every day since has stayed high.
/// </summary>
internal static class StepRule
{
    private const double LargestStepKelvin = 15,
        LargestStepMetresPerSecond = 8;

    /// <summary>Short of the 3.6 between km/h and m/s.</summary>
    private const double LargestWindRatio = 2.6,
        HighWindRatio = 1.5;

    public static Finding? Judge(Evidence evidence)
    {
        var isAir = evidence.Kind == SeriesKind.Temperature;
        if (!evidence.IsWhole || !(isAir || evidence.Kind == SeriesKind.WindSpeed))
        {
            return null;
        }

        var day = evidence.Today;
        for (var back = 0; back < Evidence.RecentDays && evidence.DaysBack(back + 1) is { } before; back++)
        {
            var (first, last) = (day.Clock[0], before.Clock[^1]);
            if (
                isAir
                    ? Math.Abs(first - last) > LargestStepKelvin
                    : first > Math.Max(last + LargestStepMetresPerSecond, last * LargestWindRatio)
            )
            {
                return IsAtFault(evidence, back, first, last, isAir)
                    ? Finding.Stop(
                        "wrong-level",
                        (back == 0 ? "starts at " : $"has stayed high since {day.Day.Date.Iso()}, which started at ")
                            + $"{evidence.Amount(first)}, an hour after {evidence.Amount(last)}. Check its unit: is it "
                            + $"in {(isAir ? "°F" : "km/h")}, or for another place?"
                    )
                    : null;
            }

            day = before;
        }

        return null;
    }

    /// <summary>Of the two days that meet, the one further from the nights before is at fault.</summary>
    /// <param name="back">How many days before today the leap was.</param>
    private static bool IsAtFault(Evidence evidence, int back, double first, double last, bool isAir)
    {
        var earlier = evidence.Year.Skip(back).Take(Evidence.RecentDays).ToArray();
        if (earlier.Length < Evidence.FewestDays)
        {
            return false;
        }

        var usual = Evidence.Quantile(earlier.Select(day => day.Clock[0]), 0.5);
        bool IsHigh(DayProfile day) =>
            isAir ? day.Lowest > usual + LargestStepKelvin : day.Level > HighWindRatio * usual;
        return Math.Abs(first - usual) > Math.Abs(last - usual)
            && (back == 0 || evidence.Year.Take(back).Append(evidence.Today).All(IsHigh));
    }
}
