namespace SpreadDesk.Domain.Markets;

/// <summary>The revisions of one series, by UTC day. Immutable.</summary>
internal sealed class SeriesLog
{
    /// <summary>In each block, the revisions from oldest to newest.</summary>
    private readonly Dictionary<int, Revision[]> blocks;
    private readonly int[] orderedBlocks;
    private readonly Revision[] reversals;

    private SeriesLog(Dictionary<int, Revision[]> blocks, Revision[] reversals)
    {
        (this.blocks, this.reversals) = (blocks, reversals);
        orderedBlocks = [.. blocks.Keys];
        Array.Sort(orderedBlocks);
        if (FirstQuarter(Vintage.Newest) is { } first)
        {
            var last = orderedBlocks.Reverse().Select(block => Standing(block, Vintage.Newest)).First(Enumerable.Any);
            Extent = (first, last.Max(revision => revision.EndQuarter) - 1);
        }
    }

    public static SeriesLog Empty { get; } = new([], []);

    /// <summary>The first and last quarter-hour that its values cover.</summary>
    public (int First, int Last)? Extent { get; }

    /// <summary>Covers the values that were reversed, too.</summary>
    public (int First, int Last)? EverExtent =>
        orderedBlocks is [var first, ..]
            ? (first * Revision.QuartersPerBlock, (orderedBlocks[^1] + 1) * Revision.QuartersPerBlock)
            : null;

    public IEnumerable<Revision> Revisions => orderedBlocks.SelectMany(block => blocks[block]);

    public Revision[] this[int block] => blocks.GetValueOrDefault(block, []);

    public static (int First, int Last)? Union(params IEnumerable<(int First, int Last)?> extents) =>
        extents.OfType<(int First, int Last)>().ToArray() is [_, ..] all
            ? (all.Min(extent => extent.First), all.Max(extent => extent.Last))
            : null;

    public SeriesLog With(IEnumerable<Revision> added)
    {
        var copy = new Dictionary<int, Revision[]>(blocks);
        foreach (var revision in added)
        {
            var old = copy.GetValueOrDefault(revision.Block, []);
            var place = old.Count(revision.IsNewerThan);
            copy[revision.Block] = [.. old.AsSpan(0, place), revision, .. old.AsSpan(place)];
        }

        return new SeriesLog(
            copy,
            [.. reversals, .. added.Where(one => one.Reverses is not null).DistinctBy(one => one.Version)]
        );
    }

    public long? ReversalOf(long version) =>
        Array.Find(reversals, one => one.Reverses == version && !IsReversed(one, Vintage.Newest))?.Version;

    /// <summary>Where the series starts.</summary>
    public int? FirstQuarter(Vintage vintage)
    {
        foreach (var block in orderedBlocks)
        {
            if (Standing(block, vintage).Min(revision => (int?)revision.Points[0].Quarter) is { } first)
            {
                return first;
            }
        }

        return null;
    }

    public QuarterGrid Grid(int firstQuarter, int count, Vintage vintage)
    {
        var (first, last) = Revision.BlocksCovering(firstQuarter, count);
        var known = new List<Revision>();
        for (var block = first; block <= last; block++)
        {
            foreach (var revision in this[block])
            {
                if (Stands(revision, vintage))
                {
                    // An hour may reach into the next block, so the order of knowing is kept across blocks.
                    known.Insert(known.FindLastIndex(other => !other.IsNewerThan(revision)) + 1, revision);
                }
            }
        }

        var grid = new QuarterGrid(firstQuarter, count);
        known.ForEach(grid.Apply);
        return grid;
    }

    private IEnumerable<Revision> Standing(int block, Vintage vintage) =>
        blocks[block].Where(revision => Stands(revision, vintage));

    private bool Stands(Revision revision, Vintage vintage) =>
        revision.Reverses is null && revision.KnownAt <= vintage.KnownBy && !IsReversed(revision, vintage);

    /// <summary>A reversal can itself be reversed. Each has a higher version than its write, so this ends.</summary>
    private bool IsReversed(Revision revision, Vintage vintage)
    {
        foreach (var reversal in reversals)
        {
            if (
                (reversal.Reverses == revision.Version || reversal.Reverses == revision.Restates)
                && reversal.KnownAt <= vintage.ReversedBy
                && !IsReversed(reversal, vintage)
            )
            {
                return true;
            }
        }

        return false;
    }
}
