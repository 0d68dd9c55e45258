using System.Runtime.CompilerServices;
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

    private static readonly double[] SameHourWeights = WeightsByAge(SameHourMemoryDays);
    private static readonly double[] AnyHourWeights = WeightsByAge(AnyHourMemoryDays);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RecentLinearErrors(DayContext context, ReadOnlySpan<CurveExample> past)
    {
        var (residual, scaling) = (context.Today.Residual, context.Scaling);
        Span<double> weights = stackalloc double[Hours];
        Span<double> binSums = stackalloc double[Bins];
        Span<double> binWeights = stackalloc double[Bins];
        for (var age = 1; age <= Math.Min(DaysBack, past.Length); age++)
        {
            var (day, errors) = (past[^age].Day, past[^age].Hours.LinearErrors);
            var (level, binWeight) = (errors.Mean(), AnyHourWeights[age]);
            var dayWeight = SameHourWeights[age] * (day.IsOffDay == context.Day.IsOffDay ? 1 : OtherKindOfDay);
            for (var hour = 0; hour < Hours; hour++)
            {
                var load = scaling.Residual(day.Residual[hour]);
                var weight = dayWeight * Kernel((load - residual[hour]) * (1 / SameHourBandwidth));
                var bin = double.ConvertToIntegerNative<int>((Bins / 2) + (load * BinsPerUnit));
                AtSameHourAndLoad[hour] += weight * (errors[hour] - level);
                weights[hour] += weight;
                binSums[bin] += binWeight * (errors[hour] - level);
                binWeights[bin] += binWeight;
                LastWeek[hour] += age <= 7 ? errors[hour] / 7 : 0;
            }
        }

        Yesterday = past.IsEmpty ? new double[Hours] : past[^1].Hours.LinearErrors;
        for (var hour = 0; hour < Hours; hour++)
        {
            // The constants under the sums pull a mean of few hours towards zero.
            AtSameHourAndLoad[hour] /= weights[hour] + 0.5;
            var (sum, weight) = (0.0, 3.0);
            for (var bin = 0; bin < Bins; bin++)
            {
                var load = (bin + 0.5 - (Bins / 2)) * (1 / BinsPerUnit);
                var kernel = Kernel((load - residual[hour]) * (1 / AnyHourBandwidth));
                (sum, weight) = (sum + (kernel * binSums[bin]), weight + (kernel * binWeights[bin]));
            }

            AtSameLoad[hour] = sum / weight;
        }
    }

    public double[] Yesterday { get; }

    public double[] LastWeek { get; } = new double[Hours];

    /// <summary>Apart from each day's mean error.</summary>
    public double[] AtSameHourAndLoad { get; } = new double[Hours];

    /// <summary>Apart from each day's mean error.</summary>
    public double[] AtSameLoad { get; } = new double[Hours];

    private static double[] WeightsByAge(double memoryDays) =>
        [.. Enumerable.Range(0, DaysBack + 1).Select(age => Math.Exp(-age / memoryDays))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Kernel(double distance) => 1 / ((1 + (distance * distance)) * (1 + (distance * distance)));
}
