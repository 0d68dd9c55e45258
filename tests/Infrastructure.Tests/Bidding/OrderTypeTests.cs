using SpreadDesk.Domain;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Infrastructure.Tests.Solver;
using SpreadDesk.Support;
using static SpreadDesk.Support.GivenDays;

namespace SpreadDesk.Infrastructure.Tests.Bidding;

public sealed class OrderTypeTests
{
    /// <summary>The cheap hour and the dear one each come at one of two times.</summary>
    private static readonly double[][] Shifting = [[10, 30, 90, 70], [30, 10, 70, 90]];

    /// <summary>The spread is 60 or −40.</summary>
    private static readonly double[][] Doubtful = [[20, 80], [60, 20]];

    [Fact]
    public void A_market_bid_buys_at_the_cap_and_sells_at_the_floor()
    {
        var bid = Bids.Lossless.InLots().Bid("market", Hours([10, 50, 90]), ExchangeRules.Create(priceFloor: -600));

        Assert.Equal(
            [("B1", OrderKind.Single, 4000, new(0, 1)), ("S1", OrderKind.Single, -600, new OrderPeriod(2, 1))],
            bid.Orders.Select(order => (order.Id, order.Kind, order.LimitPrice, order.Periods.Single()))
        );
        Assert.Equal(80, bid.Risk.ExpectedPayoff, 9);
    }

    [Fact]
    public void Groups_let_the_auction_choose_the_hours_and_warn_of_a_rejected_leg()
    {
        var bid = Bids.Lossless.InLots().Bid("best", Hours(Shifting));

        Assert.Equal(("exclusive-groups", 80), (bid.OrderType, bid.Risk.ExpectedPayoff));
        Assert.Equal(["G1", "G1", "G2", "G2"], bid.Orders.Select(order => order.ExclusiveGroup));
        Assert.All(bid.Orders, order => Assert.Equal(0.5, order.AcceptanceProbability));
        Assert.Equal(
            [("market", 60), ("spread-blocks", 60.0)],
            bid.Alternatives.Select(other => (other.OrderType, Math.Round(other.Risk.ExpectedPayoff, 6)))
        );
        Assert.Equal([new(0, 1), new(1, 1), new(0, 1), new ChargeRange(0, 0)], bid.ChargeRanges);
        Assert.Contains(bid.Warnings, warning => warning.Contains("rejected leg", StringComparison.Ordinal));
    }

    [Fact]
    public void A_pair_takes_the_good_half_of_a_doubtful_spread()
    {
        var bid = Bids.Lossless.InLots().Bid("best", Hours(Doubtful));

        Assert.Equal(("spread-blocks", 30, 0), (bid.OrderType, bid.Risk.ExpectedPayoff, bid.Risk.LossProbability));
        Assert.Equal(["S1", "B1"], bid.Orders.Select(order => order.SpreadWith));
    }

    /// <summary>Buying 1 at 100 and selling 0.9 costs 5 and fees of 2 and 0.9, so it breaks even at 119.89.</summary>
    [Theory]
    [InlineData(119.88, false)]
    [InlineData(119.89, true)]
    public void A_pair_clears_only_when_it_covers_losses_costs_and_fees(double sellPrice, bool clears)
    {
        var battery = Bids.Lossless with { DischargeEfficiency = 0.9, CostPerMwh = 5, BuyFeePerMwh = 2, SellFeePerMwh = 1 };

        var outcome = battery.InLots().Bid("spread-blocks", Hours([100, 200])).Settle([100, sellPrice]);

        Assert.Equal(clears ? ["B1", "S1"] : [], outcome.Accepted);
        Assert.Equal(clears ? 0.001 : 0, outcome.Payoff ?? double.NaN, 9);
    }

    [Fact]
    public void The_expected_payoff_is_sales_less_purchases_losses_and_costs()
    {
        var battery = Bids.Lossless with { DischargeEfficiency = 0.8, CostPerMwh = 5 };

        var bid = battery.InLots().Bid("market", Hours([100, 200]));

        var (sales, purchases, losses, costs) = Assert.IsType<PayoffBreakdown>(bid.Breakdown);
        Assert.Equal([160, 80, 20, 5], new[] { sales, purchases, losses, costs }.Select(part => Math.Round(part, 9)));
        Assert.Equal(55, bid.Risk.ExpectedPayoff, 9);
    }

