using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>Values offered for one series. The points are in time order and do not overlap.</summary>
internal sealed record SeriesValues(Series Series, IReadOnlyList<SeriesPoint> Points);

/// <summary>What became of the values offered for one series.</summary>
/// <param name="Stored">New values, and revisions of old ones.</param>
/// <param name="Unchanged">Equal to what was known already.</param>
/// <param name="Coarser">Hourly prices left out because their quarter-hours are stored.</param>
internal sealed record SeriesChange(Series Series, int Stored, int Unchanged, int Coarser);

/// <summary>The revisions that a write adds: only what differs from what was known at its time.</summary>
internal sealed record SeriesWrite(IReadOnlyList<Revision> Revisions, IReadOnlyList<SeriesChange> Changes)
{
    public static SeriesWrite Plan(RevisionLog log, IEnumerable<SeriesValues> offered, Instant knownAt, long version)
    {
        var revisions = new List<Revision>();
        var changes = new List<SeriesChange>();
        foreach (var (series, points) in offered)
        {
            var (stored, coarser) = (0, 0);
            foreach (var (block, offeredInBlock) in ByBlock(points))
            {
                var known = log.Grid(series, block * Revision.QuartersPerBlock, Revision.QuartersPerBlock + 3, knownAt);
                coarser += series == Series.Price ? offeredInBlock.RemoveAll(known.WouldBlur) : 0;
                offeredInBlock.RemoveAll(known.Holds);
                if (offeredInBlock.Count > 0)
                {
                    revisions.Add(new Revision(series, block, knownAt, version, [.. offeredInBlock]));
                    stored += offeredInBlock.Count;
                }
            }

            changes.Add(new SeriesChange(series, stored, points.Count - stored - coarser, coarser));
        }

        return new SeriesWrite(revisions, changes);
    }

    private static IEnumerable<(int Block, List<SeriesPoint> Points)> ByBlock(IReadOnlyList<SeriesPoint> points)
    {
        for (var index = 0; index < points.Count;)
        {
            var block = Revision.BlockOf(points[index].Quarter);
            var own = new List<SeriesPoint>(24);
            for (; index < points.Count && Revision.BlockOf(points[index].Quarter) == block; index++)
            {
                if (index > 0 && points[index].Quarter < points[index - 1].Quarter + points[index - 1].QuarterCount)
                {
                    throw new ArgumentException(
                        $"The point at {points[index].Start} overlaps or precedes the one before it.",
                        nameof(points)
                    );
                }

                own.Add(points[index]);
            }

            yield return (block, own);
        }
    }
}
