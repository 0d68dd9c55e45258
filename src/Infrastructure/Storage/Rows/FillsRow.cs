using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace SpreadDesk.Infrastructure.Storage.Rows;

/// <summary>What the auction accepted of a bid, as reported. A correction is added, and the last counts.</summary>
[Index(nameof(BidId))]
internal sealed class FillsRow
{
    /// <summary>Rises in the order of storing.</summary>
    [Key]
    public long Number { get; init; }

    public required Guid BidId { get; init; }

    /// <summary>JSON: a list of the accepted orders' ids.</summary>
    public required string Report { get; init; }

    public required Instant ReportedAt { get; init; }

    public required string Author { get; init; }
}
