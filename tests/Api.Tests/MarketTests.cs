using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests;

public sealed class MarketTests
{
    [Theory, EachStore]
    public async Task The_bidding_zones_exist_from_the_start_on_the_auction_s_clock(Store store)
    {
        var client = (await Stores.SharedDeskAsync(store)).Client;

        var ids = (await client.Get("/v1/markets"))
            .Expect(200)
            .List("items")
            .Select(market => market.Text("id"))
            .ToHashSet();
        var finland = (await client.Get("/v1/markets/fi")).Expect(200);

        Assert.Superset(new HashSet<string> { "DE-LU", "FR", "ES", "DK1" }, ids);
        Assert.Equal(
            ("FI", "Europe/Berlin", "FI", "12:00"),
            (finland.Text("id"), finland.Text("timeZone"), finland.Text("holidays"), finland.Text("gateClosure"))
        );
    }

    [Theory, EachStore]
    public async Task A_market_s_settings_can_be_changed_and_its_values_keep_their_instants(Store store)
    {
        var desk = await Stores.SharedDeskAsync(store);
        var market = await desk.NewMarketAsync();
        (await desk.Client.Post($"{market}/days/2024-06-12/prices", new { prices = Sample.Prices() })).Expect(200);

        var changed = (
            await desk.Client.Put(
                market,
                new
                {
                    timeZone = "Europe/London",
                    currency = "gbp",
                    gateClosure = "09:20",
                }
            )
        ).Expect(200);

        Assert.Equal(("GBP", "DE"), (changed.Text("currency"), changed.Text("holidays")));
        Assert.Equal(
            "2024-06-11T23:00:00+01:00",
            (await desk.Client.Get($"{market}/series/price")).Json.Text("values.0.start")
        );
        Assert.Equal(
            "2024-06-11T09:20:00+01:00",
            (await desk.Client.Get($"{market}/days/2024-06-12")).Json.Text("gateClosure")
        );
    }

    [Theory]
    [InlineData("NEW", """{"timeZone":"Berlin","holidays":"DE"}""", "'timeZone'")]
    [InlineData("NEW", """{"timeZone":"Europe/Berlin","holidays":"XX"}""", "'holidays'")]
    [InlineData("NEW", """{"timeZone":"Europe/Berlin"}""", "'holidays' is required")]
    [InlineData("NEW", """{"timeZone":"Europe/Berlin","holidays":"DE","gateClosure":"noon"}""", "'gateClosure'")]
    [InlineData("a%20b", """{"timeZone":"Europe/Berlin","holidays":"DE"}""", "'market'")]
    public async Task A_bad_market_is_refused_and_not_stored(string id, string body, string phrase)
    {
        var client = (await Stores.SharedDeskAsync()).Client;

        (await client.Put($"/v1/markets/{id}", body)).ExpectProblem(400, "invalid-field", phrase);

        (await client.Get($"/v1/markets/{id}")).ExpectProblem(404, "unknown-market");
    }

    [Theory, EachStore]
    public async Task A_market_shows_each_series_span_gaps_and_coverage(Store store)
    {
        var desk = await Stores.SharedDeskAsync(store);
        var market = await desk.NewMarketAsync();
        await desk.Client.Post($"{market}/days/2024-06-10/forecasts", new { load = Sample.Flat(1) });
        await desk.Client.Post(
            $"{market}/days/2024-06-12/forecasts",
            new { load = Sample.Flat(1).Select((value, hour) => hour < 6 ? null : (double?)value) }
        );

        var load = Assert.Single((await desk.Client.Get(market)).Json.List("series"));
        var coverage = (await desk.Client.Get($"{market}/coverage?from=2024-06-10&to=2024-06-12")).Expect(200);

        Assert.Equal(("load", "2024-06-10", "2024-06-12"), (load.Text("name"), load.Text("from"), load.Text("to")));
        Assert.Equal("""[{"start":"2024-06-11T00:00:00+02:00","minutes":1800}]""", load.Text("gaps"));
        Assert.Equal("[1,0,0.75]", coverage.Text("series.0.days"));
        Assert.Equal("partial", (await desk.Client.Get($"{market}/days/2024-06-12")).Json.Text("inputs.1.status"));
    }
}