    [Fact]
    public void Pairs_cannot_move_the_charge_so_best_leaves_them_out_and_asking_for_them_is_refused()
    {
        var strategy = (Bids.Lossless with { FinalCharge = 0.5 }).InLots();

        var bid = strategy.Bid("best", Hours(Shifting));
        var refusal = Assert.Throws<RefusalException>(() => strategy.Bid("spread-blocks", Hours(Shifting)));

        var leftOut = Assert.Single(bid.LeftOut);
        Assert.Equal(("exclusive-groups", 35), (bid.OrderType, Math.Round(bid.Risk.ExpectedPayoff, 6)));
        Assert.Equal(("spread-blocks", "order-type-unavailable"), (leftOut.OrderType, refusal.Code));
        Assert.Contains(leftOut.Reason, refusal.Message, StringComparison.Ordinal);
        Assert.Contains("03:00", leftOut.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_model_without_joint_curves_serves_market_orders_alone()
    {
        var forecast = new PairByPairForecast(Hours(Shifting), shift: 0);

        var bid = Bids.Lossless.InLots().Bid("best", forecast);
        var refusal = Assert.Throws<RefusalException>(() => Bids.Lossless.InLots().Bid("exclusive-groups", forecast));

        Assert.Equal(("market", 2, 2), (bid.OrderType, bid.Orders.Count, bid.LeftOut.Count));
        Assert.Contains("joint price curves", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Legs_beyond_the_number_of_groups_become_single_orders()
    {
        var bid = Bids.Lossless.InLots().Bid("exclusive-groups", Hours(Shifting), ExchangeRules.Create(groups: 1));

        Assert.Equal([OrderKind.Block, OrderKind.Block, OrderKind.Single], bid.Orders.Select(order => order.Kind));
        Assert.Equal(70, bid.Risk.ExpectedPayoff, 9);
    }

    [Fact]
    public void A_scenario_beyond_the_cap_is_warned_of()
    {
        var bid = Bids.Lossless.InLots().Bid("market", Hours([10, 300], [150, 300]), ExchangeRules.Create(priceCap: 100));

        Assert.Contains(bid.Warnings, warning => warning.StartsWith("In 50% of the", StringComparison.Ordinal));
    }

    [Fact]
    public void Every_type_keeps_the_limit_on_the_shortfall_and_groups_earn_no_less_than_market_orders()
    {
        var binding = 0;
        ForSeeds(12, random =>
        {
            var forecast = Hours(RandomCurves(random, slots: 6, scenarios: 40));
            var strategy = (Bids.Lossless with { CostPerMwh = 45 }).InLots(0.25);
            var limit = random.OneOf(-5.0, 0, 3);
            binding += strategy.Bid("exclusive-groups", forecast).Risk.ExpectedShortfall > limit ? 1 : 0;

            var bids = BidOptions
                .OrderTypes.Select(type => (strategy with { MaxExpectedShortfall = limit }).Bid(type, forecast))
                .ToArray();

            Assert.All(bids, bid => Assert.True(bid.Orders is [] || bid.Risk.ExpectedShortfall <= limit + 1e-6));
            Assert.True(bids[2].Risk.ExpectedPayoff >= bids[0].Risk.ExpectedPayoff - 1e-6);
            Assert.Equal(bids[..3].Max(bid => bid.Risk.ExpectedPayoff), bids[3].Risk.ExpectedPayoff, 1e-5);
        });

        Assert.InRange(binding, 4, 12);
    }

    [Fact]
    public void A_bid_is_the_same_every_time_and_settles_alike_once_stored()
    {
        var curves = RandomCurves(new Random(1), slots: 24, scenarios: 30);
        var battery = Bids.Lossless with { MaxCycles = 2, Unavailable = [new TimeRange.Daily(new(3, 0), new(5, 0))] };
        var exchange = ExchangeRules.Create(blocksPerGroup: 5);

        var bid = battery.InLots().Bid("best", Hours(curves), exchange);
        var stored = StoredJson.Read<Bid>(StoredJson.Write(bid));

        Assert.Equal(StoredJson.Write(battery.InLots().Bid("best", Hours(curves), exchange)), StoredJson.Write(stored));
        Assert.Equal(StoredJson.Write(bid.Settle(curves[0])), StoredJson.Write(stored.Settle(curves[0])));
        Assert.Equal(exchange, stored.Exchange);
    }

    [Theory]
    [InlineData(0, -500, "exchange.blocksPerGroup")]
    [InlineData(24, 4000, "exchange.priceFloor")]
    [InlineData(24, -500.001, "exchange.priceFloor")]
    [InlineData(24, double.NaN, "exchange.priceFloor")]
    public void Rules_that_no_exchange_has_are_refused_by_name(int blocksPerGroup, double floor, string field)
    {
        var refusal = Assert.Throws<RefusalException>(() => ExchangeRules.Create(blocksPerGroup, priceFloor: floor));

        Assert.StartsWith($"'{field}'", refusal.Message, StringComparison.Ordinal);
    }
}
