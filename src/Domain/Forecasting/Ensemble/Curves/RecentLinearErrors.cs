using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// Kernel-weighted means of the linear models' recent errors, by hour and residual load. The errors are
/// autocorrelated, so these are features of the networks.
/// </summary>
internal sealed class RecentLinearErrors
{
    private const int DaysBack = 60;
    private const double SameHourMemoryDays = 25;
    private const double AnyHourMemoryDays = 8;
    private const double OtherKindOfDay = 0.3;

    /// <summary>How far off a residual load may be, in the scaling's units, and still count as similar.</summary>
    private const double SameHourBandwidth = 0.4;
    private const double AnyHourBandwidth = 0.25;

    /// <summary>Bins of a sixth of a unit span all that <see cref="MarketScaling.Power"/> gives.</summary>
    private const int Bins = 64;
    private const double BinsPerUnit = 6;

    public RecentLinearErrors(DayContext context, IReadOnlyList<CurveExample> past)
    {
        var residual = context.Today.Residual;
        var (sums, weights, binSums, binWeights) = (
            new double[Hours],
            new double[Hours],
            new double[Bins],
            new double[Bins]
        );
        for (var age = 1; age <= Math.Min(DaysBack, past.Count); age++)
        {
            var (day, errors) = (past[^age].Day, past[^age].Hours.LinearErrors);
            var (level, binWeight) = (errors.Average(), Math.Exp(-age / AnyHourMemoryDays));
            var dayWeight =
                Math.Exp(-age / SameHourMemoryDays) * (day.IsOffDay == context.Day.IsOffDay ? 1 : OtherKindOfDay);
            for (var hour = 0; hour < Hours; hour++)
            {
                var load = context.Scaling.Residual(day.Residual[hour]);
                var (weight, bin) = (
                    dayWeight * Kernel((load - residual[hour]) / SameHourBandwidth),
                    (int)((Bins / 2) + (load * BinsPerUnit))
                );
                sums[hour] += weight * (errors[hour] - level);
                weights[hour] += weight;
                binSums[bin] += binWeight * (errors[hour] - level);
                binWeights[bin] += binWeight;
                LastWeek[hour] += age <= 7 ? errors[hour] / 7 : 0;
            }
        }

        // The constants under the sums pull a mean of few hours towards zero.
        Yesterday = past.Count == 0 ? new double[Hours] : past[^1].Hours.LinearErrors;
        AtSameHourAndLoad = ByHour(hour => sums[hour] / (weights[hour] + 0.5));
        AtSameLoad = ByHour(hour =>
        {
            var (sum, weight) = (0.0, 3.0);
            for (var bin = 0; bin < Bins; bin++)
            {
                var kernel = Kernel((((bin + 0.5 - (Bins / 2)) / BinsPerUnit) - residual[hour]) / AnyHourBandwidth);
                (sum, weight) = (sum + (kernel * binSums[bin]), weight + (kernel * binWeights[bin]));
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

    private static double Kernel(double distance) => 1 / ((1 + (distance * distance)) * (1 + (distance * distance)));
}
