using NodaTime;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Books;

public sealed class StaleTests
{
    public static TheoryData<string> Kinds => ["schedules", "bids"];

    [Theory, MemberData(nameof(Kinds))]
    public async Task An_entry_is_stale_while_a_forecast_that_it_used_reads_differently(string kind)
    {
        var (client, market) = await WithHistoryAsync();
        var day = $"{market}/days/{Sample.Day}";
        var made = (await client.Post($"{day}/{kind}")).Expect(201);
        var wind = await ValuesAsync(client, market, "wind");
        Assert.False(made.At("stale").GetBoolean());
        Assert.Equal(
            (made.Text("market"), 1),
            (made.Text("dataVersions.0.market"), made.Number("dataVersions.0.version"))
        );

        (await client.Post($"{day}/forecasts", new { wind = wind.Select(mw => mw + 500) })).Expect(200);
        var stale = (await client.Get($"{day}/{kind}/latest")).Expect(200);
        (await client.Post($"{day}/forecasts", new { wind })).Expect(200);

        Assert.True(stale.At("stale").GetBoolean());
        var revised = Assert.Single(stale.List("revised"));
        Assert.Equal(
            ("wind", Sample.Day, Sample.Day),
            (revised.Text("series"), revised.Text("from"), revised.Text("to"))
        );
        Assert.False((await client.Get($"/v1/{kind}/{made.Text("id")}")).Json.At("stale").GetBoolean());
    }

    [Theory, MemberData(nameof(Kinds))]
    public async Task What_an_entry_did_not_use_leaves_it_fresh_and_a_corrected_past_price_does_not(string kind)
    {
        var (client, market) = await WithHistoryAsync();
        var day = $"{market}/days/{Sample.Day}";
        var url = $"/v1/{kind}/{(await client.Post($"{day}/{kind}")).Expect(201).Text("id")}";
        var given = $"/v1/{kind}/{(await client.Post($"{day}/{kind}", Sample.Given())).Expect(201).Text("id")}";

        var load = await ValuesAsync(client, market, "load");
        (await client.Post($"{day}/forecasts", new { load })).Expect(200);
        (await client.Post($"{day}/prices", new { prices = Sample.Prices() })).Expect(200);
        (await client.Post($"{market}/days/2024-03-29/forecasts", new { load })).Expect(200);
        Assert.False((await client.Get(url)).Json.At("stale").GetBoolean());

        (await client.Post($"{market}/days/2024-03-27/prices", new { prices = Sample.Prices() })).Expect(200);
        Assert.Equal("price", Assert.Single((await client.Get(url)).Json.List("revised")).Text("series"));
        Assert.False((await client.Get(given)).Json.At("stale").GetBoolean());
    }

    [Fact]
    public async Task A_neighbours_revision_makes_a_bid_stale_and_its_prices_for_the_day_do_not()
    {
        var (client, market) = await WithHistoryAsync();
        var desk = await Stores.SharedDeskAsync();
        var neighbour = await desk.NewMarketAsync(GeneratedData.Values(new LocalDate(2024, 3, 31), 140, seed: 2));
        var (id, day) = (neighbour.Split('/')[^1], $"days/{Sample.Day}");
        (await client.Put(market, new { neighbours = new[] { id } })).Expect(200);
        var bid = (await client.Post($"{market}/{day}/bids")).Expect(201);
        var alone = (
            await client.Post($"{market}/{day}/bids", new { model = new { without = new[] { "neighbours" } } })
        ).Expect(201);

        (await client.Post($"{neighbour}/{day}/prices", new { prices = Sample.Prices() })).Expect(200);
        Assert.False((await client.Get($"/v1/bids/{bid.Text("id")}")).Json.At("stale").GetBoolean());
        (await client.Post($"{neighbour}/{day}/forecasts", new { wind = Sample.Flat(9000) })).Expect(200);

        var revised = Assert.Single((await client.Get($"/v1/bids/{bid.Text("id")}")).Json.List("revised"));
        Assert.Equal((id, "wind"), (revised.Text("market"), revised.Text("series")));
        Assert.Contains(bid.List("model.inputs"), input =>
            input.Text("market") == id && input.Text("status") == "used"
        );
        Assert.False((await client.Get($"/v1/bids/{alone.Text("id")}")).Json.At("stale").GetBoolean());
    }

    [Fact]
    public async Task A_stale_schedules_sheet_says_so_after_its_released_columns()
    {
        var (client, market) = await WithHistoryAsync();
        var day = $"{market}/days/{Sample.Day}";
        (await client.Post($"{day}/schedules")).Expect(201);
        var fresh = (await client.Get($"{day}/schedules/latest?format=csv")).Text.Split("\r\n");

        await client.Post($"{day}/forecasts", new { wind = Sample.Flat(9000) });
        var sheet = await client.Get($"{day}/schedules/latest?format=csv");

        var rows = sheet.Text.Split("\r\n");
        Assert.Equal($"{fresh[0]},warnings", rows[0]);
        Assert.Matches("^,\"?This is stale: wind in", rows[1].Replace(fresh[1], "", StringComparison.Ordinal));
        Assert.Equal($"{fresh[2]},", rows[2]);
        Assert.StartsWith(
            "This is stale",
            sheet.Headers.GetValues("SpreadDesk-Warning").First(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Other_holidays_make_a_schedule_stale()
    {
        var (client, market) = await WithHistoryAsync();
        var schedules = $"{market}/days/{Sample.Day}/schedules";
        (await client.Post(schedules)).Expect(201);

        (await client.Put(market, new { timeZone = "Europe/Berlin", holidays = "FR" })).Expect(200);

        Assert.Equal("calendar", (await client.Get($"{schedules}/latest")).Json.Text("revised.0.series"));
    }

    private static async Task<double[]> ValuesAsync(HttpClient client, string market, string series) =>
        [
            .. (await client.Get($"{market}/series/{series}?from={Sample.Day}&to={Sample.Day}"))
                .Expect(200)
                .List("values")
                .Select(point => point.Number("value")),
        ];

    private static async Task<(HttpClient Client, string Market)> WithHistoryAsync()
    {
        var desk = await Stores.SharedDeskAsync();
        return (desk.Client, await desk.NewMarketAsync(Sample.History));
    }
}
