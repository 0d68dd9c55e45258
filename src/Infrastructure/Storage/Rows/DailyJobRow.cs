using System.ComponentModel.DataAnnotations.Schema;
using System.Text.Json.Serialization;
using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace SpreadDesk.Infrastructure.Storage.Rows;

/// <summary>A job that is queued every day at a time on its market's clock.</summary>
[PrimaryKey(nameof(Market), nameof(Name))]
internal sealed class DailyJobRow
{
    public required string Market { get; init; }

    /// <summary>A <see cref="Jobs.DailyJobName"/>.</summary>
    [Column("kind")]
    [JsonPropertyName("kind")]
    public required string Name { get; init; }

    public required string Request { get; init; }

    public required string Author { get; init; }

    public required TimeOnly At { get; init; }

    public required Instant NextRunAt { get; set; }
}
