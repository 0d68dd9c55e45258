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

    public required int Chunk { get; init; }

    /// <summary>Each value's start, in quarter-hours since 1970-01-01T00:00Z.</summary>
    public required int[] Quarters { get; init; }

    public required short[] Minutes { get; init; }

    public required double[] Values { get; init; }

    public static IEnumerable<ValuesRow> From(string market, IEnumerable<Revision> revisions) =>
        revisions
            .GroupBy(revision => revision.Series)
            .SelectMany(series =>
                series
                    .Chunk(BlocksPerRow)
                    .Select(
                        (blocks, chunk) =>
                        {
                            var points = blocks.SelectMany(revision => revision.Points).ToArray();
                            return new ValuesRow
                            {
                                Market = market,
                                Version = blocks[0].Version,
                                Series = series.Key.Kind.Number,
                                Chunk = chunk,
                                Quarters = Array.ConvertAll(points, point => point.Quarter),
                                Minutes = Array.ConvertAll(points, point => (short)point.Minutes),
                                Values = Array.ConvertAll(points, point => point.Value),
                            };
                        }
                    )
            );

    public IEnumerable<Revision> ToRevisions(Instant knownAt) =>
        Quarters
            .Select((quarter, index) => new SeriesPoint(quarter, Minutes[index], Values[index]))
            .GroupBy(point => Revision.BlockOf(point.Quarter))
            .Select(block => new Revision(
                Domain.Markets.Series.Of(SeriesKind.Numbered(Series)),
                block.Key,
                knownAt,
                Version,
                [.. block]
            ));
}
