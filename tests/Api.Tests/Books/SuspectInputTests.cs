using System.Text.Json;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Books;

/// <summary>What a spoilt forecast does to everything that is made from it.</summary>
public sealed class SuspectInputTests
{
    public static TheoryData<string> Kinds => ["schedules", "bids"];

    [Theory, MemberData(nameof(Kinds))]
    public async Task A_stop_refuses_an_entry_until_it_is_accepted_and_then_shows_in_its_sheet(string kind)
    {
        var (client, market, _) = await WithLoadInGigawattsAsync();
        var entries = $"{market}/days/{Sample.Day}/{kind}";

        (await client.Post(entries)).ExpectProblem(409, "suspect-input", "load", "GW");
        (await client.Post($"{entries}?dryRun=true")).ExpectProblem(409, "suspect-input");
        var job = await client.Follow(await client.Post(entries, null, ("Prefer", "respond-async")));
        Assert.Equal("suspect-input", job.Text("problem.code"));
        Assert.Empty((await client.Get(entries)).Json.List("items"));

        var request = new { acceptSuspectInputs = true, confidence = 0 };
        var made = (await client.Post(entries, request)).Expect(201);
        var sheet = (await client.Get($"{entries}/latest?format=csv")).Text.Split("\r\n");

        Assert.Equal(("load", "stop"), (made.Text("checks.0.series"), made.Text("checks.0.severity")));
        Assert.EndsWith(",warnings", sheet[0], StringComparison.Ordinal);
        Assert.Contains(made.Text("checks.0.detail"), sheet[1], StringComparison.Ordinal);
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task An_entry_that_does_without_the_spoilt_series_is_not_stopped(string kind)
    {
        var (client, market, _) = await WithLoadInGigawattsAsync();
        var entries = $"{market}/days/{Sample.Day}/{kind}";

        var without = (await client.Post(entries, new { model = new { without = new[] { "load" } } })).Expect(201);
        var given = (await client.Post(entries, Sample.Given())).Expect(201);

        Assert.Empty(without.List("checks"));
        Assert.Empty(given.List("checks"));
        Assert.Contains(without.List("model.inputs"), input =>
            (input.Text("series"), input.Text("status")) == ("load", "excluded")
        );
    }

    [Fact]
    public async Task Reversing_the_write_makes_a_bid_on_it_stale_and_lets_the_next_one_through()
    {
        var (client, market, write) = await WithLoadInGigawattsAsync();
        var bids = $"{market}/days/{Sample.Day}/bids";
        (await client.Post(bids, new { acceptSuspectInputs = true })).Expect(201);

        (await client.Post($"{market}/writes/{write.Text("version")}/reversal")).Expect(200);

        Assert.Equal("load", Assert.Single((await client.Get($"{bids}/latest")).Json.List("revised")).Text("series"));
        Assert.Empty((await client.Post(bids)).Expect(201).List("checks"));
    }

    [Fact]
    public async Task Forecasts_are_given_with_the_stop_and_a_backtest_trades_the_day_and_lists_it()
    {
        var (client, market, _) = await WithLoadInGigawattsAsync();
        var request = new
        {
            market = market.Split('/')[^1],
            from = "2024-03-26",
            to = Sample.Day,
        };

        var scenarios = (await client.Get($"{market}/days/{Sample.Day}/scenarios")).Expect(200);
        var spread = (await client.Get($"{market}/days/{Sample.Day}/spreads/3/18")).Expect(200);
        var backtest = await client.Follow(await client.Post("/v1/backtests", request));
        var days = (await client.Get($"/v1/backtests/{backtest.Text("id")}/days")).Json.List("items");

        Assert.Equal("stop", scenarios.Text("checks.0.severity"));
        Assert.Contains("suspect input", spread.Text("warnings.0"), StringComparison.Ordinal);
        var listed = Assert.Single(backtest.List("suspectDays"));
        Assert.Equal(
            (3, Sample.Day, "load"),
            (backtest.Number("days"), listed.Text("date"), listed.Text("checks.0.series"))
        );
        Assert.Equal([0, 0, 1], days.Select(day => day.List("checks").Length));
    }

    [Fact]
    public async Task A_neighbours_spoilt_series_is_left_out_and_its_correction_makes_the_bid_stale()
    {
        var (client, neighbour, write) = await WithLoadInGigawattsAsync();
        var market = await (await Stores.SharedDeskAsync()).NewMarketAsync(Sample.History);
        (await client.Put(market, new { neighbours = new[] { neighbour.Split('/')[^1] } })).Expect(200);
        var bids = $"{market}/days/{Sample.Day}/bids";

        var bid = (await client.Post(bids)).Expect(201);
        (await client.Post($"{neighbour}/writes/{write.Text("version")}/reversal")).Expect(200);

        Assert.Contains(bid.List("model.inputs"), input =>
            (input.Text("series"), input.Text("status")) == ("load", "suspect")
        );
        Assert.Equal("load", (await client.Get($"{bids}/latest")).Json.Text("revised.0.series"));
    }

    [Fact]
    public async Task The_papers_model_is_stopped_too_and_says_what_it_used()
    {
        var (client, market, _) = await WithLoadInGigawattsAsync();
        var schedules = $"{market}/days/{Sample.Day}/schedules";
        var model = new { name = "paper", families = new[] { "normal" } };

        (await client.Post(schedules, new { model })).ExpectProblem(409, "suspect-input", "load");
        var made = await client.Post(
            schedules,
            new
            {
                model = new
                {
                    model.name,
                    model.families,
                    without = new[] { "load" },
                },
            }
        );

        var inputs = made.Expect(201)
            .List("model.inputs")
            .Select(input => (input.Text("series"), input.Text("status")));
        Assert.Equal([("load", "excluded"), ("wind", "used")], inputs.Take(2));
    }

    private static async Task<(HttpClient Client, string Market, JsonElement Write)> WithLoadInGigawattsAsync()
    {
        var desk = await Stores.SharedDeskAsync();
        var market = await desk.NewMarketAsync(Sample.History);
        var load = (await desk.Client.Get($"{market}/series/load?from={Sample.Day}&to={Sample.Day}"))
            .Json.List("values")
            .Select(point => point.Number("value") / 1000);
        return (
            desk.Client,
            market,
            (await desk.Client.Post($"{market}/days/{Sample.Day}/forecasts", new { load })).Expect(200)
        );
    }
}
