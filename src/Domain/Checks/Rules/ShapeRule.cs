using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks.Rules;

/// <summary>
/// Load keeps to the clock, so a day's shape, its hours over their mean, is close to that of some recent days. One
/// that is close only after a shift is on another clock, and one that is never close is not this market's load.
/// One hour is only noted: forecasters' models often lag the clock change by that much.
/// </summary>
internal static class ShapeRule
{
    /// <summary>
    /// A day is as far from the past as from its third nearest day, since the nearest two may be faults.
    /// </summary>
    private const int Neighbour = 3;

    /// <summary>Root mean square differences of two shapes.</summary>
    private const double Near = 0.02,
        Far = 0.12;

    /// <summary>A shift must bring the day this many times nearer.</summary>
    private const double LeastGain = 1.6;

    /// <summary>A shift that has lasted this long is no longer seen.</summary>
    private const int LastingDays = 14;

    public static Finding? Judge(Evidence evidence)
    {
        if (evidence.Series != Series.Load || !evidence.IsWhole || evidence.Today.IsFlat)
        {
            return null;
        }

        var finding = Against(evidence, evidence.Year);
        return finding?.Severity != Severity.Stop && HasLastingShift(evidence)
            ? Against(evidence, evidence.Year[LastingDays..]) ?? finding
            : finding;
    }

    /// <summary>The last days may have the same fault, and so be as near to today as true days are.</summary>
    private static bool HasLastingShift(Evidence evidence)
    {
        if (evidence.Year.Count < LastingDays + Evidence.RecentDays)
        {
            return false;
        }

        var older = evidence.Year.Slice(LastingDays, Evidence.RecentDays);
        bool IsShifted(DayProfile day, int lag) => Distance(day, older, lag) * LeastGain < Distance(day, older, 0);
        return Array.Exists([-2, 2], lag =>
            evidence.Year.Take(Neighbour).Prepend(evidence.Today).All(day => IsShifted(day, lag))
        );
    }

    /// <param name="year">The days to compare with, newest first.</param>
    private static Finding? Against(Evidence evidence, ArraySegment<DayProfile> year)
    {
        var (today, recent) = (evidence.Today, year[..Math.Min(year.Count, Evidence.RecentDays)]);
        if (recent.Count < 2 * Evidence.FewestDays)
        {
            return null;
        }

        var distance = Distance(today, recent, 0);
        if (distance < Near)
        {
            return null;
        }

        // Holidays are compared with the year's days, among which are other holidays.
        var (shifted, hours) = Enumerable.Range(-11, 24).Min(lag => (Distance(today, recent, lag), lag));
        var isShifted = shifted * LeastGain < distance;
        if ((!isShifted && distance < Far) || (distance = Distance(today, year, 0)) < Near)
        {
            return null;
        }

        var usual = Evidence.Quantile(
            recent.Select(day => Distance(day, recent.Where(other => other != day).ToArray(), 0)),
            0.75
        );
        return isShifted && shifted * LeastGain < distance && distance > usual
                ? new Finding(
                    "shifted",
                    Math.Abs(hours) > 1 ? Severity.Stop : Severity.Note,
                    SunShiftRule.Describe(hours, "against its usual day")
                )
            : distance > Math.Max(Far, 3 * usual)
                ? Finding.Stop(
                    "odd-shape",
                    $"runs between {evidence.Amount(today.Lowest)} and {evidence.Amount(today.Highest)} in a shape "
                        + "unlike any day before. Is it another series, or are some hours wrong? Correct it."
                )
            : null;
    }

    /// <param name="lag">By how many hours the day is taken to be late. The hours wrap around midnight.</param>
    private static double Distance(DayProfile day, ReadOnlySpan<DayProfile> others, int lag)
    {
        Span<double> shape = stackalloc double[24];
        for (var hour = 0; hour < 24; hour++)
        {
            shape[hour] = day.Clock[(hour + lag + 24) % 24] / day.Level;
        }

        Span<double> nearest = stackalloc double[Neighbour];
        nearest.Fill(double.PositiveInfinity);
        foreach (var other in others)
        {
            var (squares, scale) = (0.0, 1 / other.Level);
            var clock = other.Clock;
            for (var hour = 0; hour < 24 && squares < nearest[^1]; hour++)
            {
                var difference = shape[hour] - (clock[hour] * scale);
                squares += difference * difference;
            }

            if (squares < nearest[^1])
            {
                nearest[^1] = squares;
                nearest.Sort();
            }
        }

        return Math.Sqrt(nearest[^1] / 24);
    }
}
