using SpreadDesk.Domain;
using SpreadDesk.Domain.Bidding;
using static SpreadDesk.Support.GivenDays;

namespace SpreadDesk.Infrastructure.Tests.Bidding;

/// <summary>Every order type on random days, against <see cref="PlainBattery"/>.</summary>
public sealed class DeliverabilityTests
{
    private const int Days = 40;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Whatever_the_auction_accepts_is_deliverable_and_pays_what_the_bid_says(bool hasLimits)
    {
        var placed = new List<string>();
        ForSeeds(Days, random =>
        {
            var day = RandomDay.Next(random, hasLimits);
            if (day.BestBid() is not { } best)
            {
                Assert.True(hasLimits);
                return;
            }

            Bid[] bids = [best, .. best.Alternatives.Select(other => day.Bid(other.OrderType))];
            foreach (var bid in bids)
            {
                AssertKeepsExchangeRules(bid, day);
                AssertDeliverable(bid, day);
                AssertRiskIsThatOfTheScenarios(bid, day);
                AssertPairsClearWhenTheyPay(bid, day);
                Assert.True(Worth(bid) <= Worth(best) + 1e-5);
            }

            Assert.Equal(best.Alternatives.Select(other => other.Risk), bids[1..].Select(bid => bid.Risk));
            Assert.All(best.LeftOut, type =>
                Assert.Contains(
                    type.Reason,
                    Assert.Throws<RefusalException>(() => day.Bid(type.OrderType)).Message,
                    StringComparison.Ordinal
                )
            );
            Assert.Equal(day.Plain.Fault([]) is not null, best.LeftOut.Any(type => type.OrderType == "spread-blocks"));
            placed.AddRange(bids.Where(bid => bid.Orders.Count > 0).Select(bid => bid.OrderType));
        });

        Assert.All(Bidder.Types, type => Assert.InRange(placed.Count(name => name == type.Name), Days / 10, Days));
    }

    private static double Worth(Bid bid) => bid.Risk.ExpectedPayoff - (bid.CyclePrice * bid.ExpectedCycles);

    private static void AssertKeepsExchangeRules(Bid bid, RandomDay day)
    {
        var (orders, exchange) = (bid.Orders, day.Exchange);
        var groups = orders.Where(order => order.ExclusiveGroup is not null).GroupBy(order => order.ExclusiveGroup);
        Assert.Distinct(orders.Select(order => order.Id));
        Assert.InRange(groups.Count(), 0, exchange.Groups);
        Assert.InRange(orders.Count(order => order.SpreadWith is not null), 0, 2 * exchange.SpreadPairs);
        Assert.All(groups, group =>
        {
            var volumes = group.Select(block => block.Periods.Sum(period => period.Mw) * block.Side.Sign()).ToArray();
            Assert.InRange(volumes.Length, 1, exchange.BlocksPerGroup);
            Assert.All(volumes, mw => Assert.Equal(1, mw / volumes[0], 1e-7));
        });
        Assert.All(orders, order =>
        {
            Assert.InRange(order.LimitPrice, exchange.PriceFloor, exchange.PriceCap);
            Assert.Equal(Math.Round(order.LimitPrice, 2), order.LimitPrice);
            Assert.NotEmpty(order.Periods);
            Assert.All(order.Periods, period => Assert.True(period.Mw > 0));
            if (day.Strategy.LotMw is { } lot)
            {
                Assert.All(order.Periods, period => Assert.Equal(Math.Round(period.Mw / lot), period.Mw / lot, 1e-7));
            }
        });
    }

    private static void AssertDeliverable(Bid bid, RandomDay day)
    {
        var combinations = PlainBattery.Combinations(bid.Orders).ToArray();
        Assert.Null(combinations.Select(day.Plain.Fault).FirstOrDefault(fault => fault is not null));

        var charges = Array.ConvertAll(combinations, day.Plain.Charges);
        var slackMwh = 1e-6 * bid.Battery.CapacityMwh;
        foreach (var (slot, range) in bid.ChargeRanges.Index())
        {
            Assert.Equal(charges.Min(charge => charge[slot]), range.LowestMwh, slackMwh);
            Assert.Equal(charges.Max(charge => charge[slot]), range.HighestMwh, slackMwh);
        }
    }

    private static void AssertRiskIsThatOfTheScenarios(Bid bid, RandomDay day)
    {
        var payoffs = Array.ConvertAll(day.Curves, prices => day.Plain.ClearedPayoff(bid.Orders, prices));

        Assert.Equal(payoffs.Average(), bid.Risk.ExpectedPayoff, 1e-4);
        Assert.Equal(payoffs.Min(), bid.Risk.PayoffQuantile, 1e-4);
        Assert.Equal(payoffs[0], bid.Settle(day.Curves[0]).Payoff.GetValueOrDefault(), 1e-4);
    }

    /// <summary>
    /// Each pair's sales are priced just below and above the point where it earns its price of cycles. Above, the
    /// margin is the one tick that its limits may be rounded up by.
    /// </summary>
    private static void AssertPairsClearWhenTheyPay(Bid bid, RandomDay day)
    {
        foreach (var sell in bid.Orders.Where(order => order is { SpreadWith: not null, Side: OrderSide.Sell }))
        {
            var buy = bid.Orders.Single(order => order.Id == sell.SpreadWith);
            var cycles = Mwh(buy) * bid.Battery.ChargeEfficiency / bid.Battery.CapacityMwh;
            var breakEven = ((bid.CyclePrice * cycles) - day.Plain.Payoff([buy, sell], day.Curves[0])) / Mwh(sell);

            Assert.Equal(sell.Id, buy.SpreadWith);
            Assert.DoesNotContain(sell.Id, AcceptedWithSalesRaisedBy(breakEven - 0.001));
            Assert.Contains(sell.Id, AcceptedWithSalesRaisedBy(breakEven + 0.011));

            IReadOnlyList<string> AcceptedWithSalesRaisedBy(double rise) =>
                bid.Settle([
                    .. day.Curves[0]
                        .Select((price, slot) => price + (sell.Periods.Any(p => p.Slot == slot) ? rise : 0)),
                ]).Accepted;
        }

        double Mwh(Order order) => order.Periods.Sum(period => period.Mw) * day.Slots[0].Hours;
    }
}
