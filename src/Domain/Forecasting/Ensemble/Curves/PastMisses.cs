using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// What the linear members lately missed by in hours like each of a day's. Misses persist, and the networks learn how
/// far.
/// </summary>
internal sealed class PastMisses
{
    private const int DaysBack = 60;
    private const double SameHourMemoryDays = 25;
    private const double AnyHourMemoryDays = 8;
    private const double OtherKindOfDay = 0.3;

    /// <summary>How far off a residual load may be, in the yardstick's units, and still count as alike.</summary>
    private const double SameHourReach = 0.4;
    private const double AnyHourReach = 0.25;

    /// <summary>Bins of a sixth of a unit span all that <see cref="Yardstick.Power"/> gives.</summary>
    private const int Bins = 64;
    private const double BinsPerUnit = 6;

    public PastMisses(DaySetting setting, IReadOnlyList<DayOutlook> past)
    {
        var residual = setting.Today.Residual;
        var (sums, weights, binSums, binWeights) = (
            new double[Hours],
            new double[Hours],
            new double[Bins],
            new double[Bins]
        );
        for (var age = 1; age <= Math.Min(DaysBack, past.Count); age++)
        {
            var (day, misses) = (past[^age].Day, past[^age].Hours.Misses);
            var (level, binWeight) = (misses.Average(), Math.Exp(-age / AnyHourMemoryDays));
            var dayWeight =
                Math.Exp(-age / SameHourMemoryDays) * (day.IsOffDay == setting.Day.IsOffDay ? 1 : OtherKindOfDay);
            for (var hour = 0; hour < Hours; hour++)
            {
                var load = setting.Yardstick.Residual(day.Residual[hour]);
                var (weight, bin) = (
                    dayWeight * Likeness((load - residual[hour]) / SameHourReach),
                    (int)((Bins / 2) + (load * BinsPerUnit))
                );
                sums[hour] += weight * (misses[hour] - level);
                weights[hour] += weight;
                binSums[bin] += binWeight * (misses[hour] - level);
                binWeights[bin] += binWeight;
                LastWeek[hour] += age <= 7 ? misses[hour] / 7 : 0;
            }
        }

        // The constants under the sums pull a mean of few hours towards zero.
        Yesterday = past.Count == 0 ? new double[Hours] : past[^1].Hours.Misses;
        AtSameHourAndLoad = Curve(hour => sums[hour] / (weights[hour] + 0.5));
        AtSameLoad = Curve(hour =>
        {
            var (sum, weight) = (0.0, 3.0);
            for (var bin = 0; bin < Bins; bin++)
            {
                var likeness = Likeness((((bin + 0.5 - (Bins / 2)) / BinsPerUnit) - residual[hour]) / AnyHourReach);
                (sum, weight) = (sum + (likeness * binSums[bin]), weight + (likeness * binWeights[bin]));
            }

            return sum / weight;
        });
    }

    public double[] Yesterday { get; }

    public double[] LastWeek { get; } = new double[Hours];

    /// <summary>Apart from each day's mean miss.</summary>
    public double[] AtSameHourAndLoad { get; }

    /// <summary>Apart from each day's mean miss.</summary>
    public double[] AtSameLoad { get; }

    private static double Likeness(double distance) => 1 / ((1 + (distance * distance)) * (1 + (distance * distance)));
}
