using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using NodaTime;
using SpreadDesk.Api.Tests.Books;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Api.Tests.Operations;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Sync;

/// <summary>It is 10:00 on 2025-01-10. The routine is due at 10:30, and the gate closes at 12:00.</summary>
public sealed class RoutineTests
{
    private const string Market = "/v1/markets/DE-LU";
    private const string Routine = $"{Market}/routines/main";
    private const string Tomorrow = $"{Market}/days/2025-01-11";
    private const string Bid = """{"orderType":"market","battery":{"capacityMwh":2}}""";
    private const string Fetching = $$"""{"sync":{},"bid":{{Bid}}}""";

    private readonly SetClock clock = new(SyncDesk.Morning);

    [Fact]
    public async Task Two_instances_retry_until_the_inputs_are_in_and_store_one_bid()
    {
        await using var sources = await GeneratedSources.StartAsync();
        await using var one = await Desk.StartAsync(Store.Postgres, clock.AddTo, sources.Settings);
        await using var other = await Desk.StartAsync(one.Storage, clock.AddTo, sources.Settings);
        using var metrics = new Measurements(one);
        using var otherMetrics = new Measurements(other);
        var set = (await one.Client.Put(Routine, Fetching)).Expect(200);
        Assert.Equal("2025-01-10T10:30:00+01:00", set.Text("nextRunAt"));
        Assert.Empty(sources.Requests);

        var early = await AttemptAsync(other, "10:30", 1);
        metrics.Collect();
        sources.Interfere = _ => Results.StatusCode(503);
        var down = await AttemptAsync(one, "10:35", 2);
        (sources.Interfere, sources.ForecastDaysAhead) = (_ => null, 1);
        var done = await AttemptAsync(other, "10:40", 3);
        metrics.Collect();

        Assert.Equal(("retrying", "missing-forecast"), StateOf(early));
        Assert.Equal("2025-01-10T10:35:00+01:00", early.Text("nextAttemptAt"));
        Assert.Equal(("retrying", "source-unavailable"), StateOf(down));
        Assert.Equal(("done", null), StateOf(done));
        var bid = Assert.Single(await BidsAsync(one));
        Assert.Equal($"/v1/bids/{bid.Text("id")}", done.Text("bid"));
        Assert.Equal(done.Text("bid"), (await one.Client.Get(done.Text("job"))).Expect(200).Text("result"));
        Assert.Equal(("main", 2), (bid.Text("book"), bid.Number("request.battery.capacityMwh")));
        Assert.Equal([1.0, 0], metrics.Of("spreaddesk.daily.failing", "DE-LU", "morning", "main"));
        Assert.All(["missing-forecast", "source-unavailable", "done"], outcome =>
            Assert.Single(new[] { metrics, otherMetrics }.SelectMany(of => of.Of("spreaddesk.daily.attempts", outcome)))
        );

        // Setting it to a later time does not make it bid twice for a day.
        (await one.Client.Put(Routine, """{"at":"11:00"}""")).Expect(200);
        clock.Now = At("11:00");
        var after = await other.Client.Until(Routine, now => now.Text("nextRunAt") == "2025-01-11T11:00:00+01:00");
        Assert.Equal(done.ToString(), after.Text("latestRun"));
    }

    [Fact]
    public async Task A_stop_is_never_bid_on_even_at_the_last_attempt()
    {
        await using var sources = await GeneratedSources.StartAsync();
        await using var desk = await Desk.StartAsync(Store.Sqlite, clock.AddTo, sources.Settings);
        var midnight = Instant.FromUtc(2025, 1, 10, 23, 0);
        sources.ForecastDaysAhead = 1;
        sources.Hourly = (type, hour) =>
            GeneratedSources.Hourly(type, hour) / (type == "load" && hour >= midnight ? 1000 : 1);
        (await desk.Client.Put(Routine, Fetching)).Expect(200);

        var first = await AttemptAsync(desk, "10:30", 1);
        var last = await AttemptAsync(desk, "11:59", 2);

        Assert.Equal(("retrying", "suspect-input"), StateOf(first));
        Assert.Equal(("failed", "suspect-input"), StateOf(last));
        Assert.Contains("GW", last.Text("problem.detail"), StringComparison.Ordinal);
        Assert.Empty(await BidsAsync(desk));
    }

