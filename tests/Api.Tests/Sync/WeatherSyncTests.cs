using Microsoft.AspNetCore.Http;
using NodaTime;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Sources;
using SpreadDesk.Infrastructure.Sources.Weather;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Sync;

public sealed class WeatherSyncTests(SyncDesk setting) : IClassFixture<SyncDesk>
{
    private const string TwoSites = """
        {"sites":[{"name":"town","latitude":52.5,"longitude":-1.25},
                  {"name":"sea","latitude":54,"longitude":6,"offshore":true}]}
        """;

    private readonly FakeSources sources = setting.Reset();

    private HttpClient Client => setting.Desk.Client;

    [Fact]
    public async Task Past_days_come_from_runs_that_were_out_before_their_gate_and_tomorrow_from_the_newest()
    {
        var market = await NewMarketAsync();

        var sync = await Client.SyncAsync(market, new { source = "open-meteo", from = "2025-01-10" });

        Assert.Equal(
            ["windSpeed.town", "irradiance.town", "temperature.town", "windSpeed.sea"],
            sync.List("series").Select(series => series.Text("name"))
        );
        Assert.All(sync.List("series"), series =>
            Assert.Equal((48, 0), (series.Number("stored"), series.Number("missingDays")))
        );

        // The gate closed at 12:00, so with 8 hours' delay a run from 04:00 was out: day 1 serves stamps up to 04:00.
        double[] today = [.. Enumerable.Range(0, 24).Select(hour => hour <= 4 ? 1.0 : 2)];
        Assert.Equal(today.Concat(new double[24]), await Client.ValuesAsync(market, "temperature.town"));
        Assert.Equal(
            Enumerable
                .Range(0, 48)
                .Select(hour =>
                    (
                        hour < 4 ? 100.0
                        : hour < 24 ? 200
                        : 0
                    ) + ((hour + 23) % 24)
                ),
            await Client.ValuesAsync(market, "irradiance.town")
        );
        Assert.Equal([10.0], (await Client.ValuesAsync(market, "windSpeed.sea")).Distinct());
        Assert.All(sources.Requests, request =>
            Assert.Equal(
                request.Contains("latitude=54&", StringComparison.Ordinal),
                request.Contains("cell_selection=sea", StringComparison.Ordinal)
            )
        );
        Assert.Contains("CC BY 4.0", sync.Text("licences.0"), StringComparison.Ordinal);
        Assert.Equal(
            "https://open-meteo.com/",
            (await Client.Get($"{market}/days/2025-01-11")).Expect(200).Text("credits.0.url")
        );
    }

    [Theory]
    [InlineData("12:00", "2024-03-31", 23)]
    [InlineData("12:00", "2024-10-27", 25)]
    [InlineData("11:00", "2024-07-01", 24)]
    [InlineData("03:00", "2024-10-27", 25)]
    public async Task No_hour_comes_from_a_run_that_was_published_after_its_gate(
        string gateClosure,
        string date,
        int hours
    )
    {
        var market = await NewMarketAsync();
        (await Client.Put(market, new { gateClosure })).Expect(200);

        await Client.SyncAsync(
            market,
            new
            {
                source = "open-meteo",
                from = date,
                to = date,
            }
        );

        var day = (await Client.Get($"{market}/days/{date}")).Expect(200);
        var (start, gate) = (day.At("start").GetDateTimeOffset(), day.At("gateClosure").GetDateTimeOffset());
        var daysBack = await Client.ValuesAsync(market, "temperature.town");
        Assert.Equal(hours, daysBack.Length);
        Assert.All(daysBack.Select((back, hour) => (gate - start.AddHours(hour).AddDays(-back)).TotalHours), ahead =>
            Assert.InRange(ahead, 6, 32)
        );
    }

    [Fact]
    public async Task A_forecast_that_arrives_after_the_gate_is_replaced_by_the_runs_from_before_it()
    {
        var market = await NewMarketAsync();
        sources.Interfere = _ =>
        {
            setting.Clock.Now = SyncDesk.Morning + Duration.FromHours(2);
            return null;
        };

        await Client.SyncAsync(market, """{"from":"2025-01-11","series":["temperature.town"]}""");

        Assert.Equal([1.0, 2], (await Client.ValuesAsync(market, "temperature.town")).Distinct());
    }

    [Fact]
    public async Task One_sync_brings_the_zone_its_weather_and_its_neighbours_and_a_failing_neighbour_stops_nothing()
    {
        sources.Interfere = context => context.Request.Query["bzn"] == "BE" ? Results.BadRequest("No such zone") : null;
        var market = await NewMarketAsync();
        (await Client.Put(market, """{"neighbours":["BE","NL"]}""")).Expect(200);

        var sync = await Client.SyncAsync(
            market,
            new
            {
                zone = "FR",
                from = "2025-01-09",
                weather = true,
                neighbours = true,
            }
        );

        Assert.Equal([48.0, 48, 48, 48, 72, 72, 72, 72], sync.List("series").Select(series => series.Number("stored")));
        Assert.Equal(
            [("BE", 0.0), ("NL", 48)],
            sync.List("neighbours").Select(one => (one.Text("market"), one.Number("series.0.stored")))
        );
        Assert.Contains("neighbour BE", sync.Text("warnings"), StringComparison.Ordinal);
        Assert.Equal(48, (await Client.ValuesAsync("/v1/markets/NL", "load")).Length);
    }

