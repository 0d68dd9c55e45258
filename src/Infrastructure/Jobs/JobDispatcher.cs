using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using NodaTime;
using Quartz;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Infrastructure.Jobs;

/// <summary>
/// Offers undone parts to Quartz, round after round. Every instance runs one, and a part that is already offered is
/// left alone, so a crash at any moment loses nothing.
/// </summary>
internal sealed partial class JobDispatcher(
    Database database,
    DailyRunner dailyRunner,
    JobSignal signal,
    IEnumerable<IJobHandler> handlers,
    Telemetry telemetry,
    ILogger<JobDispatcher> log
)
{
    /// <summary>
    /// Enough to keep this many instances on one job, and few enough that a later job soon gets a turn.
    /// </summary>
    private const int PartsOfferedAtOnce = 8;

    private static readonly TimeSpan RoundEvery = TimeSpan.FromSeconds(1);
    private static readonly Duration TidyEvery = Duration.FromHours(1);

    private readonly Dictionary<string, IJobHandler> byKind = handlers.ToDictionary(handler => handler.Kind);
    private Instant nextTidy = Instant.MinValue;

    public async Task RunAsync(IScheduler scheduler, CancellationToken stopping)
    {
        var isPaused = false;
        while (true)
        {
            try
            {
                await dailyRunner.AdvanceAsync(stopping);
                await OfferPartsAsync(scheduler, stopping);
                await TidyIfDueAsync(stopping);
                if (isPaused)
                {
                    LogResumed();
                }

                isPaused = false;
            }
            catch (Exception exception)
            {
                stopping.ThrowIfCancellationRequested();
                if (!isPaused)
                {
                    LogPaused(DatabaseOutage.Caused(exception) ? null : exception);
                }

                isPaused = true;
            }

            await signal.WaitAsync(RoundEvery, stopping);
        }
    }

    private static async Task OfferAsync(IScheduler scheduler, JobKey key, JobLane lane, CancellationToken stopping)
    {
        var trigger = TriggerBuilder
            .Create()
            .WithExecutionGroup(lane.ToString())
            .WithSimpleSchedule(once => once.WithMisfireInstruction(SimpleTriggerMisfireInstruction.IgnoreMisfires))
            .StartNow();
        try
        {
            await scheduler.ScheduleJob(
                JobBuilder.Create<PartRunner>().WithIdentity(key).RequestRecovery().Build(),
                trigger.Build(),
                default,
                stopping
            );
        }
        catch (ObjectAlreadyExistsException)
        {
            // Another instance offered it first.
        }
    }

    private async Task OfferPartsAsync(IScheduler scheduler, CancellationToken stopping)
    {
        await using var db = database.Open();
        var jobs = await db
            .Jobs.Active()
            .OrderBy(job => job.CreatedAt)
            .Select(job => new
            {
                job.Id,
                job.Kind,
                Undone = job.Parts.Where(part => part.Output == null).Select(part => part.Index).ToList(),
            })
            .ToListAsync(stopping);
        telemetry.RecordQueue(jobs.Count, jobs.Sum(job => job.Undone.Count));
        if (jobs.Count == 0)
        {
            return;
        }

        // Quartz parks a trigger for good when it has failed to fire it a few times, and its part would never be
        // offered again.
        await scheduler.ResetTriggersFromErrorState(GroupMatcher<TriggerKey>.AnyGroup(), stopping);
        var offered = await scheduler.GetJobKeys(GroupMatcher<JobKey>.AnyGroup(), stopping);
        foreach (var job in jobs.Where(job => byKind.ContainsKey(job.Kind)))
        {
            // With every part done, only the conclusion is left, and any part's runner draws it.
            var next = job.Undone.Order().Take(PartsOfferedAtOnce).DefaultIfEmpty(0);
            foreach (var key in next.Select(part => PartRunner.KeyOf(job.Id, part)).Except(offered))
            {
                await OfferAsync(scheduler, key, byKind[job.Kind].Lane, stopping);
            }
        }
    }

    private async Task TidyIfDueAsync(CancellationToken stopping)
    {
        if (database.Now >= nextTidy)
        {
            nextTidy = database.Now + TidyEvery;
            await Housekeeping.TidyAsync(
                database,
                [.. byKind.Values.Where(handler => !handler.IsKept).Select(handler => handler.Kind)],
                stopping
            );
        }
    }

    [LoggerMessage(LogLevel.Warning, "Jobs cannot be dispatched; trying again every second")]
    private partial void LogPaused(Exception? exception);

    [LoggerMessage(LogLevel.Information, "Jobs are being dispatched again")]
    private partial void LogResumed();
}
