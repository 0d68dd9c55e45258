using SpreadDesk.Domain.Bidding.Search;

namespace SpreadDesk.Domain.Bidding.OrderTypes.SpreadBlocks;

/// <summary>
/// A pair clears when its metered cash is at least (sold MWh·sell limit − bought MWh·buy limit). The limits set that
/// equal to its costs, or as little above as whole ticks allow. The cash already pays for losses and the remainder.
/// </summary>
internal static class PairLimits
{
    /// <summary>How many buy limits near the expected purchase price are tried for the closest fit.</summary>
    private const int TicksTried = 100;

    /// <returns>Null when no limits from the floor to the cap cover the costs.</returns>
    public static (double Buy, double Sell)? Of(
        double[] netMw,
        double[] meanCurve,
        SlotTerms terms,
        ExchangeRules exchange
    )
    {
        const double Ticks = ExchangeRules.TicksPerUnit;
        var (boughtMw, soldMw) = (netMw.Sum(mw => Math.Max(0, mw)), netMw.Sum(mw => Math.Max(0, -mw)));
        var (floor, cap) = (Math.Round(exchange.PriceFloor * Ticks), Math.Round(exchange.PriceCap * Ticks));
        var costs = terms.Costs(netMw) * Ticks / terms.Hours;
        var highest = Math.Min(cap, Math.Floor(((soldMw * cap) - costs) / boughtMw));
        if (highest < floor)
        {
            return null;
        }

        var lowest = Math.Clamp(Math.Ceiling(((soldMw * floor) - costs) / boughtMw), floor, highest);
        var expected = netMw.Zip(meanCurve, (mw, price) => Math.Max(0, mw) * price).Sum() / boughtMw;
        var first = Math.Clamp(Math.Round(expected * Ticks), lowest, highest);
        var (buy, sell) = Enumerable
            .Range(0, TicksTried)
            .Select(step => Math.Max(lowest, first - step))
            .Select(buy =>
                (Buy: buy, Sell: Math.Max(floor, Math.Ceiling(((costs + (boughtMw * buy)) / soldMw) - 1e-9)))
            )
            .MinBy(limits => Math.Round((soldMw * limits.Sell) - (boughtMw * limits.Buy) - costs, 6));
        return ((buy / Ticks) + 0.0, (Math.Min(sell, cap) / Ticks) + 0.0);
    }
}
