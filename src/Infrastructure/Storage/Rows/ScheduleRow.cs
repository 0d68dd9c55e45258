using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace SpreadDesk.Infrastructure.Storage.Rows;

/// <summary>
/// A schedule as it was answered. It is never updated: realised payoffs are worked out from the current prices on
/// reading.
/// </summary>
[Index(nameof(Id), IsUnique = true)]
[Index(nameof(Market), nameof(Book), nameof(Date))]
[Index(nameof(Market), nameof(Date))]
internal sealed class ScheduleRow
{
    /// <summary>Rises in the order of storing.</summary>
    [Key]
    public long Number { get; init; }

    public required Guid Id { get; init; }

    public required string Market { get; init; }

    public required LocalDate Date { get; init; }

    public required string Book { get; init; }

    public required Instant CreatedAt { get; init; }

    public required string Author { get; init; }

    public required bool AfterGateClosure { get; init; }

    /// <summary>
    /// JSON: the model and resolution asked for, so that the next day's can be fitted ahead. Null for a model that
    /// needs no fit.
    /// </summary>
    public required string? Model { get; init; }

    /// <summary>JSON: the little that settlement and the track record need.</summary>
    public required string Position { get; init; }

    /// <summary>JSON: the whole answer.</summary>
    public required string Document { get; init; }
}
