using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Infrastructure.Sources;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Sync;

/// <summary>It is the morning of 2025-01-10, and the sources have published that day.</summary>
public sealed class SyncTests(SyncDesk setting) : IClassFixture<SyncDesk>
{
    private readonly FakeSources sources = setting.Reset();

    private HttpClient Client => setting.Desk.Client;

    [Theory]
    [InlineData("energy-charts", "DE-LU", 230, FakeSources.Licence)]
    [InlineData("energy-charts", "CZ", 200, FakeSources.Licence)]
    [InlineData("entsoe", "DK1", 230, "ENTSO-E")]
    public async Task A_sync_fills_every_series_up_to_the_newest_day(
        string source,
        string zone,
        double wind,
        string licence
    )
    {
        var market = $"/v1/markets/{zone}";

        var sync = await Client.SyncAsync(market, new { source, from = "2024-09-23" });

        Assert.All(sync.List("series"), series =>
            Assert.Equal((1, "2025-01-10"), (series.Number("missingDays"), series.Text("newestWholeDay")))
        );
        Assert.Equal((110 * 24) + 1, sync.Number("series.0.stored"));
        Assert.Contains(licence, sync.Text("licences.0"), StringComparison.Ordinal);
        foreach (var (series, value) in new[] { ("price", 50), ("load", 900), ("wind", wind), ("solar", 10) })
        {
            Assert.Equal([value], await DistinctAsync(market, series));
        }
    }

