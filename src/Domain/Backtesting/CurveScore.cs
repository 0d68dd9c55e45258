using SpreadDesk.Domain.Forecasting;

namespace SpreadDesk.Domain.Backtesting;

/// <summary>How one day's forecast of the whole price curve met the auction's result.</summary>
/// <param name="AbsoluteErrors">The sum over the slots of |price − mean forecast|.</param>
/// <param name="SquaredErrors">The sum of their squares.</param>
/// <param name="Variogram">
/// The variogram score of order ½ (Scheuerer and Hamill, 2015): the mean over all pairs of slots of
/// (√|yᵢ − yⱼ| − E√|Xᵢ − Xⱼ|)², for prices y and scenarios X. Null for a model that has no joint curves.
/// </param>
internal sealed record CurveScore(int Slots, double AbsoluteErrors, double SquaredErrors, double? Variogram)
{
    /// <param name="prices">One for each of the forecast's slots.</param>
    public static CurveScore Of(IDayForecast forecast, ReadOnlySpan<double> prices)
    {
        var (absolute, squared, scenarios) = (0.0, 0.0, forecast.Scenarios);
        for (var slot = 0; slot < prices.Length; slot++)
        {
            var error = prices[slot] - (scenarios?.MeanCurve[slot] ?? forecast.Price(slot).Mean);
            (absolute, squared) = (absolute + Math.Abs(error), squared + (error * error));
        }

        return new CurveScore(
            prices.Length,
            absolute,
            squared,
            scenarios is null ? null : VariogramOf(scenarios, prices)
        );
    }

    private static double VariogramOf(PriceScenarios scenarios, ReadOnlySpan<double> prices)
    {
        var (pairs, score) = (SlotPair.All(prices.Length), 0.0);
        foreach (var pair in pairs)
        {
            var earlier = scenarios.InSlot(pair.Earlier);
            var later = scenarios.InSlot(pair.Later);
            var roots = 0.0;
            for (var scenario = 0; scenario < earlier.Length; scenario++)
            {
                roots += Math.Sqrt(Math.Abs(earlier[scenario] - later[scenario]));
            }

            var miss = Math.Sqrt(Math.Abs(pair.Spread(prices))) - (roots / scenarios.Count);
            score += miss * miss;
        }

        return score / pairs.Length;
    }
}
