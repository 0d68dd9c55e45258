using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// A merit order with no assumed form: an hour whose residual load would rank k-th among the last days' hours gets
/// their k-th price. It finds floors, plateaus and cliffs wherever the market has lately had them.
/// </summary>
internal static class RankMatching
{
    /// <summary>The match is averaged over residual loads this far either side, in the scaling's units.</summary>
    private const double Smoothing = 0.2;

    /// <returns>Squashed prices. Beyond the residual loads seen, they go on at one price scale for each unit.</returns>
    public static double[] Curve(double[] residual, MarketScaling scaling, ReadOnlySpan<ClockDay> recent)
    {
        var (prices, residuals) = (new double[recent.Length * Hours], new double[recent.Length * Hours]);
        for (var index = 0; index < prices.Length; index++)
        {
            var (day, hour) = (recent[index / Hours], index % Hours);
            (prices[index], residuals[index]) = (scaling.Winsorised(day, hour), scaling.Residual(day.Residual[hour]));
        }

        Array.Sort(prices);
        Array.Sort(residuals);
        return ClockDay.ByHour(hour =>
            scaling.ToAsinh(
                (Match(residual[hour] - Smoothing) + Match(residual[hour]) + Match(residual[hour] + Smoothing)) / 3
            )
        );

        double Match(double load)
        {
            var found = Array.BinarySearch(residuals, load);
            var rank = Math.Clamp(found < 0 ? ~found : found, 1, prices.Length - 2);
            var beyond = load - Math.Clamp(load, residuals[1], residuals[^2]);
            return ((prices[rank - 1] + prices[rank] + prices[rank + 1]) / 3) + (beyond * scaling.PriceScale);
        }
    }
}
