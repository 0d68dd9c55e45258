using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Infrastructure.Jobs;

/// <summary>The names are stored.</summary>
internal enum JobStatus
{
    Queued,
    Running,
    Done,
    Failed,
    Cancelled,
}

/// <summary>Work that outlives its request, in parts that any instance can take.</summary>
/// <param name="Request">JSON, which the kind's handler reads.</param>
/// <param name="Progress">From 0 to 1.</param>
/// <param name="Result">JSON, once done.</param>
internal sealed record Job(
    Guid Id,
    string Kind,
    string Market,
    string Request,
    string Author,
    JobStatus Status,
    double Progress,
    Instant CreatedAt,
    Instant? FinishedAt,
    string? Result,
    JobProblem? Problem
)
{
    /// <summary>For any of its writes, which are refused once it has been cancelled.</summary>
    public Caller Caller() => new(Author) { Job = Id };

    /// <summary>
    /// For the one write that is its outcome. A part that runs again does not repeat it, and once it is made the job
    /// can no longer be cancelled.
    /// </summary>
    public Caller CallerOfOutcome() => Caller() with { Retry = new RetryKey(Id.ToString(), Kind) };
}

/// <param name="Kind">Null when the failure was the service's own fault.</param>
internal sealed record JobProblem(RefusalKind? Kind, string Code, string Detail);

internal sealed record NewJob(string Kind, string Market, string Request)
{
    /// <summary>Each part's input. Most jobs are one part that needs none.</summary>
    public IReadOnlyList<string> Parts { get; init; } = [""];

    /// <summary>While an equal job is queued or running, that one is the answer and no other is added.</summary>
    public bool IsShared { get; init; }
}
