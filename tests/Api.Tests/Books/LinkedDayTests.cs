using System.Text.Json;
using NodaTime;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Books;

/// <summary>The charge and the warranty's cycles that one day hands to the next, live and in backtests.</summary>
public sealed class LinkedDayTests
{
    [Theory]
    [InlineData("schedules", Store.Sqlite)]
    [InlineData("bids", Store.Postgres)]
    public async Task A_books_use_of_cycles_raises_their_price_and_the_last_ones_cap_the_day(string kind, Store store)
    {
        await using var desk = await Desk.StartAsync(store, new SetClock(Instant.FromUtc(2024, 3, 1, 9, 0)).AddTo);
        var (client, market) = (desk.Client, await desk.NewMarketAsync(Sample.History));
        foreach (var date in (string[])["2024-03-25", "2024-03-26", "2024-03-27"])
        {
            (await client.Post($"{market}/days/{date}/{kind}", Request("busy", cyclesPerYear: null))).Expect(201);
        }

        var url = $"{market}/days/{Sample.Day}/{kind}";
        var fresh = (await client.Post(url, Request("fresh", 183))).Expect(201);
        var busy = (await client.Post(url, Request("busy", 183))).Expect(201);
        var spent = (await client.Post(url, Request("busy", 3.66))).Expect(201);

        // 2024 has 366 days, and the day is its 88th.
        Assert.Equal((0, 43.5, 139.5, 279), Budget(fresh));
        Assert.Equal((6, 42, 135, 279), Budget(busy));
        Assert.InRange(fresh.Number("cyclePrice"), 0.01, busy.Number("cyclePrice") - 0.01);
        Assert.Equal((0, 0), (spent.Number("cycleBudget.left"), spent.Number("risk.expectedPayoff")));
        Assert.Contains("Only 0 of the year's cycles", spent.Text("warnings"), StringComparison.Ordinal);
        var recorded = (await client.Get($"{market}/track-record?book=fresh")).Json.At("days.0");
        Assert.Equal((fresh.Number("cyclePrice"), 2), (recorded.Number("cyclePrice"), recorded.Number("energyMwh")));

        static (double, double, double, double) Budget(JsonElement entry) =>
            (
                entry.Number("cycleBudget.used"),
                entry.Number("cycleBudget.assumed"),
                entry.Number("cycleBudget.left"),
                entry.Number("cycleBudget.daysLeft")
            );

        static object Request(string book, double? cyclesPerYear) =>
            new
            {
                model = new { prices = Sample.Flat(0).Select((_, hour) => hour % 12 * 1000) },
                battery = new { efficiency = 1, cyclesPerYear },
                book,
            };
    }

    [Fact]
    public async Task A_day_planned_again_starts_where_the_day_before_ended_and_not_at_its_own_end()
    {
        await using var desk = await Desk.StartAsync(
            Store.Sqlite,
            new SetClock(Instant.FromUtc(2024, 3, 1, 9, 0)).AddTo
        );
        var market = await desk.NewMarketAsync();
        await PlanAsync("2024-03-27", finalCharge: 0.4);
        await PlanAsync("2024-03-28", finalCharge: 0.9);

        var again = await PlanAsync("2024-03-28", finalCharge: 0.9);

        Assert.Equal(0.4, again.Number("slots.0.chargeMwh"));

        async Task<JsonElement> PlanAsync(string date, double finalCharge)
        {
            var prices = GivenDays.Then(60, 50);
            var request = new
            {
                model = new { prices },
                battery = new { finalCharge, costPerMwh = 20 },
                startFromBook = true,
            };
            return (await desk.Client.Post($"{market}/days/{date}/schedules", request)).Expect(201);
        }
    }

    [Fact]
    public async Task A_backtest_carries_its_charge_and_its_budget_from_one_part_into_the_next()
    {
        var desk = await Stores.SharedDeskAsync();
        var market = (await desk.NewMarketAsync(Sample.History)).Split('/')[^1];
        var strategies = new object[]
        {
            new
            {
                battery = new { finalCharge = 0.5, efficiency = 1 },
                confidence = 0,
                carryCharge = true,
            },
            new { battery = new { finalCharge = 0.5, efficiency = 1 }, confidence = 0 },
            new { battery = new { cyclesPerYear = 183 }, orderType = "market" },
        };

        var backtest = await desk.Client.Follow(
            await desk.Client.Post(
                "/v1/backtests",
                new
                {
                    market,
                    from = "2024-03-14",
                    to = "2024-03-29",
                    strategies,
                }
            )
        );

        var days = (await desk.Client.Get($"/v1/backtests/{backtest.Text("id")}/days")).Expect(200).List("items");
        Assert.Equal(days[0].Number("strategies.1.realisedPayoff"), days[0].Number("strategies.0.realisedPayoff"));
        Assert.All(days[1..], day =>
            Assert.True(day.Number("strategies.0.expectedPayoff") > day.Number("strategies.1.expectedPayoff"))
        );
        Assert.InRange(
            backtest.Number("strategies.0.costs.movingCharge"),
            1,
            backtest.Number("strategies.1.costs.movingCharge") / 4
        );
        Assert.Equal(8, backtest.Number("strategies.2.cyclesAllowed"));
        Assert.InRange(backtest.Number("strategies.2.cycles"), 4, 8);
        Assert.Contains(days, day => day.Number("strategies.2.cyclePrice") > 0);
    }
}
