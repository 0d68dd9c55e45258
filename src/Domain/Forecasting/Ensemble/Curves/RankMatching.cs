using System.Runtime.CompilerServices;
using SpreadDesk.Domain.Distributions;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// A merit order with no assumed form: an hour whose residual load would rank k-th among the last days' hours gets
/// their k-th price. It finds floors, plateaus and cliffs wherever the market has lately had them.
/// </summary>
internal sealed class RankMatching
{
    /// <summary>The match is averaged over residual loads this far either side, in the scaling's units.</summary>
    private const double Smoothing = 0.2;

    private readonly MarketScaling scaling;
    private readonly double[] residuals;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RankMatching(MarketScaling scaling, ReadOnlySpan<ClockDay> recent)
    {
        this.scaling = scaling;
        (SortedPrices, residuals) = (new double[recent.Length * Hours], new double[recent.Length * Hours]);
        for (var day = 0; day < recent.Length; day++)
        {
            scaling.Winsorise(recent[day], SortedPrices.AsSpan(day * Hours));
            for (var hour = 0; hour < Hours; hour++)
            {
                residuals[(day * Hours) + hour] = scaling.Residual(recent[day].Residual[hour]);
            }
        }

        BitonicSort.Sort(SortedPrices);
        BitonicSort.Sort(residuals);
    }

    public double[] SortedPrices { get; }

    /// <summary>How many lie below the value, by a binary search without branches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Rank(double[] sorted, double value)
    {
        var first = 0;
        for (var count = sorted.Length; count > 1; count -= count / 2)
        {
            first += (count / 2) & -(sorted[first + (count / 2) - 1] < value ? 1 : 0);
        }

        return first + (sorted[first] < value ? 1 : 0);
    }

    /// <returns>In asinh units. Beyond the residual loads seen, they go on at one price scale for each unit.</returns>
    public double[] Prices(double[] residual) =>
        ByHour(hour =>
            scaling.ToAsinh(
                (Match(residual[hour] - Smoothing) + Match(residual[hour]) + Match(residual[hour] + Smoothing)) / 3
            )
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Match(double load)
    {
        var (prices, rank) = (SortedPrices, Math.Clamp(Rank(residuals, load), 1, residuals.Length - 2));
        var beyond = load - Math.Clamp(load, residuals[1], residuals[^2]);
        return ((prices[rank - 1] + prices[rank] + prices[rank + 1]) / 3) + (beyond * scaling.PriceScale);
    }
}
