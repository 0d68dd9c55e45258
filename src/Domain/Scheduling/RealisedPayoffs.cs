using SpreadDesk.Domain.Forecasting;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>
/// What a schedule paid at the auction's prices. Trades are settled as placed, whatever the sign of their spread.
/// </summary>
/// <param name="Trades">In the order of the schedule's.</param>
/// <param name="Unpaired">Of the purchases and sales that belong to no trade.</param>
internal sealed record RealisedPayoffs(IReadOnlyList<double> Trades, double Unpaired)
{
    public double Total => Trades.Sum() + Unpaired;

    public static RealisedPayoffs Of(
        IEnumerable<Trade> trades,
        IEnumerable<Leg> unpaired,
        PayoffTerms terms,
        IReadOnlyList<double> prices
    ) =>
        new(
            [.. trades.Select(trade => trade.EnergyMwh * terms.Payoff(prices[trade.BuySlot], prices[trade.SellSlot]))],
            unpaired.Sum(leg => leg.Payoff(terms, prices[leg.Slot]))
        );
}
