using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Infrastructure.Sources;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Sync;

/// <summary>It is the morning of 2025-01-10, and the sources have published that day.</summary>
public sealed class SyncTests(SyncTests.Setting setting) : IClassFixture<SyncTests.Setting>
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

        var sync = await SyncAsync(market, new { source, from = "2024-09-23" });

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
        var sync = await SyncAsync("/v1/markets/SE3", new { from = "2025-01-09" });

        Assert.Equal([48.0, 0, 0, 0], sync.List("series").Select(series => series.Number("stored")));
        Assert.Contains("whole countries", sync.Text("warnings.0"), StringComparison.Ordinal);
        Assert.StartsWith("/price?bzn=SE3", Assert.Single(sources.Requests), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("energy-charts", "bzn=DE-AT-LU")]
    [InlineData("entsoe", "in_Domain=10Y1001A1001A63L")]
    public async Task German_prices_before_the_split_come_from_the_former_zone(string source, string former)
    {
        var sync = await SyncAsync(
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
        var resumed = await SyncAsync(market, request);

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

        await SyncAsync(
            market,
            new
            {
                zone = "FR",
                from = "2025-01-08",
                series = new[] { "load" },
            }
        );
        Assert.Equal([900.0, 777], await DistinctAsync(market, "load"));

        await SyncAsync(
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
        var sync = await SyncAsync(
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
        Assert.Equal(("", ""), (settings.EnergyChartsAddress, settings.EntsoeAddress));

        (await desk.Client.Post("/v1/markets/FR/syncs")).ExpectProblem(
            409,
            "source-not-configured",
            "EnergyChartsAddress"
        );
    }

    [Theory]
    [EachStore]
    public async Task A_daily_sync_runs_when_its_time_comes_and_can_be_turned_off(Store store)
    {
        var clock = new SetClock(Setting.Morning);
        await using var desk = await Desk.StartAsync(store, clock.AddTo, sources.Settings);
        const string Syncs = "/v1/markets/FR/syncs";

        var daily = (
            await desk.Client.Put($"{Syncs}/daily", new { sync = new { from = "2025-01-10", series = Prices } })
        ).Expect(200);
        Assert.Equal("2025-01-10T13:15:00+01:00", daily.Text("nextRunAt"));
        Assert.Empty(sources.Requests);

        (sources.Newest, clock.Now) = (new LocalDate(2025, 1, 11), clock.Now + Duration.FromHours(5));
        var syncs = await desk.Client.Until(Syncs, page =>
            page.List("items").Any(sync => sync.Text("job.status") is "done" or "failed")
        );
        Assert.Equal("2025-01-11", syncs.Text("items.0.series.0.newestWholeDay"));
        Assert.Equal(
            "2025-01-11T13:15:00+01:00",
            (await desk.Client.Get($"{Syncs}/daily")).Expect(200).Text("nextRunAt")
        );

        Assert.Equal(204, (await desk.Client.Delete($"{Syncs}/daily")).Status);
        (await desk.Client.Get($"{Syncs}/daily")).ExpectProblem(404, "no-daily-sync");
    }

    private static string[] Prices => ["price"];

    private async Task<JsonElement> SyncAsync(string market, object request)
    {
        var job = await Client.Follow(await Client.Post($"{market}/syncs", request));
        Assert.True(job.Text("status") == "done", job.ToString());
        return (await Client.Get(job.Text("result"))).Expect(200);
    }

    private async Task<List<double>> DistinctAsync(string market, string series) =>
        [
            .. (await Client.Get($"{market}/series/{series}"))
                .Expect(200)
                .List("values")
                .Select(value => value.Number("value"))
                .Distinct(),
        ];

    /// <summary>One desk and one pair of sources for all these tests, which run one at a time.</summary>
    public sealed class Setting : IAsyncLifetime
    {
        internal static readonly Instant Morning = Instant.FromUtc(2025, 1, 10, 9, 0);

        private (FakeSources Sources, Desk Desk)? started;

        internal LogCapture Log { get; } = new();

        internal Desk Desk => Started.Desk;

        private (FakeSources Sources, Desk Desk) Started =>
            started ?? throw new InvalidOperationException("The desk has not started.");

        public async ValueTask InitializeAsync()
        {
            var sources = await FakeSources.StartAsync();
            var desk = await Desk.StartAsync(
                Store.Sqlite,
                services =>
                {
                    new SetClock(Morning).AddTo(services);
                    Log.AddTo(services);
                },
                [.. sources.Settings, LogCapture.Everything]
            );
            started = (sources, desk);
            var settings = desk.Services.GetRequiredService<SourceSettings>();
            Assert.All([settings.EnergyChartsAddress, settings.EntsoeAddress], address =>
                Assert.StartsWith("http://127.0.0.1:", address, StringComparison.Ordinal)
            );
        }

        public async ValueTask DisposeAsync()
        {
            await Desk.DisposeAsync();
            await Started.Sources.DisposeAsync();
        }

        internal FakeSources Reset()
        {
            var sources = Started.Sources;
            sources.Requests.Clear();
            (sources.Interfere, sources.Newest) = (_ => null, Morning.InUtc().Date);
            return sources;
        }
    }
}
