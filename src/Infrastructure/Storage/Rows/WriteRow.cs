using Microsoft.EntityFrameworkCore;
using NodaTime;

namespace SpreadDesk.Infrastructure.Storage.Rows;

/// <summary>One write to a market's series: who made it, and when its values count as known.</summary>
[PrimaryKey(nameof(Market), nameof(Version))]
internal sealed class WriteRow
{
    public required string Market { get; init; }

    public required long Version { get; init; }

    public required Instant KnownAt { get; init; }

    public required Instant WrittenAt { get; init; }

    public required string Author { get; init; }

    /// <summary>The way the values came in, such as <c>forecasts</c> or <c>import</c>.</summary>
    public required string Source { get; init; }

    public required int ValueCount { get; init; }

    /// <summary>In a reversal, the write that it undoes.</summary>
    public long? Reverses { get; set; }
}
