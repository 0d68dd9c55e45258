using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace SpreadDesk.Infrastructure.Storage.Rows;

/// <summary>
/// A schedule or a bid, never updated. They share a table, since a book's last of either kind is the one that counts.
/// </summary>
[Table("schedules")]
[Index(nameof(Id), IsUnique = true)]
[Index(nameof(Market), nameof(Book), nameof(Date))]
[Index(nameof(Market), nameof(Date))]
internal sealed class BookEntryRow
{
    /// <summary>Rises in the order of storing.</summary>
    [Key]
    public long Number { get; init; }

    public required Guid Id { get; init; }

    /// <summary><c>schedule</c> or <c>bid</c>; null for a schedule in format 1.</summary>
    public required string? Kind { get; init; }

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

    /// <summary>JSON: what settlement and the track record need.</summary>
    public required string Position { get; init; }

    /// <summary>JSON: the provenance and the request.</summary>
    public required string Document { get; init; }

    /// <summary>JSON: the price scenarios that came with the request, if any did.</summary>
    public required string? Scenarios { get; init; }
}
