using Microsoft.AspNetCore.Http;
using NodaTime;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Api.Tests.Operations;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Sync;

public sealed class DailySyncTests
{
    private const string Daily = "/v1/markets/FR/syncs/daily";
    private const string Tomorrow = "/v1/markets/FR/days/2025-01-11";

    private static readonly Instant Due = Instant.FromUtc(2025, 1, 10, 12, 15);

    private readonly SetClock clock = new(SyncDesk.Morning);

    [Theory]
    [EachStore]
    public async Task It_retries_until_the_day_is_in_and_shows_why_it_is_not(Store store)
    {
        await using var sources = await FakeSources.StartAsync();
        await using var desk = await Desk.StartAsync(store, clock.AddTo, sources.Settings);
        using var metrics = new Measurements(desk);
        var daily = await desk.Client.Put(Daily, """{"sync":{"from":"2024-12-20","series":["price"]}}""");
        Assert.Equal("2025-01-10T13:15:00+01:00", daily.Expect(200).Text("nextRunAt"));
        Assert.Empty(sources.Requests);

        var late = await AttemptAsync(desk, Due, 1);
        sources.Interfere = _ => Results.StatusCode(503);
        var down = await AttemptAsync(desk, Due + Duration.FromMinutes(5), 2);
        metrics.Collect();
        (sources.Interfere, sources.Newest) = (_ => null, new LocalDate(2025, 1, 11));
        sources.Requests.Clear();
        var done = await AttemptAsync(desk, Due + Duration.FromMinutes(40), 3);
        metrics.Collect();

        Assert.Equal(
            ("retrying", "day-not-in", "2025-01-10T13:20:00+01:00"),
            (late.Text("status"), late.Text("problem.code"), late.Text("nextAttemptAt"))
        );
        Assert.Equal(("retrying", "source-unavailable"), (down.Text("status"), down.Text("problem.code")));
        Assert.Equal("done", done.Text("status"));
        Assert.Contains("start=2025-01-10T23:00Z", Assert.Single(sources.Requests), StringComparison.Ordinal);
        Assert.Equal([1.0, 0], metrics.Of("spreaddesk.daily.failing", "FR", "sync"));
        Assert.Equal([1.0], metrics.Of("spreaddesk.daily.attempts", "FR", "source-unavailable"));
        var after = (await desk.Client.Get(Daily)).Expect(200);
        Assert.Equal(("2025-01-11T13:15:00+01:00", "done"), (after.Text("nextRunAt"), after.Text("latestRun.status")));
        Assert.Equal(204, (await desk.Client.Delete(Daily)).Status);
        (await desk.Client.Get(Daily)).ExpectProblem(404, "no-daily-sync");
    }

    [Fact]
    public async Task It_gives_up_at_the_next_gate_and_does_not_wait_for_a_series_that_the_zone_never_has()
    {
        await using var sources = await FakeSources.StartAsync();
        await using var desk = await Desk.StartAsync(Store.Sqlite, clock.AddTo, sources.Settings);
        sources.Interfere = context => context.Request.Query["production_type"] == "solar" ? Results.NotFound() : null;
        (await desk.Client.Put(Daily, new { sync = new { from = "2025-01-09" } })).Expect(200);

        await AttemptAsync(desk, Due, 1);
        var last = await AttemptAsync(desk, Instant.FromUtc(2025, 1, 11, 10, 58), 2);

        Assert.Equal("failed", last.Text("status"));
        Assert.Contains("price, load and wind for", last.Text("problem.detail"), StringComparison.Ordinal);
    }

    private async Task<System.Text.Json.JsonElement> AttemptAsync(Desk desk, Instant now, int number)
    {
        clock.Now = now;
        var day = await desk.Client.Until(Tomorrow, day =>
            day.List("runs") is [var run] && run.Number("attempts") == number && run.Text("status") != "running"
        );
        return day.At("runs.0");
    }
}
