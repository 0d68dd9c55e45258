using System.ComponentModel.DataAnnotations;
using NodaTime;

namespace SpreadDesk.Infrastructure.Storage.Rows;

internal sealed class BatteryRow
{
    [Key]
    public required string Name { get; init; }

    /// <summary>JSON, as the API takes a battery.</summary>
    public required string Document { get; init; }

    public required Instant UpdatedAt { get; init; }

    public required string UpdatedBy { get; init; }
}
