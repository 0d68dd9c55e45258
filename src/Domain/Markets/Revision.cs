using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>The values that one write added to one series on one UTC day. Revisions are added, never changed.</summary>
/// <param name="Block">
/// The UTC day on which the points start. UTC, so that a market's time zone can be corrected later.
/// </param>
/// <param name="Version">
/// Counts the market's writes, and orders revisions that became known at the same instant.
/// </param>
internal sealed record Revision(Series Series, int Block, Instant KnownAt, long Version, SeriesPoint[] Points)
{
    public const int QuartersPerBlock = 96;

    /// <summary>
    /// In a <see cref="Reversal"/>, the write that is undone. The points are then no values: they are the first and
    /// last of those withdrawn, to show which days are touched.
    /// </summary>
    public long? Reverses { get; init; }

    /// <summary>The write whose <see cref="Repeat"/> these values stand for. They fall if that is reversed.</summary>
    public long? Restates { get; init; }

    /// <summary>The quarter-hour after the last point.</summary>
    public int EndQuarter => Points[^1].Quarter + Points[^1].QuarterCount;

    /// <summary>The quarter-hours that the points of a block can cover.</summary>
    public static (int First, int Count) QuartersOf(int block) => (block * QuartersPerBlock, QuartersPerBlock + 3);

    public static int BlockOf(int quarter) => (int)Math.Floor(quarter / (double)QuartersPerBlock);

    /// <summary>
    /// The blocks whose points can cover any of the quarters. An hour may begin in the block before, where offsets have
    /// half hours.
    /// </summary>
    public static (int First, int Last) BlocksCovering(int firstQuarter, int count) =>
        (BlockOf(firstQuarter - 3), BlockOf(firstQuarter + count - 1));

    public bool IsNewerThan(Revision other) =>
        KnownAt != other.KnownAt ? KnownAt > other.KnownAt : Version > other.Version;
}
