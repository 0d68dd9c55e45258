using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks.Rules;

/// <summary>
/// A day far above or below the recent ones, on a logarithmic scale: further than the series' leeway, and than a
/// multiple of those days' interquartile range. Unless it follows the sun, it must be beyond the year's days too.
/// </summary>
internal static class LevelRule
{
    private const double Ranges = 3.5;

    private const double LeastFall = 30,
        LeastPriceFall = 6,
        SuddenFall = 4.5;

    /// <summary>The year's most extreme days are passed over, since they may be faults themselves.</summary>
    private const int ExtremesIgnored = 2;

    /// <summary>With fewer days, a record means little.</summary>
    private const int DaysForRecords = 60;

    public static Finding? Judge(Evidence evidence)
    {
        if (evidence.Kind.Leeway is not { } leeway || !evidence.IsWhole || evidence.Today.Peak == 0)
        {
            return null;
        }

        return Beyond(evidence, day => day.Level, leeway.Recent, leeway.Record, isHigh: true)
            ?? Beyond(evidence, day => day.Peak, leeway.Recent, leeway.Record, isHigh: false);
    }

    /// <summary>
    /// The fall came in one step from the last day that was not as low, in a market whose true falls take days.
    /// </summary>
    /// <param name="excesses">Each earlier day's peak over today's, newest first.</param>
    private static bool IsSudden(double[] excesses) =>
        excesses.FirstOrDefault(one => one > 1.5) > SuddenFall
        && excesses.Zip(excesses.Skip(1)).Count(days => days.Second > SuddenFall * days.First) <= ExtremesIgnored;

    /// <summary>Scarcity spares the night. Another currency does not.</summary>
    private static bool IsHighAllDay(DayProfile prices, double usualPeak) =>
        Evidence.Quantile(prices.Curve.Hours.ToArray(), 0.1) > 3 * usualPeak;

    /// <summary>
    /// When prices truly collapse, most of the day is near or below zero. A wrong unit keeps the shape.
    /// </summary>
    private static bool HasUsualShape(DayProfile prices) =>
        Evidence.Quantile(prices.Curve.Hours.ToArray(), 0.5) > 0.25 * prices.Peak;

    private static Finding? Beyond(
        Evidence evidence,
        Func<DayProfile, double> size,
        double recentFactor,
        double recordFactor,
        bool isHigh
    )
    {
        var today = size(evidence.Today);
        double Excess(DayProfile day) => isHigh ? today / size(day) : size(day) / today;
        var (count, beyond) = (0, 0);
        foreach (var day in evidence.Recent)
        {
            count += day.Peak > 0 ? 1 : 0;
            beyond += day.Peak > 0 && Excess(day) > recentFactor ? 1 : 0;
        }

        if (count < Evidence.FewestDays || beyond * 2 <= count)
        {
            return null;
        }

        var recent = evidence.Recent.Where(day => day.Peak > 0).ToArray();
        var logs = Array.ConvertAll(recent, day => Math.Log(Excess(day)));
        var median = Math.Exp(Evidence.Quantile(logs, 0.5));
        var isOutlier = Math.Log(median) > Ranges * (Evidence.Quantile(logs, 0.75) - Evidence.Quantile(logs, 0.25));

        // A run of such days that ends yesterday may be the same fault, and is no precedent. But prices have regimes.
        var isPrice = evidence.Series == Series.Price;
        var all = evidence.Year.Where(day => day.Peak > 0).Select(Excess);
        var year = all.SkipWhile(one => !isPrice && one < Math.Sqrt(median)).Order().ToArray();
        var record = year[Math.Min(ExtremesIgnored, year.Length - 1)];
        var isRecord =
            year.Length < DaysForRecords ? isOutlier && record > recordFactor * recordFactor : record > recordFactor;

        var usual = Evidence.Quantile(recent.Select(day => day.Peak), 0.5);

        // Calm, cloud and a glut of power take a level down much further than anything takes it up.
        var isStop =
            isHigh ? isRecord && (!isPrice || median > LeastFall || IsHighAllDay(evidence.Today, usual))
            : evidence.Kind.IsSteady ? isOutlier && record > recordFactor
            : isPrice
                ? median > LeastPriceFall
                    && record > 1
                    && isOutlier
                    && IsSudden([.. all])
                    && HasUsualShape(evidence.Today)
            : median > LeastFall && record > recordFactor * recordFactor;
        return isStop ? Finding.Stop("wrong-level", UnitRule.Describe(evidence, evidence.Today.Peak, usual))
            : isOutlier || record > 1
                ? Finding.Note(
                    "unusual-level",
                    $"reaches {evidence.Amount(evidence.Today.Peak)}, against {evidence.Amount(usual)} on a typical "
                        + "recent day. That is rare, and it can be true. Check it against its source."
                )
            : null;
    }
}
