using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks.Rules;

/// <summary>
/// A step of about a thousand from the days before: kW or GW for MW. It is found however long it has lasted, until the
/// new unit is the commoner one in the year.
/// </summary>
internal static class UnitRule
{
    /// <summary>
    /// Short of a thousand, so that a change of unit shows even where the true value moved the other way.
    /// </summary>
    public const double Factor = 100;

    private const double SameUnitFactor = 30;

    public static Finding? Judge(Evidence evidence)
    {
        var peak = evidence.Today.Peak;
        if (peak == 0 || evidence.Kind.Leeway is null || (!evidence.IsWhole && evidence.Kind.FollowsSun))
        {
            return null;
        }

        var (sameUnit, others) = (0, 0);
        foreach (var other in evidence.YearPeaks)
        {
            others += other > 0 && !IsWithin(Factor, other, peak) ? 1 : 0;
            sameUnit += other > 0 && IsWithin(SameUnitFactor, other, peak) ? 1 : 0;
        }

        return others > sameUnit ? Step(evidence, peak, sameUnit) : null;
    }

    /// <summary>
    /// Compares with the days before the run that is in today's unit, which seasons reach only gradually.
    /// </summary>
    private static Finding? Step(Evidence evidence, double peak, int sameUnit)
    {
        var year = evidence.Year;
        var run = year.TakeWhile(day => day.Peak == 0 || IsWithin(SameUnitFactor, day.Peak, peak)).Count();

        var before = year.Skip(run).Select(day => day.Peak).Where(one => one > 0).Take(Evidence.RecentDays).ToArray();
        var usual = Evidence.Quantile(before, 0.5);
        bool IsOtherUnit(double other) => other > 0 && !IsWithin(Factor, other, peak) && other > peak == usual > peak;
        if (before.Count(IsOtherUnit) < 0.75 * before.Length || year.Count(day => IsOtherUnit(day.Peak)) <= sameUnit)
        {
            return null;
        }

        var severity = before.Length >= Evidence.FewestDays ? Severity.Stop : Severity.Note;
        return new Finding("wrong-unit", severity, Describe(evidence, peak, usual));
    }

    /// <summary>Says how far a day's peak is from the usual one, and which unit would explain that.</summary>
    public static string Describe(Evidence evidence, double peak, double usual)
    {
        var (isSmall, times) = (peak < usual, Math.Max(peak / usual, usual / peak));
        var guess = evidence.Kind.Quantity switch
        {
            Quantity.Power when times > SameUnitFactor => isSmall ? "in GW" : "in kW",
            Quantity.Power when isSmall && times < 6 => "in MWh per quarter-hour",
            Quantity.Power when times < 6 => "the sum of four quarter-hours",
            Quantity.Price when isSmall => times > Factor ? "per kWh" : "in cents per kWh",
            Quantity.Price => "in cents, or another currency",
            _ when evidence.Kind == SeriesKind.WindSpeed && !isSmall => "in km/h",
            _ when evidence.Kind == SeriesKind.Irradiance => isSmall ? "in kW/m²" : "in J/m² or kJ/m²",
            _ => "in another unit, or another series",
        };
        var about = times is > 300 and < 3000 ? "about 1,000" : Finding.Rounded(times);
        return $"is {about} times {(isSmall ? "smaller" : "larger")} than usual: it reaches {evidence.Amount(peak)}, "
            + $"against {evidence.Amount(usual)} on a typical day before. Check its unit: is it {guess}?";
    }

    private static bool IsWithin(double factor, double a, double b) => a < factor * b && b < factor * a;
}
