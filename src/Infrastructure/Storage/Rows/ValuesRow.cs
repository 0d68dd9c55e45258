using Microsoft.EntityFrameworkCore;
using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Storage.Rows;

/// <summary>
/// Up to a hundred days of the values that a write added to a series, as parallel arrays. Models read whole histories,
/// and arrays load and save those far faster than a row for each value would.
/// </summary>
[PrimaryKey(nameof(Market), nameof(Version), nameof(Series), nameof(Chunk))]
internal sealed class ValuesRow
{
    private const int BlocksPerRow = 100;

    public required string Market { get; init; }

    public required long Version { get; init; }

    /// <summary>The number of its <see cref="SeriesKind"/>.</summary>
    public required int Series { get; init; }

    /// <summary>Numbers the write's rows of one kind of series.</summary>
    public required int Chunk { get; init; }

    /// <summary>A weather site, or a custom series' name.</summary>
    public string? Suffix { get; init; }

    /// <summary>Null when it is the write's.</summary>
    public Instant? KnownAt { get; init; }

    /// <inheritdoc cref="Revision.Reverses"/>
    public long? Reverses { get; init; }

    /// <inheritdoc cref="Revision.Restates"/>
    public long? Restates { get; init; }

    /// <summary>Each value's start, in quarter-hours since 1970-01-01T00:00Z.</summary>
    public required int[] Quarters { get; init; }

    public required short[] Minutes { get; init; }

    public required double[] Values { get; init; }

    public static IEnumerable<ValuesRow> From(WriteRow write, IEnumerable<Revision> revisions) =>
        revisions
            .GroupBy(revision => (revision.Series, revision.KnownAt, revision.Reverses, revision.Restates))
            .SelectMany(alike => alike.Chunk(BlocksPerRow))
            .GroupBy(blocks => blocks[0].Series.Kind)
            .SelectMany(kind => kind.Select((blocks, chunk) => From(write, blocks, chunk)));

    public IEnumerable<Revision> ToRevisions(Instant writeKnownAt)
    {
        var series = Domain.Markets.Series.Of(SeriesKind.Numbered(Series), Suffix);
        for (int start = 0, end = 0; start < Quarters.Length; start = end)
        {
            var block = Revision.BlockOf(Quarters[start]);
            while (end < Quarters.Length && Revision.BlockOf(Quarters[end]) == block)
            {
                end++;
            }

            var points = new SeriesPoint[end - start];
            for (var index = start; index < end; index++)
            {
                points[index - start] = new SeriesPoint(Quarters[index], Minutes[index], Values[index]);
            }

            yield return new Revision(series, block, KnownAt ?? writeKnownAt, Version, points)
            {
                Reverses = Reverses,
                Restates = Restates,
            };
        }
    }

    private static ValuesRow From(WriteRow write, Revision[] blocks, int chunk)
    {
        var (first, points) = (blocks[0], blocks.SelectMany(revision => revision.Points).ToArray());
        return new ValuesRow
        {
            Market = write.Market,
            Version = write.Version,
            Series = first.Series.Kind.Number,
            Chunk = chunk,
            Suffix = first.Series.Suffix,
            KnownAt = first.KnownAt == write.KnownAt ? null : first.KnownAt,
            Reverses = first.Reverses,
            Restates = first.Restates,
            Quarters = Array.ConvertAll(points, point => point.Quarter),
            Minutes = Array.ConvertAll(points, point => (short)point.Minutes),
            Values = Array.ConvertAll(points, point => point.Value),
        };
    }
}
