using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Infrastructure.Jobs;

/// <summary>
/// Starts daily jobs when they are due, records how each attempt ended, and retries. Every instance does this, each
/// step in one transaction under the market's lock, so a step happens once. Of the runs missed while no instance was
/// up, the latest is made up.
/// </summary>
internal sealed partial class DailyRunner(
    Database database,
    JobQueue queue,
    IEnumerable<IJobHandler> handlers,
    Telemetry telemetry,
    ILogger<DailyRunner> log
)
{
    private readonly Dictionary<string, IDailyJobHandler> byKind = handlers
        .OfType<IDailyJobHandler>()
        .ToDictionary(handler => handler.Kind);

    public async Task AdvanceAsync(CancellationToken cancellation)
    {
        await using var reader = database.Open();
        var now = database.Now;
        var markets = await DueJobs(reader, now)
            .Select(daily => daily.Market)
            .Union(DueRuns(reader, now).Select(run => run.Market))
            .ToListAsync(cancellation);
        foreach (var market in markets)
        {
            await database.WriteAsync(Caller.Service, db => AdvanceAsync(db, market, now, cancellation), cancellation);
        }
    }

    private static IQueryable<DailyJobRow> DueJobs(DeskContext db, Instant now) =>
        db.DailyJobs.Where(daily => daily.NextRunAt <= now);

    /// <summary>The runs whose attempt has ended, or whose next one is due.</summary>
    private static IQueryable<DailyRunRow> DueRuns(DeskContext db, Instant now) =>
        db.DailyRuns.Where(run =>
            (run.Status == DailyRunStatus.Retrying && run.NextAttemptAt <= now)
            || (
                run.Status == DailyRunStatus.Running
                && !db.Jobs.Any(job => job.Id == run.JobId && job.FinishedAt == null)
            )
        );

    private async Task<int> AdvanceAsync(DeskContext db, string id, Instant now, CancellationToken cancellation)
    {
        await DailyJobs.LockAsync(database, db, id, cancellation);
        var market = (await MarketStore.RowAsync(db, id, cancellation)).ToMarket();
        var dailyJobs = await db.DailyJobs.AsTracking().Where(daily => daily.Market == id).ToListAsync(cancellation);
        foreach (
            var run in await DueRuns(db, now).AsTracking().Where(run => run.Market == id).ToListAsync(cancellation)
        )
        {
            var daily = dailyJobs.Find(daily => daily.Name == run.Name);
            var deadline = HandlerOf(run.Name).Deadline(market.Day(run.Date));
            if (run.Status == DailyRunStatus.Running)
            {
                var job = await db.Jobs.SingleOrDefaultAsync(job => job.Id == run.JobId, cancellation);
                Conclude(run, job, now, daily is null ? now : deadline);
            }
            else if (daily is not null && now < deadline)
            {
                await AttemptAsync(db, daily, run, now, cancellation);
            }
            else
            {
                (run.Status, run.NextAttemptAt) = (DailyRunStatus.Failed, null);
            }
        }

        foreach (var daily in dailyJobs.Where(daily => daily.NextRunAt <= now))
        {
            await StartAsync(db, market, daily, now, cancellation);
        }

        return await db.SaveChangesAsync(cancellation);
    }

    private async Task StartAsync(
        DeskContext db,
        Market market,
        DailyJobRow daily,
        Instant now,
        CancellationToken cancellation
    )
    {
        daily.NextRunAt = DailyJobs.NextRun(market, LocalTime.FromTimeOnly(daily.At), now);

        // The latest time due was on the day before the next, and was for the day after that.
        var date = market.DateOf(daily.NextRunAt);
        var run = await db
            .DailyRuns.AsTracking()
            .SingleOrDefaultAsync(
                run => run.Market == daily.Market && run.Date == date && run.Name == daily.Name,
                cancellation
            )
            ?? db.DailyRuns.Add(
                new DailyRunRow
                {
                    Market = daily.Market,
                    Date = date,
                    Name = daily.Name,
                }
            ).Entity;
        var isUnderWay = run is { Status: DailyRunStatus.Running, Attempts: > 0 };
        if (!isUnderWay && !(run.Status == DailyRunStatus.Done && HandlerOf(daily.Name).IsOnceADay))
        {
            run.Attempts = 0;
            await AttemptAsync(db, daily, run, now, cancellation);
        }
    }

    private async Task AttemptAsync(
        DeskContext db,
        DailyJobRow daily,
        DailyRunRow run,
        Instant now,
        CancellationToken cancellation
    )
    {
        var handler = HandlerOf(daily.Name);
        var request = handler.AttemptRequest(daily.Request, run.Date, run.Attempts);
        var job = new NewJob(handler.Kind, daily.Market, request) { IsShared = true };
        run.JobId = await queue.AddAsync(db, job, daily.Author, cancellation);
        (run.Status, run.Attempts, run.AttemptedAt, run.NextAttemptAt) = (
            DailyRunStatus.Running,
            run.Attempts + 1,
            now,
            null
        );
    }

    /// <param name="job">Null if it ended so long ago that it is forgotten.</param>
    private void Conclude(DailyRunRow run, JobRow? job, Instant now, Instant deadline)
    {
        var handler = HandlerOf(run.Name);
        var problem = job is { Status: JobStatus.Done, Result: { } result }
            ? handler.Shortcoming(result, run.Date)
            : new JobProblem(
                job?.ProblemKind,
                job?.ProblemCode ?? "unknown-job",
                job?.ProblemDetail ?? "Its job is no longer kept."
            );
        (run.ProblemKind, run.ProblemCode, run.ProblemDetail) = (problem?.Kind, problem?.Code, problem?.Detail);
        telemetry.RecordDailyAttempt(run.Market, DailyJobName.Parse(run.Name), problem?.Code ?? "done");
        if (problem is null || (job?.Status == JobStatus.Done && !handler.RetriesShortcomings))
        {
            (run.Status, run.Result) = (DailyRunStatus.Done, job?.Result);
        }
        else
        {
            var next = now + handler.RetryDelay(run.Attempts, deadline - now);
            run.NextAttemptAt = next < deadline && job?.Status != JobStatus.Cancelled ? next : null;
            run.Status = run.NextAttemptAt is null ? DailyRunStatus.Failed : DailyRunStatus.Retrying;
        }

        if (problem is not null)
        {
            LogProblem(run.Name, run.Market, run.Date.Iso(), run.Status, problem.Detail);
        }
    }

    private IDailyJobHandler HandlerOf(string name) => byKind[DailyJobName.Parse(name).Kind];

    [LoggerMessage(LogLevel.Warning, "Daily job {Name} of {Market} for {Date} is {Status}: {Detail}")]
    private partial void LogProblem(string name, string market, string date, DailyRunStatus status, string detail);
}
