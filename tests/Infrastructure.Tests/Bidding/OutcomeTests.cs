using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Bidding;
using static SpreadDesk.Support.GivenDays;

namespace SpreadDesk.Infrastructure.Tests.Bidding;

public sealed class OutcomeTests
{
    private static readonly double[] Prices = [10, 30, 90, 70];

    /// <summary>B1 and B2 buy in slots 0 and 1, and S1 and S2 sell in slots 2 and 3.</summary>
    private static readonly Bid Groups = Bids
        .Lossless.InLots()
        .Bid("exclusive-groups", Hours(Prices, Prices, [30, 10, 70, 90]));

    [Fact]
    public void The_simulated_auction_takes_the_best_block_of_each_group_and_the_first_of_equals()
    {
        Assert.Equal(["B2", "S1"], Groups.Settle([30, 10, 90, 70]).Accepted);
        Assert.Equal(["B1", "S1"], Groups.Settle([0, 0, 0, 0]).Accepted);
        Assert.Equal(["B1", "S1"], Groups.Settle([4000, 4001, -500, -501]).Accepted);
        Assert.Empty(Groups.Settle([4001, 4001, -501, -501]).Accepted);
    }

    [Fact]
    public void Reported_fills_replace_the_simulated_ones()
    {
        var outcome = Groups.Settle(Prices, ["S1", "B2"]);

        Assert.Equal((OutcomeBasis.Reported, 60, 80), (outcome.Basis, outcome.Payoff, outcome.SimulatedPayoff));
        Assert.Equal([0, 1, 0, 0], outcome.Slots.Select(slot => slot.ChargeMwh));
        Assert.False(outcome.MatchesSimulation);
        Assert.Empty(outcome.Warnings);
        Assert.True(Groups.Settle(Prices, ["B1", "S1"]).MatchesSimulation);
    }

    [Fact]
    public void A_sale_without_its_purchase_is_undeliverable_even_before_the_prices_are_in()
    {
        var outcome = Groups.Settle(prices: null, ["S2"]);

        Assert.Null(outcome.Payoff);
        Assert.Equal([new UndeliverableSlot(3, OrderSide.Sell, 1)], outcome.Imbalance.Undeliverable);
        Assert.Contains("1 MWh", Assert.Single(outcome.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_purchase_without_its_sale_blocks_the_next_purchase_or_stays_in_the_battery()
    {
        var bid = (Bids.Lossless with { MaxCycles = 2 }).InLots().Bid("market", Hours([10, 90, 20, 80]));

        var firstUnsold = bid.Settle(prices: null, ["B1", "B2", "S2"]).Imbalance;
        var lastUnsold = bid.Settle(prices: null, ["B1", "S1", "B2"]).Imbalance;

        Assert.Equal([new UndeliverableSlot(2, OrderSide.Buy, 1)], firstUnsold.Undeliverable);
        Assert.Equal((0, 1), (firstUnsold.EndChargeErrorMwh, firstUnsold.TotalMwh));
        Assert.Equal((1, 0), (lastUnsold.EndChargeErrorMwh, lastUnsold.UndeliverableMwh));
    }

    [Theory]
    [InlineData("B9", "'B9'")]
    [InlineData("B2", "group G1")]
    public void Fills_that_the_auction_cannot_give_are_refused(string beside, string named)
    {
        var refusal = Assert.Throws<RefusalException>(() => Groups.Settle(Prices, ["B1", beside]));

        Assert.Contains(named, refusal.Message, StringComparison.Ordinal);
    }

    /// <summary>
    /// Random blocks buy at 20 and sell at 80 on average. Of two legs, one alone is rejected on 2·0.05·0.95 of the
    /// days. A lone purchase loses 10, and a lone sale is not delivered.
    /// </summary>
    [Fact]
    public void The_pessimistic_auctions_have_the_rates_that_they_state()
    {
        var days = Enumerable
            .Range(0, 4000)
            .Select(day => BidDay.Of(Groups, Groups.Settle(Prices), Prices, new LocalDate(2020, 1, 1).PlusDays(day)))
            .ToArray();

        var summary = Assert.IsType<BidSummary>(BidSummary.Of(days));

        Assert.Equal(60, summary.RandomBlockPayoff / days.Length, 1.0);
        Assert.Equal(0.095, (double)summary.RejectionImbalanceDays / days.Length, 0.015);
        Assert.Equal(summary.RejectionImbalanceDays, summary.RejectionImbalanceMwh, 6);
        Assert.Equal([-10, 0, 80], days.Select(day => day.RejectionPayoff).Distinct().Order());
        Assert.Equal(0, summary.ImbalanceDays);
    }
}
