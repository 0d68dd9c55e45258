using NodaTime;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Backtesting;

/// <summary>What a day's bid did in the simulated auction, and in two auctions that treat blocks worse.</summary>
/// <param name="OrderType">The type that was placed.</param>
/// <param name="EnergyMwh">Stored in the simulated auction.</param>
/// <param name="ImbalanceMwh">In the simulated auction, where only a price beyond the floor or cap leaves one.</param>
/// <param name="RandomBlockPayoff">When each group's accepted block is drawn at random.</param>
/// <param name="RejectionPayoff">When each winning block or pair is rejected at <see cref="RejectionRate"/>.</param>
/// <param name="RejectionImbalanceMwh">What those rejections leave to be traded elsewhere.</param>
internal sealed record BidDay(
    string OrderType,
    int Orders,
    int AcceptedOrders,
    double EnergyMwh,
    double ImbalanceMwh,
    double RandomBlockPayoff,
    double RejectionPayoff,
    double RejectionImbalanceMwh
)
{
    /// <summary>The share of blocks in the money that one study of the Italian market found to be rejected.</summary>
    public const double RejectionRate = 0.05;

    /// <param name="date">Seeds the draws, so that they are the same in every run.</param>
    public static BidDay Of(Bid bid, BidOutcome simulated, double[] prices, LocalDate date)
    {
        var (auction, day) = (bid.Auction(), bid.BatteryDay());
        var seed = (date.Year * 366) + date.DayOfYear;
        var drawn = auction.ClearWithRandomBlocks(prices, new SeededRandom(seed, position: 0).Uniform);
        var kept = auction.ClearWithRejections(prices, RejectionRate, new SeededRandom(seed, position: 1).Uniform);
        var (rejectionPayoff, rejectionImbalance) = Delivered(kept, day, prices);
        return new BidDay(
            bid.OrderType,
            bid.Orders.Count,
            simulated.Accepted.Count,
            simulated.Cycles * bid.Battery.CapacityMwh,
            simulated.Imbalance.TotalMwh,
            Delivered(drawn, day, prices).Payoff,
            rejectionPayoff,
            rejectionImbalance
        );
    }

    /// <summary>
    /// Only what the battery delivers is paid, or a rejected purchase would count as a gain. Charge that is missing at
    /// the day's end is bought at the day's mean price, and a surplus is worth nothing.
    /// </summary>
    private static (double Payoff, double ImbalanceMwh) Delivered(Order[] accepted, BatteryDay day, double[] prices)
    {
        var (delivered, imbalance) = Imbalance.Deliver(accepted.Flows(day.SlotCount), day);
        var refill = Math.Max(0, -imbalance.EndChargeErrorMwh) * day.Terms.OfBuying(prices.Average());
        return (day.Payoff(delivered, prices) + refill, imbalance.TotalMwh);
    }
}

/// <summary>The sums of a strategy's <see cref="BidDay"/>s.</summary>
/// <param name="DaysByOrderType">How many days with orders placed each type.</param>
internal sealed record BidSummary(
    IReadOnlyDictionary<string, int> DaysByOrderType,
    int ImbalanceDays,
    double RandomBlockPayoff,
    double RejectionPayoff,
    int RejectionImbalanceDays,
    double RejectionImbalanceMwh
)
{
    /// <returns>Null when there is no day.</returns>
    public static BidSummary? Of(IReadOnlyList<BidDay> days) =>
        days.Count == 0
            ? null
            : new(
                new SortedDictionary<string, int>(
                    days.Where(day => day.Orders > 0).CountBy(day => day.OrderType).ToDictionary(),
                    StringComparer.Ordinal
                ),
                days.Count(day => day.ImbalanceMwh > 0),
                days.Sum(day => day.RandomBlockPayoff),
                days.Sum(day => day.RejectionPayoff),
                days.Count(day => day.RejectionImbalanceMwh > 0),
                days.Sum(day => day.RejectionImbalanceMwh)
            );
}