    [Fact]
    public async Task Spoilt_weather_stops_it_until_the_right_values_are_posted()
    {
        await using var sources = await GeneratedSources.StartAsync();
        await using var desk = await Desk.StartAsync(Store.Sqlite, clock.AddTo, sources.Settings);
        var midnight = Instant.FromUtc(2025, 1, 10, 23, 0);
        sources.Weather = (variable, hour, daysBack) =>
            GeneratedSources.Weather(variable, hour, daysBack)
            + (variable == "temperature_2m" && hour >= midnight ? 273.15 : 0);
        var site = """{"sites":[{"name":"town","latitude":52,"longitude":10}]}""";
        (await desk.Client.Put($"{Market}/weather-sites", site)).Expect(200);
        (await desk.Client.Put(Routine, $$"""{"sync":{"weather":true},"bid":{{Bid}}}""")).Expect(200);
        var right = Enumerable
            .Range(0, 24)
            .Select(hour => GeneratedSources.Weather("temperature_2m", midnight + Duration.FromHours(hour), 0));

        var stopped = await AttemptAsync(desk, "10:30", 1);
        var posted = new Dictionary<string, IEnumerable<double>> { ["temperature.town"] = right };
        (await desk.Client.Post($"{Tomorrow}/forecasts", posted)).Expect(200);
        var done = await AttemptAsync(desk, "10:35", 2);

        Assert.Equal(("retrying", "suspect-input"), StateOf(stopped));
        Assert.Equal(("done", null), StateOf(done));
        Assert.Contains("weather", Assert.Single(await BidsAsync(desk)).Text("warnings"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_source_that_hangs_is_given_up_near_the_gate_and_the_bid_is_made_from_what_is_stored()
    {
        await using var sources = await GeneratedSources.StartAsync();
        await using var desk = await Desk.StartAsync(Store.Sqlite, clock.AddTo, sources.Settings);
        using var metrics = new Measurements(desk);
        sources.ForecastDaysAhead = 1;
        await desk.Client.SyncAsync(Market, "{}");
        (await desk.Client.Put(Routine, Fetching)).Expect(200);

        sources.Interfere = _ => Results.StatusCode(503);
        var waiting = await AttemptAsync(desk, "11:29", 1);
        sources.Interfere = _ => new NoAnswer();
        var done = await AttemptAsync(desk, "11:59:57", 2);
        metrics.Collect();

        Assert.Equal(("retrying", "source-unavailable"), StateOf(waiting));
        Assert.Equal(("done", "source-unavailable"), StateOf(done));
        Assert.Contains("after 1 s", done.Text("problem.detail"), StringComparison.Ordinal);
        Assert.Single(await BidsAsync(desk));
        Assert.Equal([1.0], metrics.Of("spreaddesk.daily.failing", "morning"));
    }

    [Fact]
    public async Task An_input_that_the_model_can_do_without_is_waited_for_until_half_an_hour_before_the_gate()
    {
        var values = GeneratedData.Values(new LocalDate(2025, 1, 11), daysBefore: 130);
        await using var desk = await Desk.StartAsync(Store.Sqlite, clock.AddTo);
        var known = values[0] with { Points = [.. values[0].Points.SkipLast(24)] };
        var vendor = values[2] with
        {
            Series = Series.Of(SeriesKind.Custom, "vendor"),
            Points =
            [
                .. values[2]
                    .Points.SkipLast(24)
                    .Select(point => new SeriesPoint(point.Quarter, 60, Math.Sqrt(point.Value))),
            ],
        };
        var market = await desk.NewMarketAsync([known, vendor, .. values[1..]]);
        (await desk.Client.Put($"{market}/routines/main", $$"""{"bid":{{Bid}}}""")).Expect(200);

        var waiting = await AttemptAsync(desk, "11:00", 1, market);
        var done = await AttemptAsync(desk, "11:30", 2, market);

        Assert.Equal(("retrying", "missing-forecast"), StateOf(waiting));
        Assert.Equal(("done", "missing-forecast"), StateOf(done));
        Assert.Contains("custom.vendor", done.Text("problem.detail"), StringComparison.Ordinal);
        (await desk.Client.Get(done.Text("bid"))).Expect(200);
    }

    [Fact]
    public async Task No_bid_is_stored_if_the_gate_closes_during_an_attempt()
    {
        await using var sources = await GeneratedSources.StartAsync();
        await using var desk = await Desk.StartAsync(Store.Sqlite, clock.AddTo, sources.Settings);
        sources.ForecastDaysAhead = 1;
        sources.Interfere = _ =>
        {
            clock.Now = At("12:00");
            return null;
        };
        (await desk.Client.Put(Routine, Fetching)).Expect(200);

        Assert.Equal(("failed", "gate-closed"), StateOf(await AttemptAsync(desk, "10:30", 1)));
        Assert.Empty(await BidsAsync(desk));
    }

    [Fact]
    public async Task A_bid_that_the_trader_makes_while_it_is_retrying_stands_but_an_earlier_one_does_not()
    {
        await using var desk = await Desk.StartAsync(Store.Sqlite, clock.AddTo);
        (await desk.Client.Put(Routine, "{}")).Expect(200);
        (await desk.Client.Post($"{Tomorrow}/bids", BidTests.Request())).Expect(201);

        var failing = await AttemptAsync(desk, "10:30", 1);
        var own = await desk.Client.Post($"{Tomorrow}/bids", BidTests.Request());
        var done = await AttemptAsync(desk, "10:35", 2);

        Assert.Equal(("retrying", "insufficient-history"), StateOf(failing));
        Assert.Equal(("done", own.Headers.Location?.ToString()), (done.Text("status"), done.Text("bid")));
        Assert.Equal(2, (await BidsAsync(desk)).Length);
    }

    [Theory, EachStore]
    public async Task Routines_are_set_listed_and_removed_by_book_and_a_removed_one_stops_retrying(Store store)
    {
        const string Other = $"{Market}/routines/north%2F2%20h";
        await using var desk = await Desk.StartAsync(store, clock.AddTo);
        (await desk.Client.Put(Routine, "{}")).Expect(200);
        (await desk.Client.Put(Other, new { at = "11:45" })).Expect(200);
        await AttemptAsync(desk, "10:30", 1);
        var both = (await desk.Client.Get($"{Market}/routines")).Expect(200).List("items");

        Assert.Equal(204, (await desk.Client.Delete(Routine)).Status);

        Assert.Equal(
            [("main", "10:30"), ("north/2 h", "11:45")],
            both.Select(one => (one.Text("book"), one.Text("at")))
        );
        Assert.Equal("failed", (await desk.Client.Get(Tomorrow)).Expect(200).Text("runs.0.status"));
        (await desk.Client.Get(Routine)).ExpectProblem(404, "no-routine");
        (await desk.Client.Delete(Routine)).ExpectProblem(404, "no-routine");
        Assert.Equal("north/2 h", (await desk.Client.Get(Other)).Expect(200).Text("bid.book"));
    }

    [Theory]
    [InlineData("""{"at":"12:00"}""", "before DE-LU's gate closure")]
    [InlineData("""{"at":"soon"}""", "'at'")]
    [InlineData("""{"sync":{"to":"2025-01-11"}}""", "'sync.to'")]
    [InlineData("""{"bid":{"acceptSuspectInputs":true}}""", "by hand")]
    [InlineData("""{"bid":{"book":"other"}}""", "'bid.book'")]
    [InlineData("""{"bid":{"model":{"prices":[1,2]}}}""", "one day's prices")]
    [InlineData("""{"bid":{"view":{"prices":[1,2]}}}""", "one day's prices")]
    [InlineData("""{"bid":{"battery":{"efficiency":2}}}""", "efficiency")]
    public async Task A_wrong_routine_is_refused_when_it_is_set(string body, string phrase)
    {
        var client = (await Stores.SharedDeskAsync()).Client;

        (await client.Put(Routine, body)).ExpectProblem(400, "invalid-field", phrase);

        (await client.Get(Routine)).ExpectProblem(404, "no-routine");
    }

    private static Instant At(string time) =>
        Instant.FromDateTimeOffset(DateTimeOffset.Parse($"2025-01-10T{time}+01:00", CultureInfo.InvariantCulture));

    private static (string Status, string? Code) StateOf(JsonElement run) =>
        (run.Text("status"), run.IsNull("problem") ? null : run.Text("problem.code"));

    private static async Task<JsonElement[]> BidsAsync(Desk desk) =>
        (await desk.Client.Get($"{Tomorrow}/bids")).Expect(200).List("items");

    private async Task<JsonElement> AttemptAsync(Desk desk, string time, int number, string market = Market)
    {
        clock.Now = At(time);
        var day = await desk.Client.Until($"{market}/days/2025-01-11", day =>
            day.List("runs") is [var run]
            && run.Text("status") != "running"
            && (run.Text("status") != "retrying" || run.Number("attempts") == number)
        );
        Assert.Equal(number, day.Number("runs.0.attempts"));
        return day.At("runs.0");
    }

    private sealed class NoAnswer : IResult
    {
        public Task ExecuteAsync(HttpContext httpContext) => Task.Delay(Timeout.Infinite, httpContext.RequestAborted);
    }
}
