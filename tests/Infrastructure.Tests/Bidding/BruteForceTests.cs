using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Bidding.Search;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Scheduling.Limits;
using SpreadDesk.Infrastructure.Tests.Solver;
using SpreadDesk.Support;

namespace SpreadDesk.Infrastructure.Tests.Bidding;

/// <summary>Days of five hours, for a lossless battery that holds two lots and moves one in an hour.</summary>
public sealed class BruteForceTests(ITestOutputHelper output)
{
    private const int Slots = 5;
    private const int Days = 40;
    private const double Cost = 10;

    private static readonly BatterySettings Battery = Bids.Lossless with { CapacityMwh = 2, CostPerMwh = Cost };

    /// <summary>Every way to buy, rest or sell in each slot.</summary>
    private static readonly int[][] Shapes =
    [
        .. Enumerable
            .Range(0, (int)Math.Pow(3, Slots))
            .Select(code => Enumerable.Range(0, Slots).Select(slot => (code / (int)Math.Pow(3, slot) % 3) - 1).ToArray()),
    ];

    [Fact]
    public void Two_pairs_come_close_to_the_best_two() =>
        AssertGap("spread-blocks", ExchangeRules.Create(spreadPairs: 2), curves =>
        {
            var pairs = Shapes.Where(shape => IsDeliverable(shape)).ToArray();
            return (
                from one in pairs
                from other in pairs
                where IsDeliverable(one, other)
                select curves.Average(curve => Math.Max(0, Payoff(one, curve)) + Math.Max(0, Payoff(other, curve)))
            ).Max();
        });

    [Fact]
    public void Two_groups_of_two_blocks_come_close_to_the_best_two() =>
        AssertGap("exclusive-groups", ExchangeRules.Create(blocksPerGroup: 2, groups: 2), curves =>
        {
            var best = Shapes.Where(shape => IsDeliverable(shape)).Max(shape => curves.Average(c => Payoff(shape, c)));
            var groups =
                from buys in Groups(sign: 1)
                from sells in Groups(sign: -1)
                where buys.All(buy => sells.All(sell => IsDeliverable(buy, sell)))
                select curves.Average(curve => buys.Max(buy => Payoff(buy, curve)) + sells.Max(sell => Payoff(sell, curve)));
            return groups.Append(best).Max();
        });

    [Fact]
    public void The_flow_that_the_searches_stand_on_equals_the_solver_at_positive_prices() =>
        GivenDays.ForSeeds(Days, random =>
        {
            double[] curve = [.. Enumerable.Range(0, 12).Select(_ => 100 * random.NextDouble())];
            var battery = random.NextBattery();
            battery = battery with
            {
                FinalCharge = battery.InitialCharge + ((0.5 - battery.InitialCharge) * random.OneOf(0, 0.3)),
                Limits = [new OperatingLimit(new TimeRange.Daily(new(8, 0), new(9, 0)), MaxSellMw: 0, MinCharge: 0.25)],
            };
            var strategy = battery.InLots(null) with { Confidence = 0 };
            var schedule = strategy.Plan(GivenDays.Hours(curve));
            var room = Headroom.Of(new BatteryDay(strategy, GivenDays.Hours(curve).Slots), schedule.Slots);

            var netMw = Assert.IsType<double[]>(StorageFlow.Best(room, curve));

            Assert.Equal(schedule.Risk.ExpectedPayoff, room.Terms.Payoff(netMw, curve), 1e-3 * battery.CapacityMwh);
            Assert.True(room.KeepsLevels(netMw));
        });

    private static IEnumerable<int[][]> Groups(int sign)
    {
        var blocks = Shapes.Where(shape => !shape.Contains(-sign) && Math.Abs(shape.Sum()) is 1 or 2).ToArray();
        return blocks.SelectMany(
            (one, index) => blocks.Skip(index).Where(other => other.Sum() == one.Sum()).Select(other => new[] { one, other })
        );
    }

    private static double Payoff(int[] shape, double[] curve) =>
        shape.Zip(curve, (lots, price) => -lots * (lots < 0 ? price - Cost : price)).Sum();

    private static bool IsDeliverable(params int[][] together)
    {
        var charge = 0;
        for (var slot = 0; slot < Slots; slot++)
        {
            charge += together.Sum(shape => shape[slot]);
            if (together.Count(shape => shape[slot] != 0) > 1 || charge is < 0 or > 2)
            {
                return false;
            }
        }

        return charge == 0 && together.Sum(shape => shape.Count(lots => lots > 0)) <= 2;
    }

    private void AssertGap(string orderType, ExchangeRules exchange, Func<double[][], double> bruteForce)
    {
        var days = Enumerable
            .Range(0, Days)
            .Select(seed => GivenDays.RandomCurves(new Random(seed), Slots, scenarios: 12))
            .Select(curves => (
                Best: bruteForce(curves),
                Found: Battery.InLots(1).Bid(orderType, GivenDays.Hours(curves), exchange).Risk.ExpectedPayoff
            ))
            .ToArray();

        var equal = days.Count(day => day.Found > day.Best - 1e-6);
        var gap = 1 - (days.Sum(day => Math.Min(day.Found, day.Best)) / days.Sum(day => day.Best));
        output.WriteLine($"{orderType}: {equal} of {Days} days reach brute force; the gap over all is {gap:0.00%}.");
        Assert.InRange(equal, 0.9 * Days, Days);
        Assert.InRange(gap, -1e-9, 0.005);
    }
}
