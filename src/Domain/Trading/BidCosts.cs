using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Trading;

/// <summary>What a day gate, the battery's limits and its reserves take from a bid's expected payoff.</summary>
internal static class BidCosts
{
    /// <summary>
    /// Bids the day again without each of them that the strategy has. The searches for blocks are not exact, so a
    /// difference below zero counts as none.
    /// </summary>
    public static Bid BidWithCosts(
        this Bidder bidder,
        IDayForecast forecast,
        Strategy strategy,
        BidOptions options,
        Work work
    )
    {
        Strategy?[] strategies =
        [
            strategy is { Gate: Gate.Day, IsGated: true } ? strategy with { Gate = Gate.Trade, MaxLoss = 0 } : null,
            strategy.WithoutLimits(),
            strategy.WithoutReserves(),
        ];
        var bid = bidder.Bid(forecast, strategy, options, work);
        var costs = new double[strategies.Length];
        work.Silent().For(strategies.Length, index => costs[index] = strategies[index] is { } freer ? Gain(freer) : 0);
        return bid with { Costs = bid.Costs with { Gate = costs[0], Limits = costs[1], Reserves = costs[2] } };

        double Gain(Strategy freer) =>
            Math.Max(
                0,
                bidder.Bid(forecast, freer, options, work.Silent()).Risk.ExpectedPayoff - bid.Risk.ExpectedPayoff
            );
    }
}
