using System.ComponentModel.DataAnnotations;
using NodaTime;

namespace SpreadDesk.Infrastructure.Storage.Rows;

internal sealed class FitRow
{
    /// <summary>The fingerprint of everything that the fit depends on.</summary>
    [Key]
    public required string Key { get; init; }

    public required string Kind { get; init; }

    public required Instant CreatedAt { get; init; }

    public required byte[] Content { get; init; }
}
