using SpreadDesk.Domain.Forecasting;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>
/// What a schedule paid at the auction's prices. Trades are settled as placed, whatever the sign of their spread.
/// </summary>
/// <param name="Trades">In the order of the schedule's.</param>
/// <param name="RemainderCost">What the energy left over from whole lots was bought for.</param>
internal sealed record RealisedPayoffs(IReadOnlyList<double> Trades, double RemainderCost)
{
    public double Total => Trades.Sum() - RemainderCost;

    public static RealisedPayoffs Of(
        IEnumerable<Trade> trades,
        IEnumerable<Purchase> remainder,
        PayoffTerms terms,
        IReadOnlyList<double> prices
    ) =>
        new(
            [.. trades.Select(trade => trade.EnergyMwh * terms.Payoff(prices[trade.BuySlot], prices[trade.SellSlot]))],
            remainder.Sum(purchase => purchase.EnergyMwh * terms.BuyWeight * prices[purchase.Slot])
        );
}