    [Fact]
    public async Task Weather_is_stored_while_the_prices_source_is_down_and_is_never_fetched_unasked()
    {
        var market = await NewMarketAsync();
        await Client.SyncAsync(
            market,
            new
            {
                zone = "FR",
                from = "2025-01-10",
                to = "2025-01-10",
            }
        );
        Assert.DoesNotContain(sources.Requests, request => request.Contains("/v1/forecast", StringComparison.Ordinal));
        Assert.Empty((await Client.Get($"{market}/days/2025-01-11")).Expect(200).List("credits"));
        sources.Interfere = context => context.Request.Path == "/price" ? Results.StatusCode(503) : null;

        var job = await Client.Follow(
            await Client.Post(
                $"{market}/syncs",
                new
                {
                    zone = "FR",
                    from = "2025-01-11",
                    weather = true,
                }
            )
        );

        Assert.Equal("source-unavailable", job.Text("problem.code"));
        Assert.Equal(24, (await Client.ValuesAsync(market, "windSpeed.sea")).Length);
    }

    [Theory]
    [InlineData(400, "source-error", "is invalid")]
    [InlineData(403, "source-error", "OpenMeteoKey")]
    [InlineData(429, "source-unavailable", "is invalid")]
    [InlineData(200, "source-error", "is invalid")]
    public async Task A_failure_keeps_its_reason_and_never_shows_the_key(int status, string code, string phrase)
    {
        sources.Interfere = context =>
            status == 200
                ? Results.Text(
                    $$"""{"hourly":{"time":["2025Unexpected error: {{context.Request.QueryString}} is invalid"""
                )
                : FakeOpenMeteo.Error(status, $"The key {FakeSources.Key} is invalid");

        var job = await Client.Follow(
            await Client.Post($"{await NewMarketAsync()}/syncs", new { source = "open-meteo", to = "2025-01-09" })
        );

        Assert.Equal(code, job.Text("problem.code"));
        Assert.Contains(phrase, job.Text("problem.detail"), StringComparison.Ordinal);
        Assert.DoesNotContain(FakeSources.Key[..8], $"{job} {setting.Log.Text}", StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(null, null, "https://api.open-meteo.com", "https://previous-runs-api.open-meteo.com")]
    [InlineData(
        "key",
        null,
        "https://customer-api.open-meteo.com",
        "https://customer-previous-runs-api.open-meteo.com"
    )]
    [InlineData("key", "", "", "")]
    public void The_key_chooses_the_paid_hosts_and_only_the_free_ones_bring_a_warning(
        string? key,
        string? address,
        string forecasts,
        string history
    )
    {
        var settings = new SourceSettings { OpenMeteoKey = key, OpenMeteoAddress = address };
        using var source = new OpenMeteo(settings, setting.Clock);

        Assert.Equal((forecasts, history), (settings.OpenMeteoForecasts(), settings.OpenMeteoHistory()));
        Assert.Equal(key is null, source.Caveat?.Contains("non-commercial", StringComparison.Ordinal) == true);
    }

    [Fact]
    public void Every_built_in_zone_has_sites_in_Europe_with_names_of_their_own() =>
        Assert.All(BiddingZones.All.Select(zone => BuiltInSites.Of(zone.Id)), sites =>
        {
            Assert.InRange(sites.Count(site => !site.Offshore), 2, WeatherSite.MaxForAMarket);
            Assert.Distinct(sites.SelectMany(site => site.Series()));
            Assert.All(sites, site => Assert.True(site is { Latitude: > 35 and < 71, Longitude: > -11 and < 30 }));
        });

    [Fact]
    public async Task Sites_can_be_chosen_and_reset_but_one_with_a_history_cannot_move()
    {
        const string Sites = "/v1/markets/DK1/weather-sites";
        var builtIn = (await Client.Get(Sites)).Expect(200);
        var chosen = (await Client.Put(Sites, TwoSites)).Expect(200);
        await Client.SyncAsync("/v1/markets/DK1", new { source = "open-meteo", from = "2025-01-11" });

        (await Client.Put(Sites, TwoSites.Replace("52.5", "57", StringComparison.Ordinal))).ExpectProblem(
            400,
            "invalid-field",
            "new name"
        );
        Assert.Equal(204, (await Client.Delete(Sites)).Status);

        Assert.Equal(("town", false), (chosen.Text("sites.0.name"), chosen.At("builtIn").GetBoolean()));
        Assert.Equal(builtIn.ToString(), (await Client.Get(Sites)).Expect(200).ToString());
    }

    [Theory]
    [InlineData("""{"sites":[]}""", "1 to 20")]
    [InlineData("""{"sites":[{"name":"a b","latitude":1,"longitude":1}]}""", "sites[0].name")]
    [InlineData("""{"sites":[{"name":"a","latitude":91,"longitude":1}]}""", "sites[0].latitude")]
    [InlineData("""{"sites":[{"name":"a","latitude":1}]}""", "sites[0].longitude")]
    [InlineData(
        """{"sites":[{"name":"a","latitude":1,"longitude":1},{"name":"A","latitude":2,"longitude":2}]}""",
        "twice"
    )]
    public async Task Wrong_sites_are_refused(string body, string phrase) =>
        (await Client.Put("/v1/markets/PT/weather-sites", body)).ExpectProblem(400, "invalid-field", phrase);

    private async Task<string> NewMarketAsync()
    {
        var market = await setting.Desk.NewMarketAsync();
        (await Client.Put($"{market}/weather-sites", TwoSites)).Expect(200);
        return market;
    }
}
