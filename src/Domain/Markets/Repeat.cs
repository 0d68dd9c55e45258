using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>
/// A note that values were offered again and found unchanged, so that no revision holds them. If a backdated write or
/// a reversal later changes what lay beneath them, they are stored after all.
/// </summary>
/// <param name="Version">The write that they came with; null if it stored nothing.</param>
/// <param name="Bounds">The first quarter-hour of each run of values and the first after it, in order.</param>
internal sealed record Repeat(Series Series, Instant KnownAt, long? Version, int[] Bounds)
{
    public static int[] BoundsOf(IEnumerable<SeriesPoint> points)
    {
        var bounds = new List<int>();
        foreach (var point in points)
        {
            if (bounds.Count > 0 && bounds[^1] == point.Quarter)
            {
                bounds[^1] += point.QuarterCount;
            }
            else
            {
                bounds.AddRange(point.Quarter, point.Quarter + point.QuarterCount);
            }
        }

        return [.. bounds];
    }

    /// <summary>The revisions that keep the repeated values as they were, once a write has added its own.</summary>
    public static List<Revision> Restate(RevisionLog before, IReadOnlyList<Revision> added, IEnumerable<Repeat> repeats)
    {
        var touched = added.ToLookup(revision => revision.Series.Whole(), revision => revision.Block);
        var restated = new List<Revision>();
        RevisionLog? after = null;
        foreach (var repeat in repeats.OrderBy(repeat => (repeat.KnownAt, repeat.Version ?? long.MaxValue)))
        {
            if (
                touched.Contains(repeat.Series.Whole()) && (repeat.Version is not { } v || before.ReversalOf(v) is null)
            )
            {
                after ??= before.With(added);
                Revision[] lost = [.. repeat.Lost(before, after, touched[repeat.Series.Whole()], added[0].Version)];
                after = lost.Length > 0 ? after.With(lost) : after;
                restated.AddRange(lost);
            }
        }

        return restated;
    }

    private IEnumerable<Revision> Lost(RevisionLog before, RevisionLog after, IEnumerable<int> blocks, long version)
    {
        var (first, last) = (Revision.BlockOf(Bounds[0]), Revision.BlockOf(Bounds[^1] - 1));
        foreach (var block in blocks.Where(block => block >= first && block <= last).Distinct().Order())
        {
            var (start, count) = Revision.QuartersOf(block);
            var now = after.Grid(Series, start, count, Vintage.Beneath(KnownAt));
            SeriesPoint[] lost =
            [
                .. before
                    .Grid(Series, start - 3, count + 3, Vintage.Beneath(KnownAt))
                    .Points()
                    .Where(point => Revision.BlockOf(point.Quarter) == block && Covers(point) && !now.Holds(point)),
            ];
            if (lost.Length > 0)
            {
                yield return new Revision(Series, block, KnownAt, version, lost) { Restates = Version ?? version };
            }
        }
    }

    private bool Covers(SeriesPoint point) =>
        Array.BinarySearch(Bounds, point.Quarter) is var found && (found >= 0 ? found : ~found - 1) % 2 == 0;
}
