using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Forecasting.Given;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Scheduling.Limits;
using SpreadDesk.Infrastructure.Tests.Solver;
using static SpreadDesk.Support.GivenDays;

namespace SpreadDesk.Infrastructure.Tests.Bidding;

/// <summary>Which orders are chosen, under risk limits, a price per cycle and limits that rule a type out.</summary>
public sealed class OrderChoiceTests
{
    public static TheoryData<string> OrderTypes => [.. BidOptions.OrderTypes];

    [Fact]
    public void Market_orders_are_the_best_schedule_and_groups_expect_no_less() => ForSeeds(10, random =>
        {
            var day = RandomDay.Next(random, hasLimits: false);
            day = day with { Strategy = day.Strategy with { Confidence = 0, CyclePrice = 0 } };
            var schedule = day.Strategy.Plan(new GivenForecast(day.Slots, day.Curves));

            var market = day.Bid("market");

            var slackMw = 1e-6 * market.Battery.CapacityMwh;
            foreach (var (slot, flow) in schedule.Slots.Index())
            {
                Assert.Equal(flow.BuyMw, PlainBattery.Mw(market.Orders, OrderSide.Buy, slot), slackMw);
                Assert.Equal(flow.SellMw, PlainBattery.Mw(market.Orders, OrderSide.Sell, slot), slackMw);
            }

            Assert.All(market.Orders, order =>
                Assert.Equal(order.Side == OrderSide.Buy ? 3000 : -600, order.LimitPrice)
            );
            Assert.True(day.Bid("exclusive-groups").Risk.ExpectedPayoff >= market.Risk.ExpectedPayoff - 1e-3);
        });

    [Theory]
    [MemberData(nameof(OrderTypes))]
    public void A_risk_limit_holds_for_every_order_type(string orderType)
    {
        var bound = 0;
        ForSeeds(6, random =>
        {
            var day = RandomDay.Next(random, hasLimits: false);
            var shocks = Array.ConvertAll(day.Curves, _ => RandomCurves(random, day.Slots.Count, scenarios: 1)[0]);
            day = day with { Slots = [.. day.Slots.Take(13)], Curves = [.. shocks.Select(curve => curve[..13])] };
            var limit = random.OneOf(0, 5) * day.Strategy.Battery.CapacityMwh;
            var limited =
                random.Next(2) == 0
                    ? day.Strategy with
                    {
                        MaxExpectedShortfall = limit,
                    }
                    : day.Strategy with
                    {
                        Gate = Gate.Day,
                        MaxLoss = limit,
                    };

            var bid = (day with { Strategy = limited }).Bid(orderType);

            // Of 20 scenarios, the worst is both the 5% quantile and the whole tail.
            Assert.All(day.Curves, prices => Assert.True(day.Plain.ClearedPayoff(bid.Orders, prices) >= -limit - 1e-4));
            Assert.All(PlainBattery.Combinations(bid.Orders), some => Assert.Null(day.Plain.Fault(some)));
            bound += day.Bid("market").Risk.PayoffQuantile < -limit ? 1 : 0;
        });

        Assert.InRange(bound, 2, 6);
    }

    /// <summary>The day has one cycle that pays 80 and one that pays 30.</summary>
    [Theory]
    [MemberData(nameof(OrderTypes))]
    public void Every_order_type_makes_only_the_cycles_that_earn_their_price(string orderType)
    {
        var (strategy, forecast) = ((Bids.Lossless with { MaxCycles = 2 }).InLots(), Hours([10, 90, 20, 50]));

        var bids = ((double[])[29, 31, 81]).Select(price =>
            (strategy with { CyclePrice = price }).Bid(orderType, forecast)
        );

        Assert.Equal(
            [(110, 2), (80, 1), (0, 0)],
            bids.Select(bid => (Math.Round(bid.Risk.ExpectedPayoff, 6), Math.Round(bid.ExpectedCycles, 6)))
        );
    }

    [Theory]
    [InlineData("finalCharge", "03:00")]
    [InlineData("limits[0].minCharge", "01:00")]
    [InlineData("reserves[0].upMw", "01:00")]
    public void Pairs_are_left_out_or_refused_where_a_limit_needs_a_purchase(string field, string slot)
    {
        var period = new TimeRange.Daily(new LocalTime(2, 0), new LocalTime(3, 0));
        var battery = field switch
        {
            "finalCharge" => Bids.Lossless with { FinalCharge = 0.5 },
            "limits[0].minCharge" => Bids.Lossless with { Limits = [new OperatingLimit(period, MinCharge: 0.5)] },
            _ => Bids.Lossless with { Reserves = [new Reserve(period, UpMw: 0.5, DownMw: 0, Minutes: 60)] },
        };
        var forecast = Hours([10, 30, 90, 70]);

        var best = battery.InLots().Bid("best", forecast);
        var refusal = Assert.Throws<RefusalException>(() => battery.InLots().Bid("spread-blocks", forecast));

        Assert.Equal("spread-blocks", Assert.Single(best.LeftOut).OrderType);
        Assert.Equal("order-type-unavailable", refusal.Code);
        Assert.All([best.Warnings[^1], refusal.Message], text =>
        {
            Assert.Contains($"'battery.{field}'", text, StringComparison.Ordinal);
            Assert.Contains(slot, text, StringComparison.Ordinal);
        });
    }

    [Fact]
    public void A_bid_with_groups_warns_of_its_largest_leg()
    {
        var bid = Bids.Lossless.InLots().Bid("best", Hours([10, 30, 90, 70], [30, 10, 70, 90]));

        Assert.Equal(("exclusive-groups", 80), (bid.OrderType, bid.Risk.ExpectedPayoff));
        Assert.Contains(bid.Warnings, text =>
            text.Contains("imbalance: the largest here is 1 MWh", StringComparison.Ordinal)
        );
    }
}
