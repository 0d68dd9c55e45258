using NodaTime;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Books;

/// <summary>What a book's days mean for its record and for the days after them.</summary>
public sealed class BookTests
{
    [Theory, EachStore]
    public async Task The_record_counts_each_days_last_bid_or_schedule_and_compares_fills_with_the_simulation(
        Store store
    )
    {
        await using var desk = await BeforeEveryGateAsync(store);
        var (client, market) = (desk.Client, await desk.NewMarketAsync());
        foreach (var (date, buyAt) in new[] { ("2024-06-10", 3), ("2024-06-11", 4), ("2024-06-12", 3) })
        {
            await client.Post($"{market}/days/{date}/schedules", Sample.Given());
            var bid = (await client.Post($"{market}/days/{date}/bids", BidTests.Request())).Expect(201);
            var accepted = new[] { BidTests.OrderAt(bid, buyAt), BidTests.OrderAt(bid, 18) };
            await client.Post($"/v1/bids/{bid.Text("id")}/fills", new { accepted });
            await client.Post($"{market}/days/{date}/prices", new { prices = BidTests.Curve(3, 18) });
        }

        await client.Post($"{market}/days/2024-06-12/schedules", Sample.Given());
        var record = (await client.Get($"{market}/track-record")).Expect(200);

        Assert.Equal(
            [("exclusive-groups", 100.0), ("exclusive-groups", 60), ("schedule", 100)],
            record.List("days").Select(day => (day.Text("orderType"), day.Number("realisedPayoff")))
        );
        Assert.Equal(
            [("exclusive-groups", 160.0, 1.0), ("schedule", 100, 0)],
            record
                .List("byOrderType")
                .Select(type =>
                    (type.Text("orderType"), type.Number("realisedPayoff"), type.Number("dayBreaches.breaches"))
                )
        );
        Assert.Equal(
            (2, 0.5, 200),
            (
                record.Number("fills.reportedDays"),
                record.Number("fills.matchRate"),
                record.Number("fills.simulatedPayoff")
            )
        );
    }

    [Theory, EachStore]
    public async Task A_day_starts_where_the_books_last_outcome_ended_and_is_stale_when_that_moves(Store store)
    {
        await using var desk = await BeforeEveryGateAsync(store);
        var (client, market) = (desk.Client, await desk.NewMarketAsync());
        var schedules = $"{market}/days/2024-06-12/schedules";
        var request = new
        {
            model = new { prices = Sample.Prices() },
            battery = new
            {
                efficiency = 1,
                costPerMwh = 0,
                maxCycles = 0,
            },
            startFromBook = true,
        };
        var first = (await client.Post($"{schedules}?dryRun=true", request)).Expect(200);
        var bid = (await client.Post($"{market}/days/2024-06-11/bids", BidTests.Request())).Expect(201);
        var fills = $"/v1/bids/{bid.Text("id")}/fills";
        (await client.Post(schedules, request)).ExpectProblem(409, "insufficient-history", "2024-06-11");

        await client.Post(fills, new { accepted = new[] { BidTests.OrderAt(bid, 3) } });
        var carried = (await client.Post(schedules, request)).Expect(201);
        await client.Post(fills, new { accepted = new[] { BidTests.OrderAt(bid, 3), BidTests.OrderAt(bid, 18) } });

        Assert.Contains("no earlier day", first.Text("warnings"), StringComparison.Ordinal);
        Assert.Equal((bid.Text("id"), 1), (carried.Text("startedFrom.id"), carried.Number("startedFrom.chargeMwh")));
        Assert.Equal(1, carried.Number("slots.0.chargeMwh"));
        Assert.False(carried.At("stale").GetBoolean());
        Assert.Equal("charge", (await client.Get($"{schedules}/latest")).Json.Text("revised.0.series"));
    }

    [Theory]
    [InlineData("schedules")]
    [InlineData("bids")]
    public async Task A_traders_view_moves_the_choice_and_is_recorded(string kind)
    {
        await using var desk = await BeforeEveryGateAsync(Store.Sqlite);
        var (client, market) = (desk.Client, await desk.NewMarketAsync());
        var request = new
        {
            model = new { scenarios = new[] { Sample.Prices(high: 100), Sample.Prices(high: 120) } },
            battery = new
            {
                efficiency = 1,
                costPerMwh = 0,
                maxCycles = 1,
            },
            view = new
            {
                prices = Sample.Prices(low: 0, high: 70),
                shifts = new[]
                {
                    new
                    {
                        from = "20:00",
                        to = "21:00",
                        by = 100,
                    },
                },
            },
        };

        var entry = (await client.Post($"{market}/days/2024-06-12/{kind}", request)).Expect(201);

        Assert.Equal(150, entry.Number("risk.expectedPayoff"));
        Assert.Equal((70, 60), (entry.Number("priceCurve.18.mean"), entry.Number("priceCurve.18.q05")));
        Assert.Equal(
            (-10, -40, 100),
            (entry.Number("viewChanges.3"), entry.Number("viewChanges.18"), entry.Number("viewChanges.20"))
        );
        Assert.True((await client.Get($"{market}/track-record")).Json.At("days.0.withView").GetBoolean());
    }

    private static Task<Desk> BeforeEveryGateAsync(Store store) =>
        Desk.StartAsync(store, new SetClock(Instant.FromUtc(2024, 6, 1, 9, 0)).AddTo);
}
