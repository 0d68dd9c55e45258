using Microsoft.EntityFrameworkCore;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Infrastructure.Jobs;

/// <summary>
/// Jobs as their users see them. These tables are the truth; Quartz only decides which instance runs a part, and when.
/// </summary>
internal sealed class JobQueue(Database database, JobSignal signal)
{
    public const int MaxActiveJobs = 100;

    /// <exception cref="RefusalException">The queue is full.</exception>
    public async Task<Job> EnqueueAsync(NewJob job, Caller caller, CancellationToken cancellation)
    {
        var id = await database.WriteAsync(
            caller,
            async db =>
            {
                await database.LockAsync(db, "job queue", cancellation);
                return
                    await db.Jobs.Active().CountAsync(row => row.Author != Caller.Service.Name, cancellation)
                    < MaxActiveJobs
                    ? await AddAsync(db, job, caller.Name, cancellation)
                    : throw new RefusalException(
                        RefusalKind.Busy,
                        "queue-full",
                        $"{MaxActiveJobs} jobs are already queued or running. Wait for one to end, or cancel one."
                    );
            },
            cancellation
        );
        signal.Wake();
        return await FindAsync(id, cancellation) ?? throw new InvalidOperationException($"Job {id} is gone.");
    }

    /// <summary>
    /// Adds a job within the caller's transaction, whatever the queue's length. It starts at the dispatcher's next
    /// round.
    /// </summary>
    public async Task<Guid> AddAsync(DeskContext db, NewJob job, string author, CancellationToken cancellation)
    {
        var equal = db
            .Jobs.Active()
            .Where(row => row.Kind == job.Kind && row.Market == job.Market && row.Request == job.Request);
        if (job.IsShared && await equal.Select(row => (Guid?)row.Id).FirstOrDefaultAsync(cancellation) is { } shared)
        {
            return shared;
        }

        return db
            .Jobs.Add(
                new JobRow
                {
                    Id = Guid.CreateVersion7(),
                    Kind = job.Kind,
                    Market = job.Market,
                    Request = job.Request,
                    Author = author,
                    CreatedAt = database.Now,
                    Parts = [.. job.Parts.Select((input, index) => new JobPartRow { Index = index, Input = input })],
                }
            )
            .Entity.Id;
    }

    public async Task<Job?> FindAsync(Guid id, CancellationToken cancellation)
    {
        await using var db = database.Open();
        return await AsJobs(db.Jobs.Where(job => job.Id == id)).FirstOrDefaultAsync(cancellation);
    }

    /// <summary>Jobs of a kind, newest first, in one market or in all.</summary>
    public async Task<List<Job>> ListAsync(
        string kind,
        string? market,
        int offset,
        int limit,
        CancellationToken cancellation
    )
    {
        await using var db = database.Open();
        var jobs = db.Jobs.Where(job => job.Kind == kind && (market == null || job.Market == market));
        return await AsJobs(jobs.OrderByDescending(job => job.CreatedAt).ThenBy(job => job.Id).Skip(offset).Take(limit))
            .ToListAsync(cancellation);
    }

    /// <summary>The outputs of the parts that are done, in order.</summary>
    public async Task<List<string>> OutputsAsync(Guid id, CancellationToken cancellation)
    {
        await using var db = database.Open();
        var outputs = await db
            .JobParts.Where(part => part.JobId == id)
            .OrderBy(part => part.Index)
            .Select(part => part.Output)
            .ToListAsync(cancellation);
        return [.. outputs.OfType<string>()];
    }

    /// <summary>The job that an earlier attempt at the caller's request queued; null when there was none.</summary>
    public async Task<Job?> FindEarlierAttemptAsync(Caller caller, CancellationToken cancellation) =>
        await database.FindOutcomeAsync<Guid?>(caller, cancellation) is { } id
            ? await FindAsync(id, cancellation)
            : null;

    /// <summary>
    /// Parts that are running notice within a second, and store nothing more. A job that has ended stays as it is, and
    /// one that has stored its outcome goes on to be done.
    /// </summary>
    public Task CancelAsync(Guid id, Caller caller, CancellationToken cancellation) =>
        database.WriteAsync(
            caller,
            async db =>
            {
                await database.LockAsync(db, $"job {id}", cancellation);
                var key = id.ToString();
                var isTooLate = await db.Receipts.AnyAsync(receipt => receipt.Key == key, cancellation);
                if (!isTooLate)
                {
                    var problem = new JobProblem(RefusalKind.NotReady, "cancelled", $"Cancelled by {caller.Name}.");
                    await EndAsync(db, id, JobStatus.Cancelled, null, problem, cancellation);
                }

                return isTooLate;
            },
            cancellation
        );

    /// <summary>Only the first ending counts.</summary>
    public async Task EndAsync(
        Guid id,
        JobStatus status,
        string? result,
        JobProblem? problem,
        CancellationToken cancellation
    )
    {
        await using var db = database.Open();
        await EndAsync(db, id, status, result, problem, cancellation);
    }

    private async Task EndAsync(
        DeskContext db,
        Guid id,
        JobStatus status,
        string? result,
        JobProblem? problem,
        CancellationToken cancellation
    )
    {
        var (now, kind, code, detail) = (database.Now, problem?.Kind, problem?.Code, problem?.Detail);
        await db
            .Jobs.Active()
            .Where(job => job.Id == id)
            .ExecuteUpdateAsync(
                job =>
                    job.SetProperty(row => row.Status, status)
                        .SetProperty(row => row.FinishedAt, now)
                        .SetProperty(row => row.Result, result)
                        .SetProperty(row => row.ProblemKind, kind)
                        .SetProperty(row => row.ProblemCode, code)
                        .SetProperty(row => row.ProblemDetail, detail),
                cancellation
            );
    }

    private static IQueryable<Job> AsJobs(IQueryable<JobRow> rows) =>
        rows.Select(job => new Job(
            job.Id,
            job.Kind,
            job.Market,
            job.Request,
            job.Author,
            job.Status,
            job.Parts.Average(part => part.Progress),
            job.CreatedAt,
            job.FinishedAt,
            job.Result,
            job.ProblemCode == null || job.ProblemDetail == null
                ? null
                : new JobProblem(job.ProblemKind, job.ProblemCode, job.ProblemDetail)
        ));
}

internal static class JobRows
{
    public static IQueryable<JobRow> Active(this IQueryable<JobRow> jobs) =>
        jobs.Where(job => job.Status == JobStatus.Queued || job.Status == JobStatus.Running);
}
