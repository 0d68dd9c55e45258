using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Quartz;
using Quartz.Extensibility;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Infrastructure;

/// <summary>
/// Sets the database up at start, then runs jobs until shutdown. A database that is away at start is waited for in the
/// background; any other failure, such as a wrong password, stops the service.
/// </summary>
internal sealed partial class StoreLifetime(
    Database database,
    ISchedulerFactory schedulers,
    IJobStore jobStore,
    JobDispatcher dispatcher,
    ILogger<StoreLifetime> log
) : BackgroundService
{
    private static readonly TimeSpan RetryEvery = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongestShutdown = TimeSpan.FromSeconds(5);

    private readonly TaskCompletionSource ready = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes when the tables are there and current.</summary>
    public Task Ready => ready.Task;

    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        await TrySetUpAsync(cancellationToken);
        await base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!Ready.IsCompleted)
        {
            await Task.Delay(RetryEvery, stoppingToken);
            await TrySetUpAsync(stoppingToken);
        }

        var scheduler = await schedulers.GetScheduler(stoppingToken);
        try
        {
            await dispatcher.RunAsync(scheduler, stoppingToken);
        }
        finally
        {
            await ShutDownAsync(scheduler);
        }
    }

    /// <summary>
    /// An interrupted part ends at once, but with the database away Quartz tries for ever to record that, or to learn
    /// whether its last commit went through, and it waits for the latter with no token. Leaving it loses nothing:
    /// another instance, or the next start, recovers its triggers as after a crash.
    /// </summary>
    private async Task ShutDownAsync(IScheduler scheduler)
    {
        using var timeout = new CancellationTokenSource(LongestShutdown);
        var token = timeout.Token;
        try
        {
            await Task.Run(() => scheduler.Shutdown(waitForJobsToComplete: true, token).AsTask(), token)
                .WaitAsync(token);
        }
        catch (OperationCanceledException)
        {
            LogAbandoned();
            await jobStore.Shutdown(CancellationToken.None);
        }
    }

    private async Task TrySetUpAsync(CancellationToken cancellation)
    {
        try
        {
            await using var setupLock = await database.LockForSetupAsync(cancellation);
            foreach (var migration in await Schema.UpgradeAsync(database, cancellation))
            {
                LogMigrated(migration);
            }

            // Under the lock too, since Quartz creates its own tables.
            await (await schedulers.GetScheduler(cancellation)).Start(cancellation);
            LogReady(database.Description);
            ready.SetResult();
        }
        catch (Exception exception) when (DatabaseOutage.Caused(exception))
        {
            LogWaiting(database.Description, exception.GetBaseException().Message);
        }
    }

    [LoggerMessage(LogLevel.Information, "Applied migration {Migration}")]
    private partial void LogMigrated(string migration);

    [LoggerMessage(LogLevel.Information, "Storing data in {Database}")]
    private partial void LogReady(string database);

    [LoggerMessage(
        LogLevel.Warning,
        "Stopping without the job scheduler's last writes. Unfinished jobs will run again"
    )]
    private partial void LogAbandoned();

    [LoggerMessage(LogLevel.Warning, "Waiting for {Database}: {Cause}")]
    private partial void LogWaiting(string database, string cause);
}
