using Microsoft.EntityFrameworkCore;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Jobs;

namespace SpreadDesk.Infrastructure.Storage.Rows;

[Index(nameof(Status))]
[Index(nameof(Kind), nameof(CreatedAt))]
internal sealed class JobRow
{
    public required Guid Id { get; init; }

    public required string Kind { get; init; }

    public required string Market { get; init; }

    /// <summary>JSON, which the kind's handler reads.</summary>
    public required string Request { get; init; }

    public required string Author { get; init; }

    public required Instant CreatedAt { get; init; }

    public JobStatus Status { get; init; }

    public Instant? FinishedAt { get; init; }

    /// <summary>JSON, once done.</summary>
    public string? Result { get; init; }

    /// <summary>Null when a failure was the service's own fault.</summary>
    public RefusalKind? ProblemKind { get; init; }

    public string? ProblemCode { get; init; }

    public string? ProblemDetail { get; init; }

    public List<JobPartRow> Parts { get; init; } = [];
}

[PrimaryKey(nameof(JobId), nameof(Index))]
internal sealed class JobPartRow
{
    public Guid JobId { get; init; }

    public required int Index { get; init; }

    public required string Input { get; init; }

    public double Progress { get; init; }

    /// <summary>Null until the part is done.</summary>
    public string? Output { get; init; }
}
