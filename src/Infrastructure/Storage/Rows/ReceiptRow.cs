using System.ComponentModel.DataAnnotations;
using NodaTime;

namespace SpreadDesk.Infrastructure.Storage.Rows;

/// <summary>The outcome of a write that came with an idempotency key, stored in the write's own transaction.</summary>
internal sealed class ReceiptRow
{
    [Key]
    public required string Key { get; init; }

    public required string RequestDigest { get; init; }

    public required Instant CreatedAt { get; init; }

    /// <summary>JSON.</summary>
    public required string Outcome { get; init; }
}
