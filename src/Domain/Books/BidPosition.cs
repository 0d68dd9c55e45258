using NodaTime;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Books;

/// <summary>The orders of a bid that the real auction accepted, as someone reported them.</summary>
/// <param name="Number">Rises with each report.</param>
internal sealed record Fills(long Number, IReadOnlyList<string> Accepted, Instant ReportedAt, string ReportedBy);

internal sealed record BidPosition(TradedDay Day, Bid Bid) : Position(Day)
{
    public override string OrderType() => Bid.OrderType;

    public override PayoffRisk Promise() => Bid.Risk;

    public override double Cycles() => Bid.ExpectedCycles;

    public override double CyclePrice() => Bid.CyclePrice;

    public override IReadOnlyList<string> Warnings() => Bid.Warnings;

    /// <summary>Reported fills replace the simulated auction.</summary>
    public override DayOutcome Outcome(double[]? prices, Fills? fills)
    {
        var auction =
            fills is not null ? Bid.Settle(prices, fills.Accepted)
            : prices is not null ? Bid.Settle(prices)
            : null;
        return new DayOutcome(
            auction?.Payoff is { } payoff
                ? new SettledSchedule(Day.Date, Bid.Risk, Bid.TailProbability, payoff, Trades: [])
                {
                    HasTraded = Bid.Orders.Count > 0,
                }
                : null,
            (auction?.Cycles ?? Bid.ExpectedCycles) * Bid.Battery.CapacityMwh,
            auction?.Slots[^1].ChargeMwh,
            auction
        );
    }
}
