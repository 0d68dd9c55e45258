using System.Globalization;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;
using Quartz;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Infrastructure.Jobs;

/// <summary>
/// The Quartz job that runs one part, and concludes the whole job after its last. A part that is interrupted by
/// shutdown or by an outage is simply left undone, and a dispatcher offers it again. Quartz stores this class's name.
/// </summary>
internal sealed partial class PartRunner(
    Database database,
    JobQueue queue,
    JobSignal signal,
    IEnumerable<IJobHandler> handlers,
    ILogger<PartRunner> log
) : IJob
{
    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(500);

    public static JobKey KeyOf(Guid job, int part) => new(part.ToString(CultureInfo.InvariantCulture), job.ToString());

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default)
    {
        var (id, index) = (
            Guid.Parse(context.JobDetail.Key.Group),
            int.Parse(context.JobDetail.Key.Name, CultureInfo.InvariantCulture)
        );
        try
        {
            await RunOrFailAsync(id, index, cancellationToken);
            signal.Wake();
        }
        catch (Exception exception) when (cancellationToken.IsCancellationRequested || DatabaseOutage.Caused(exception))
        {
            LogInterrupted(id, index);
        }
    }

    private static IQueryable<JobPartRow> Undone(DeskContext db, Guid id) =>
        db.JobParts.Where(part => part.JobId == id && part.Output == null);

    private async Task RunOrFailAsync(Guid id, int index, CancellationToken stopping)
    {
        try
        {
            await RunAsync(id, index, stopping);
        }
        catch (RefusalException refusal)
        {
            await queue.EndAsync(
                id,
                JobStatus.Failed,
                null,
                new JobProblem(refusal.Kind, refusal.Code, refusal.Message),
                stopping
            );
        }
        catch (Exception exception) when (!stopping.IsCancellationRequested && !DatabaseOutage.Caused(exception))
        {
            LogFailed(exception, id, index);
            var problem = new JobProblem(
                null,
                "internal-error",
                $"The job failed through a fault in the service. Its log has the cause, under job {id}."
            );
            await queue.EndAsync(id, JobStatus.Failed, null, problem, stopping);
        }
    }

    private async Task RunAsync(Guid id, int index, CancellationToken stopping)
    {
        if (await queue.FindAsync(id, stopping) is not { Status: JobStatus.Queued or JobStatus.Running } job)
        {
            return;
        }

        var handler = handlers.Single(candidate => candidate.Kind == job.Kind);
        await using var db = database.Open();
        var own = Undone(db, id).Where(part => part.Index == index);
        if (await own.Select(part => part.Input).FirstOrDefaultAsync(stopping) is { } input)
        {
            await db
                .Jobs.Where(row => row.Id == id && row.Status == JobStatus.Queued)
                .ExecuteUpdateAsync(row => row.SetProperty(started => started.Status, JobStatus.Running), stopping);
            if (await RunWatchedAsync(handler, job, index, input, stopping) is not { } output)
            {
                return;
            }

            await own.ExecuteUpdateAsync(
                part => part.SetProperty(row => row.Output, output).SetProperty(row => row.Progress, 1),
                CancellationToken.None
            );
        }

        if (!await Undone(db, id).AnyAsync(stopping))
        {
            await queue.EndAsync(
                id,
                JobStatus.Done,
                handler.Conclude(job, await queue.OutputsAsync(id, stopping)),
                null,
                stopping
            );
        }
    }

    /// <returns>The part's output; null when the job ended meanwhile.</returns>
    private async Task<string?> RunWatchedAsync(
        IJobHandler handler,
        Job job,
        int index,
        string input,
        CancellationToken stopping
    )
    {
        using var activity = Telemetry
            .Activities.StartActivity($"job {job.Kind}")
            ?.SetTag("job.id", job.Id)
            .SetTag("job.part", index);
        using var unwanted = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var progress = 0.0;
        var running = Task.Run(
            () =>
                handler.RunAsync(
                    new JobPart(job, input, fraction => Volatile.Write(ref progress, fraction)),
                    unwanted.Token
                ),
            stopping
        );
        try
        {
            while (await Task.WhenAny(running, Task.Delay(ReportEvery, CancellationToken.None)) != running)
            {
                if (!await ReportAsync(job.Id, index, Math.Clamp(Volatile.Read(ref progress), 0, 0.99)))
                {
                    return null;
                }
            }

            return await running;
        }
        finally
        {
            await unwanted.CancelAsync();
            await ((Task)running).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <returns>Whether the job is still wanted. During an outage it is taken to be.</returns>
    private async Task<bool> ReportAsync(Guid id, int index, double progress)
    {
        try
        {
            await using var db = database.Open();
            await Undone(db, id)
                .Where(part => part.Index == index && part.Progress < progress)
                .ExecuteUpdateAsync(part => part.SetProperty(row => row.Progress, progress));
            return await db.Jobs.Active().AnyAsync(job => job.Id == id);
        }
        catch (Exception exception) when (DatabaseOutage.Caused(exception))
        {
            return true;
        }
    }

    [LoggerMessage(LogLevel.Warning, "Part {Part} of job {JobId} was interrupted, and will run again")]
    private partial void LogInterrupted(Guid jobId, int part);

    [LoggerMessage(LogLevel.Error, "Part {Part} of job {JobId} failed")]
    private partial void LogFailed(Exception exception, Guid jobId, int part);
}
