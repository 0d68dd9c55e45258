using Microsoft.Extensions.DependencyInjection;
using NodaTime;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Operations;

public sealed class JobTests
{
    [Theory]
    [EachStore]
    public async Task A_job_that_a_shutdown_interrupts_is_finished_after_the_next_start(Store store)
    {
        var (storage, jobs) = (Stores.NewDatabase(store), new TestJobs());
        string job;
        await using (var first = await Desk.StartAsync(storage, jobs.AddTo))
        {
            job = await TestJobs.QueueAsync(first, "1", "2");
            await jobs.StartedAsync();
        }

        await using var second = await Desk.StartAsync(storage, jobs.Release().AddTo);

        await second.Client.Until(job, state => state.Text("status") == "done");
        Assert.Equal("1", await jobs.InterruptedAsync());
        Assert.Equal("[1,2]", (await second.Client.Get($"{job}/result")).Text);
    }

    [Fact]
    public async Task Cancelling_stops_the_running_part_and_a_fault_fails_its_job_without_telling_the_cause()
    {
        var (jobs, log) = (new TestJobs(), new LogCapture());
        await using var desk = await Desk.StartAsync(Store.Sqlite, (Action<IServiceCollection>)jobs.AddTo + log.AddTo);
        var (cancelled, failing) = (await TestJobs.QueueAsync(desk, "1", "2"), await TestJobs.QueueAsync(desk, "3"));
        await jobs.StartedAsync();

        Assert.Equal("cancelled", (await desk.Client.Delete(cancelled)).Expect(200).Text("status"));
        Assert.Equal(("1", "3"), (await jobs.InterruptedAsync(), await jobs.StartedAsync()));
        jobs.Release(new InvalidOperationException("inner detail"));

        var failed = await desk.Client.Until(failing, state => state.Text("status") == "failed");
        Assert.Equal("internal-error", failed.Text("problem.code"));
        Assert.DoesNotContain("inner detail", failed.ToString(), StringComparison.Ordinal);
        Assert.Contains("inner detail", log.Text, StringComparison.Ordinal);
    }

    [Theory]
    [EachStore]
    public async Task A_daily_job_keeps_the_market_clock_and_missed_runs_are_made_up_once(Store store)
    {
        var clock = new SetClock(Instant.FromUtc(2024, 3, 30, 13, 0));
        await using var desk = await Desk.StartAsync(
            store,
            (Action<IServiceCollection>)clock.AddTo + new TestJobs().Release().AddTo
        );
        var (daily, queue, germany) = (
            desk.Services.GetRequiredService<DailyJobs>(),
            desk.Services.GetRequiredService<JobQueue>(),
            RealData.Germany
        );
        var runner = desk.Services.GetRequiredService<DailyRunner>();
        var set = await daily.SetAsync(
            germany,
            new(TestJobs.Name),
            "{}",
            new LocalTime(13, 15),
            new Caller("tester"),
            default
        );
        Assert.Equal(Instant.FromUtc(2024, 3, 31, 11, 15), set.NextRunAt);

        Assert.Empty(await RunsByAsync(set.NextRunAt - Duration.FromSeconds(1)));
        var run = Assert.Single(await RunsByAsync(set.NextRunAt + Duration.FromDays(3)));

        Assert.Equal("tester", run.Author);
        Assert.Equal(
            Instant.FromUtc(2024, 4, 4, 11, 15),
            (await daily.FindAsync(germany, new(TestJobs.Name), default))?.NextRunAt
        );

        async Task<List<Job>> RunsByAsync(Instant now)
        {
            // Several at once, as several instances would.
            clock.Now = now;
            await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(() => runner.AdvanceAsync(default))));
            return await queue.ListAsync(TestJobs.Name, null, 0, 10, default);
        }
    }

    [Theory]
    [EachStore]
    public async Task Housekeeping_forgets_jobs_and_receipts_after_a_week_and_fits_after_100_days_and_keeps_the_rest(
        Store store
    )
    {
        var clock = new SetClock(Instant.FromUtc(2024, 7, 1, 0, 0));
        await using var desk = await Desk.StartAsync(store, clock.AddTo);
        var (client, database, start) = (desk.Client, desk.Services.GetRequiredService<Database>(), clock.Now);
        (await client.Post($"/v1/markets/DE-LU/{SampleDay.Path}/prices", new { prices = SampleDay.Curve })).Expect(200);
        await client.Follow(
            await client.Post(SampleDay.SchedulesInGermany, SampleDay.GivenPrices, ("Prefer", "respond-async"))
        );
        await client.Follow(
            await client.Post(
                "/v1/backtests",
                new
                {
                    market = "DE-LU",
                    from = "2024-06-12",
                    to = "2024-06-12",
                }
            )
        );
        desk.Services.GetRequiredService<IFitStore>().Save(Fingerprint.Of("a fit"), "test", [1]);

        clock.Now = start + Duration.FromDays(6);
        await Housekeeping.TidyAsync(database, ["schedule"], default);
        await AssertLeftAsync(afterDays: 6, (Jobs: 2, Receipts: 1, Fits: 1));
        await AssertLeftAsync(afterDays: 8, (Jobs: 1, Receipts: 0, Fits: 1));
        await AssertLeftAsync(afterDays: 101, (Jobs: 1, Receipts: 0, Fits: 0));

        Assert.Single((await client.Get("/v1/backtests")).Expect(200).List("items"));
        Assert.False((await client.Get($"{SampleDay.SchedulesInGermany}/latest")).Expect(200).IsNull("realisedPayoff"));

        async Task AssertLeftAsync(int afterDays, (int Jobs, int Receipts, int Fits) expected)
        {
            clock.Now = start + Duration.FromDays(afterDays);
            await using var db = database.Open();
            await Eventually.TrueAsync(() => expected == (db.Jobs.Count(), db.Receipts.Count(), db.Fits.Count()));
        }
    }
}
