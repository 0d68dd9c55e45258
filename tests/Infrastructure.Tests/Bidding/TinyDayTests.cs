using SpreadDesk.Domain.Bidding;
using SpreadDesk.Infrastructure.Tests.Solver;
using static SpreadDesk.Support.GivenDays;

namespace SpreadDesk.Infrastructure.Tests.Bidding;

/// <summary>Days of five hours for a battery whose power is one lot, against <see cref="BruteForce"/>.</summary>
public sealed class TinyDayTests(ITestOutputHelper output)
{
    private const int Days = 100;

    [Theory]
    [InlineData("market", 0)]
    [InlineData("spread-blocks", 0)]
    [InlineData("exclusive-groups", 0.015)]
    public void The_choice_equals_brute_force_or_is_within_the_gap_that_it_reports(string orderType, double mostGap)
    {
        var results = new List<(double Found, double Best)>();
        ForSeeds(Days, random =>
        {
            var capacityMwh = random.OneOf(1, 2);
            var battery = Bids.Lossless with
            {
                CapacityMwh = capacityMwh,
                InitialCharge = (double)random.Next(capacityMwh + 1) / capacityMwh,
                CostPerMwh = random.OneOf(0, 5, 20),
                MaxCycles = random.OneOf(1, 2),
            };
            double[] centre = [.. Enumerable.Range(0, 5).Select(_ => random.Next(-40, 40))];
            double[][] curves =
            [
                .. Enumerable.Range(0, 6).Select(_ => Array.ConvertAll(centre, price => price + random.Next(-40, 40))),
            ];
            var forecast = Hours(curves);
            var all = new BruteForce(battery, lotMw: 1, forecast.Slots, curves);
            var best = orderType switch
            {
                "market" => all.Market(),
                "spread-blocks" => all.Pairs(),
                _ => all.Groups(),
            };

            var bid = battery.InLots(1).Bid(orderType, forecast, ExchangeRules.Create(2, 2, 2));

            // Groups with single orders beside them are not among the bids tried, and may earn more.
            var found = Math.Min(best, bid.Risk.ExpectedPayoff);
            Assert.True(orderType == "exclusive-groups" || bid.Risk.ExpectedPayoff <= best + 1e-6);
            Assert.InRange(best - found, 0, Assert.NotNull(bid.OptimalityGap) + 1e-6);
            Assert.Equal(bid.IsProvenOptimal, bid.OptimalityGap == 0);
            results.Add((found, best));
        });

        var gap = 1 - (results.Sum(day => day.Found) / results.Sum(day => day.Best));
        var equalDays = results.Count(day => day.Found >= day.Best - 1e-6);
        output.WriteLine($"Equal on {equalDays} of {Days} days; gap {gap:0.00%}");
        Assert.InRange(gap, 0, mostGap + 1e-9);
    }
}
