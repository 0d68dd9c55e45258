using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks.Rules;

/// <summary>
/// Prices in cents per kWh. A tenth of the usual price can be true, but the auction quotes two decimals, and dividing
/// by ten leaves a third.
/// </summary>
internal static class CentsRule
{
    private const double LeastFactor = 2.5;

    public static Finding? Judge(Evidence evidence)
    {
        if (evidence.Series != Series.Price || !HasThirdDecimal(evidence.Today))
        {
            return null;
        }

        var quoted = evidence.Year.Where(day => HasAtMost(2, day)).Take(Evidence.RecentDays).ToArray();
        return
            quoted.Length >= Evidence.FewestDays
            && evidence.Year.Count(HasThirdDecimal) * 2 < evidence.Year.Count
            && Evidence.Quantile(quoted.Select(day => day.Peak), 0.5) is var usual
            && usual > LeastFactor * evidence.Today.Peak
            ? Finding.Stop("wrong-unit", UnitRule.Describe(evidence, evidence.Today.Peak, usual))
            : null;
    }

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
