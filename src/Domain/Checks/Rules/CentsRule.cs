using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks.Rules;

/// <summary>
/// Prices in cents per kWh. A tenth of the usual price can be true. But the auction quotes two decimals, and dividing
/// by ten leaves a third; and a true collapse changes the day's shape, which dividing does not.
/// </summary>
internal static class CentsRule
{
    private const double LeastFactor = 2.5,
        LeastRoundedFactor = 4;

    /// <summary>The root mean square difference of two like days, as a share of the peak.</summary>
    private const double LikeDay = 0.15;

    /// <summary>A market with more days as low in its year truly has them.</summary>
    private const int MostPrecedents = 2;

    public static Finding? Judge(Evidence evidence) =>
        evidence.Series == Series.Price && (UsualIfUnrounded(evidence) ?? UsualIfRounded(evidence)) is { } usual
            ? Finding.Stop("wrong-unit", UnitRule.Describe(evidence, evidence.Today.Peak, usual))
            : null;

    /// <returns>The usual peak, if today has a third decimal and is far below that.</returns>
    private static double? UsualIfUnrounded(Evidence evidence)
    {
        if (!HasThirdDecimal(evidence.Today))
        {
            return null;
        }

        var quoted = evidence.Year.Where(day => HasAtMost(2, day)).Take(Evidence.RecentDays).ToArray();
        return
            quoted.Length >= Evidence.FewestDays
            && evidence.Year.Count(HasThirdDecimal) * 2 < evidence.Year.Count
            && Evidence.Quantile(quoted.Select(day => day.Peak), 0.5) is var usual
            && usual > LeastFactor * evidence.Today.Peak
            ? usual
            : null;
    }

    /// <summary>Low days that end yesterday may be the same fault, and for four weeks are no precedent.</summary>
    /// <returns>The usual peak, if ten times today is like one of the last days that were far higher.</returns>
    private static double? UsualIfRounded(Evidence evidence)
    {
        var today = evidence.Today;
        bool IsFarHigher(DayProfile day) => day.Peak > LeastRoundedFactor * today.Peak;
        var run = evidence.Recent.TakeWhile(day => !IsFarHigher(day)).Count();
        if (!evidence.IsWhole || run == evidence.Recent.Count)
        {
            return null;
        }

        var before = evidence.Year[run..];
        var recent = before[..Math.Min(before.Count, Evidence.RecentDays)];
        return
            recent.Count == Evidence.RecentDays
            && Evidence.Quantile(recent.Select(day => day.Peak), 0.25) > LeastRoundedFactor * today.Peak
            && before.Count(day => day.Peak < 1.5 * today.Peak) <= MostPrecedents
            && recent.Any(day => IsTenthOf(today, day))
            ? Evidence.Quantile(recent.Select(day => day.Peak), 0.5)
            : null;
    }

    private static bool IsTenthOf(DayProfile day, DayProfile other) =>
        Math.Sqrt(Enumerable.Range(0, 24).Average(hour => Math.Pow((10 * day.Clock[hour]) - other.Clock[hour], 2)))
        < LikeDay * 10 * day.Peak;

    private static bool HasThirdDecimal(DayProfile day) => !HasAtMost(2, day) && HasAtMost(3, day);

    private static bool HasAtMost(int decimals, DayProfile day)
    {
        foreach (var price in day.Curve.Stored)
        {
            if (Math.Abs(price - Math.Round(price, decimals)) > 1e-7)
            {
                return false;
            }
        }

        return true;
    }
}
