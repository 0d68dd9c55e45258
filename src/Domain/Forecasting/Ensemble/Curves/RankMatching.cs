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

    public RankMatching(MarketScaling scaling, ReadOnlySpan<ClockDay> recent)
    {
        this.scaling = scaling;
        (SortedPrices, residuals) = (new double[recent.Length * Hours], new double[recent.Length * Hours]);
        for (var index = 0; index < residuals.Length; index++)
        {
            var (day, hour) = (recent[index / Hours], index % Hours);
            SortedPrices[index] = scaling.Winsorised(day, hour);
            residuals[index] = scaling.Residual(day.Residual[hour]);
        }

        Array.Sort(SortedPrices);
        Array.Sort(residuals);
    }

    public double[] SortedPrices { get; }

    public static int Rank(double[] sorted, double value) =>
        Array.BinarySearch(sorted, value) is var found && found < 0 ? ~found : found;

    /// <returns>In asinh units. Beyond the residual loads seen, they go on at one price scale for each unit.</returns>
    public double[] Prices(double[] residual) =>
        ByHour(hour =>
            scaling.ToAsinh(
                (Match(residual[hour] - Smoothing) + Match(residual[hour]) + Match(residual[hour] + Smoothing)) / 3
            )
        );

    private double Match(double load)
    {
        var (prices, rank) = (SortedPrices, Math.Clamp(Rank(residuals, load), 1, residuals.Length - 2));
        var beyond = load - Math.Clamp(load, residuals[1], residuals[^2]);
        return ((prices[rank - 1] + prices[rank] + prices[rank + 1]) / 3) + (beyond * scaling.PriceScale);
    }
}
