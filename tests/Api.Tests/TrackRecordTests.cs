using NodaTime;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests;

public sealed class TrackRecordTests
{
    [Theory, EachStore]
    public async Task The_record_counts_each_day_s_last_schedule_before_the_gate_and_warns_of_too_many_breaches(
        Store store
    )
    {
        var clock = new SetClock(Instant.FromUtc(2024, 6, 11, 9, 59));
        await using var desk = await Desk.StartAsync(store, clock.AddTo);
        var (client, market) = (desk.Client, await desk.NewMarketAsync());
        var counted = new List<string>();
        foreach (var date in new[] { "2024-06-12", "2024-06-13", "2024-06-14", "2024-06-15" })
        {
            await client.Post($"{market}/days/{date}/schedules", Sample.Given());
            counted.Add((await client.Post($"{market}/days/{date}/schedules", Sample.Given())).Json.Text("id"));
            await client.Post($"{market}/days/{date}/schedules?dryRun=true", Sample.Given());
            await client.Post($"{market}/days/{date}/schedules", Sample.Given("other"));
            clock.Now += Duration.FromMinutes(1);
            Assert.True(
                (await client.Post($"{market}/days/{date}/schedules", Sample.Given()))
                    .Json.At("afterGateClosure")
                    .GetBoolean()
            );
            clock.Now += Duration.FromMinutes((24 * 60) - 1);
        }

        foreach (var date in new[] { "2024-06-12", "2024-06-13", "2024-06-14" })
        {
            await client.Post($"{market}/days/{date}/prices", new { prices = Sample.Prices(high: 70) });
        }

        var record = (await client.Get($"{market}/track-record")).Expect(200);
        var warned = (await client.Post($"{market}/days/2024-06-16/schedules", Sample.Given())).Json;
        var fresh = (await client.Post($"{market}/days/2024-06-16/schedules", Sample.Given("fresh"))).Json;

        Assert.Equal(counted, record.List("days").Select(day => day.Text("scheduleId")));
        Assert.Equal(
            (3, 1, 300, 180),
            (
                record.Number("settledDays"),
                record.Number("unsettledDays"),
                record.Number("expectedPayoff"),
                record.Number("realisedPayoff")
            )
        );
        Assert.Equal((3, 0.05), (record.Number("dayBreaches.breaches"), record.Number("dayBreaches.promisedRate")));
        Assert.Equal("""["main","other"]""", record.Text("books"));
        Assert.Contains("too many to be chance", warned.Text("warnings"), StringComparison.Ordinal);
        Assert.DoesNotContain("too many to be chance", fresh.Text("warnings"), StringComparison.Ordinal);
    }
}
