using Microsoft.EntityFrameworkCore;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Jobs;

namespace SpreadDesk.Infrastructure.Storage.Rows;

/// <summary>A daily job's attempts for one delivery day.</summary>
[PrimaryKey(nameof(Market), nameof(Date), nameof(Name))]
[Index(nameof(Status))]
internal sealed class DailyRunRow
{
    public required string Market { get; init; }

    /// <summary>The delivery day: the one after the day on which the job was due.</summary>
    public required LocalDate Date { get; init; }

    /// <summary>As <see cref="DailyJobRow.Name"/>.</summary>
    public required string Name { get; init; }

    public DailyRunStatus Status { get; set; }

    public int Attempts { get; set; }

    /// <summary>The latest attempt.</summary>
    public Guid JobId { get; set; }

    public Instant AttemptedAt { get; set; }

    /// <summary>Null unless it is waiting to retry.</summary>
    public Instant? NextAttemptAt { get; set; }

    /// <summary>The result of the job that completed it, as JSON.</summary>
    public string? Result { get; set; }

    public RefusalKind? ProblemKind { get; set; }

    public string? ProblemCode { get; set; }

    public string? ProblemDetail { get; set; }

    /// <summary>Why the last attempt that has ended did not complete it.</summary>
    public JobProblem? Problem() =>
        ProblemCode is null || ProblemDetail is null ? null : new(ProblemKind, ProblemCode, ProblemDetail);
}