    [Fact]
    public async Task A_countrys_forecasts_are_not_stored_as_a_zones()
    {
        var sync = await Client.SyncAsync("/v1/markets/SE3", new { from = "2025-01-09" });

        Assert.Equal([48.0, 0, 0, 0], sync.List("series").Select(series => series.Number("stored")));
        Assert.Contains("whole countries", sync.Text("warnings.0"), StringComparison.Ordinal);
        Assert.StartsWith("/price?bzn=SE3", Assert.Single(sources.Requests), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("energy-charts", "bzn=DE-AT-LU")]
    [InlineData("entsoe", "in_Domain=10Y1001A1001A63L")]
    public async Task German_prices_before_the_split_come_from_the_former_zone(string source, string former)
    {
        var sync = await Client.SyncAsync(
            await setting.Desk.NewMarketAsync(),
            new
            {
                source,
                zone = "DE-LU",
                from = "2018-09-30",
                to = "2018-10-01",
                series = Prices,
            }
        );

        Assert.Equal(48, sync.Number("series.0.stored"));
        Assert.Equal(
            [false, true],
            sources.Requests.Select(request => request.Contains(former, StringComparison.Ordinal))
        );
    }

    [Fact]
    public async Task A_failed_sync_keeps_what_it_had_and_the_next_asks_only_for_the_rest()
    {
        var (market, request) = (
            await setting.Desk.NewMarketAsync(),
            new
            {
                source = "entsoe",
                zone = "FR",
                from = "2023-12-31",
                to = "2025-01-10",
                series = Prices,
            }
        );
        sources.Interfere = context =>
            context.Request.Query["periodStart"] == "202312302300" ? Results.StatusCode(503) : null;

        var failed = await Client.Follow(await Client.Post($"{market}/syncs", request));
        setting.Reset();
        var resumed = await Client.SyncAsync(market, request);

        Assert.Equal(("failed", "source-unavailable"), (failed.Text("status"), failed.Text("problem.code")));
        Assert.Equal((24, 0), (resumed.Number("series.0.stored"), resumed.Number("series.0.missingDays")));
        Assert.Contains(
            "periodStart=202312302300&periodEnd=202312312300",
            Assert.Single(sources.Requests),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task The_desks_own_days_stay_unless_a_refresh_is_asked_for()
    {
        var market = await setting.Desk.NewMarketAsync();
        (await Client.Post($"{market}/days/2025-01-09/forecasts", new { load = Enumerable.Repeat(777, 24) })).Expect(
            200
        );

        await Client.SyncAsync(
            market,
            new
            {
                zone = "FR",
                from = "2025-01-08",
                series = new[] { "load" },
            }
        );
        Assert.Equal([900.0, 777], await DistinctAsync(market, "load"));

        await Client.SyncAsync(
            market,
            new
            {
                zone = "FR",
                from = "2025-01-08",
                series = new[] { "load" },
                refresh = true,
            }
        );
        Assert.Equal([900.0], await DistinctAsync(market, "load"));
    }

    [Theory]
    [InlineData(429, "1", 1, "done", 2)]
    [InlineData(429, "", 7, "done", 8)]
    [InlineData(429, "", 8, "failed", 8)]
    [InlineData(429, "86400", 1, "failed", 1)]
    [InlineData(502, "", 3, "done", 4)]
    [InlineData(502, "", 4, "failed", 4)]
    [InlineData(422, "", 1, "failed", 1)]
    [InlineData(302, "", 1, "failed", 1)]
    [InlineData(200, "", 1, "failed", 1)]
    public async Task Passing_faults_are_retried_and_others_are_not(
        int status,
        string retryAfter,
        int times,
        string outcome,
        int requests
    )
    {
        sources.Interfere = context =>
        {
            (context.Response.Headers.RetryAfter, context.Response.Headers.Location) = (retryAfter, "/price");
            return sources.Requests.Count <= times ? Results.Text("<html>Sorry</html>", statusCode: status) : null;
        };

        var job = await Client.Follow(
            await Client.Post(
                $"{await setting.Desk.NewMarketAsync()}/syncs",
                new
                {
                    zone = "FR",
                    from = "2025-01-10",
                    series = Prices,
                }
            )
        );

        Assert.Equal((outcome, requests), (job.Text("status"), sources.Requests.Count));
    }

    [Theory]
    [InlineData("energy-charts")]
    [InlineData("entsoe")]
    public async Task No_data_is_not_a_failure(string source)
    {
        var sync = await Client.SyncAsync(
            await setting.Desk.NewMarketAsync(),
            new
            {
                source,
                zone = "FR",
                from = "2025-01-11",
            }
        );

        Assert.All(sync.List("series"), series =>
            Assert.Equal((0, 1), (series.Number("stored"), series.Number("missingDays")))
        );
        Assert.Contains("no whole day", sync.Text("warnings.0"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(400)]
    [InlineData(401)]
    public async Task The_token_shows_nowhere_even_if_the_service_echoes_it(int status)
    {
        sources.Interfere = _ =>
            Results.Text(EntsoeXml.Acknowledgement($"Bad token {FakeSources.Token}"), statusCode: status);

        var job = await Client.Follow(await Client.Post("/v1/markets/BE/syncs", new { source = "entsoe" }));

        Assert.Equal("source-error", job.Text("problem.code"));
        Assert.Contains("/v1/markets/BE/syncs", setting.Log.Text, StringComparison.Ordinal);
        Assert.DoesNotContain(
            FakeSources.Token,
            $"{job} {setting.Log.Text} {Assert.Single(sources.Requests)}",
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("""{"source":"smard"}""", "energy-charts or entsoe")]
    [InlineData("""{"zone":"Atlantis"}""", "'zone'")]
    [InlineData("""{"series":["gas"]}""", "'series'")]
    [InlineData("""{"source":"open-meteo","series":["price"]}""", "'series'")]
    [InlineData("""{"series":["windSpeed.atlantis"]}""", "no weather site")]
    [InlineData("""{"source":"open-meteo","neighbours":true}""", "'neighbours'")]
    [InlineData("""{"series":["windSpeed"],"weather":false}""", "'weather'")]
    [InlineData("""{"zone":"NO2","series":["load"]}""", "whole countries")]
    [InlineData("""{"from":"2025-01-02","to":"2025-01-01"}""", "'from'")]
    public async Task A_wrong_request_is_refused_before_anything_goes_out(string body, string phrase)
    {
        (await Client.Post("/v1/markets/FR/syncs", body)).ExpectProblem(400, "invalid-field", phrase);

        Assert.Empty(sources.Requests);
    }

    [Fact]
    public async Task A_source_without_an_address_is_off_as_in_every_other_test()
    {
        var desk = await Stores.SharedDeskAsync();
        var settings = desk.Services.GetRequiredService<SourceSettings>();
        Assert.Equal(
            "",
            settings.EnergyChartsAddress
                + settings.EntsoeAddress
                + settings.OpenMeteoForecasts()
                + settings.OpenMeteoHistory()
        );

        (await desk.Client.Post("/v1/markets/FR/syncs")).ExpectProblem(
            409,
            "source-not-configured",
            "EnergyChartsAddress"
        );
    }

    [Fact]
    public async Task Load_is_fetched_in_shorter_ranges_where_ENTSO_E_refuses_a_long_one()
    {
        var request = """{"source":"entsoe","zone":"FR","from":"2024-01-01","to":"2024-12-31","series":["load"]}""";

        var sync = await Client.SyncAsync(await setting.Desk.NewMarketAsync(), request);

        Assert.Equal((366 * 24, 0), (sync.Number("series.0.stored"), sync.Number("series.0.missingDays")));
        Assert.Equal(4 + 16, sources.Requests.Count);
    }

    [Theory]
    [InlineData("is larger than maximum allowed period", 3)]
    [InlineData("is not valid", 1)]
    public async Task A_refusal_by_ENTSO_E_keeps_its_whole_reason(string complaint, int requests)
    {
        var reason = $"{new string('x', 300)} {complaint} &apos;P1M&apos;.</text><text>And a second reason";
        sources.Interfere = _ => Results.Text(EntsoeXml.Acknowledgement(reason), statusCode: 400);

        var job = await Client.Follow(
            await Client.Post("/v1/markets/SK/syncs", new { source = "entsoe", from = "2025-01-08" })
        );

        Assert.Contains(
            $"{complaint} 'P1M'. And a second reason",
            job.Text("problem.detail"),
            StringComparison.Ordinal
        );
        Assert.Equal(requests, sources.Requests.Count);
    }

    [Fact]
    public async Task A_conflicting_value_costs_only_its_own_day_which_is_listed()
    {
        sources.Conflicts = date => date is { Month: 11, Day: 5 } or { Month: 12, Day: 31 };

        var sync = await Client.SyncAsync(await setting.Desk.NewMarketAsync(), PricesSince("2024-11-01"));

        Assert.Equal((59 * 24, 2), (sync.Number("series.0.stored"), sync.Number("series.0.missingDays")));
        Assert.Equal(
            [("2024-11-05", "2024-11-05"), ("2024-12-31", "2024-12-31")],
            sync.List("skipped").Select(days => (days.Text("from"), days.Text("to"))).Order()
        );
        Assert.Matches("price is both [56]0 .* and [56]0", sync.Text("skipped.0.reason"));
    }

    [Fact]
    public async Task Months_of_bad_days_do_not_cost_the_good_ones_or_endless_requests()
    {
        sources.Conflicts = date => date.Month <= 10;
        var market = await setting.Desk.NewMarketAsync();

        var sync = await Client.SyncAsync(market, PricesSince("2024-08-01"));

        Assert.InRange(sync.Number("series.0.stored"), 59 * 24, 61 * 24);
        Assert.InRange(sources.Requests.Count, 1, 110);
        Assert.Equal([50.0], await DistinctAsync(market, "price"));
    }

    private static string[] Prices => ["price"];

    private static object PricesSince(string from) =>
        new
        {
            source = "entsoe",
            zone = "FR",
            from,
            to = "2024-12-31",
            series = Prices,
        };

    private async Task<List<double>> DistinctAsync(string market, string series) =>
        [.. (await Client.ValuesAsync(market, series)).Distinct()];
}
