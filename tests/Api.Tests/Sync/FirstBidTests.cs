using NodaTime;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Sync;

/// <summary>A new user's first morning.</summary>
public sealed class FirstBidTests
{
    private const string Market = "/v1/markets/DE-LU";
    private const string Bids = $"{Market}/days/2025-01-11/bids?dryRun=true";
    private const string Battery = """{"battery":{"capacityMwh":2,"powerMw":1}}""";

    private readonly SetClock clock = new(SyncDesk.Morning);

    [Fact]
    public async Task One_sync_and_one_request_lead_from_an_empty_database_to_tomorrows_order_sheet()
    {
        await using var sources = await GeneratedSources.StartAsync();
        await using var desk = await Desk.StartAsync(Store.Sqlite, clock.AddTo, sources.Settings);
        Assert.Empty(sources.Requests);

        var sync = await desk.Client.SyncAsync(Market, """{"weather":true}""");
        var sheet = await desk.Client.Post($"{Bids}&format=csv", Battery);

        Assert.True(sheet.Status == 200, sheet.Text);
        string[][] rows = [.. sheet.Text.Trim().Split('\n').Select(row => row.Split(','))];
        var (side, start) = (Array.IndexOf(rows[0], "side"), Array.IndexOf(rows[0], "start"));
        Assert.Equal(["buy", "sell"], rows[1..].Select(row => row[side]).Distinct().Order());
        Assert.All(rows[1..], row => Assert.StartsWith("2025-01-11T", row[start], StringComparison.Ordinal));
        Assert.Contains("weather", sheet.Text, StringComparison.Ordinal);
        Assert.DoesNotContain(sync.List("checks"), check => check.Text("severity") == "stop");
        var inputs = (await desk.Client.Post(Bids, Battery)).Expect(200).List("model.inputs");
        Assert.Equal(
            ["load", "wind", "solar"],
            inputs.Where(input => input.Text("status") == "estimated").Select(input => input.Text("series"))
        );
    }

    [Fact]
    public async Task A_sync_judges_its_newest_days_by_the_older_ones_that_it_fetched_after_them()
    {
        await using var sources = await GeneratedSources.StartAsync();
        await using var desk = await Desk.StartAsync(Store.Sqlite, clock.AddTo, sources.Settings);
        var newYear = Instant.FromUtc(2024, 12, 31, 23, 0);
        sources.Hourly = (type, hour) => GeneratedSources.Hourly(type, hour) / (hour >= newYear ? 1000 : 1);

        var sync = await desk.Client.SyncAsync(Market, """{"from":"2024-11-01","to":"2025-01-02","series":["load"]}""");

        var check = Assert.Single(sync.List("checks"));
        Assert.Equal(
            ("load", "wrong-unit", "stop", "2025-01-02", 2),
            (check.Text("series"), check.Text("code"), check.Text("severity"), check.Text("date"), check.Number("days"))
        );
    }
}
