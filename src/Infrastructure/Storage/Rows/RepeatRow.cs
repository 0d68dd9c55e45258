using Microsoft.EntityFrameworkCore;
using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Storage.Rows;

/// <summary>A <see cref="Repeat"/>. Only backdated writes and reversals read these.</summary>
[Index(nameof(Market), nameof(KnownAt))]
internal sealed class RepeatRow
{
    public long Id { get; init; }

    public required string Market { get; init; }

    public required string Series { get; init; }

    public required Instant KnownAt { get; init; }

    public required long? Version { get; init; }

    public required int[] Bounds { get; init; }

    public static RepeatRow From(string market, Repeat repeat) =>
        new()
        {
            Market = market,
            Series = repeat.Series.Name(),
            KnownAt = repeat.KnownAt,
            Version = repeat.Version,
            Bounds = repeat.Bounds,
        };

    public Repeat ToRepeat() => new(Domain.Markets.Series.Parse("series", Series), KnownAt, Version, Bounds);
}
