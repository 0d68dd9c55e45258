using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>
/// Undoes a write. From the reversal's time on, the series read as if that write had never been made, and every later
/// one had. Readings as of an earlier time do not change.
/// </summary>
internal static class Reversal
{
    /// <param name="later">The repeats that came with later writes.</param>
    public static SeriesWrite Plan(
        RevisionLog log,
        long reversed,
        IEnumerable<Repeat> later,
        Instant knownAt,
        long version
    )
    {
        var undone = log.Revisions.Where(one => one.Version == reversed || one.Restates == reversed).ToArray();
        Revision[] marks =
        [
            .. undone
                .GroupBy(one => (one.Series, one.Block))
                .Select(own => new Revision(own.Key.Series, own.Key.Block, knownAt, version, Ends(own))
                {
                    Reverses = reversed,
                }),
        ];
        var restated = Repeat.Restate(log, marks, later);
        var after = log.With([.. marks, .. restated]);
        var changes = marks
            .GroupBy(mark => mark.Series)
            .OrderBy(series => series.Key, Series.Order)
            .Select(series => Change(series.Key, series.Select(mark => mark.Block), log, after));
        return new SeriesWrite([.. marks, .. restated], [.. changes], []);
    }

    private static SeriesPoint[] Ends(IEnumerable<Revision> revisions)
    {
        var first = revisions.Select(one => one.Points[0]).MinBy(point => point.Quarter);
        var last = revisions.Select(one => one.Points[^1]).MaxBy(point => point.Quarter + point.QuarterCount);
        return first == last ? [first] : [first, last];
    }

    /// <summary>Stored counts the values that read differently now, and Replaced those not missing.</summary>
    private static SeriesChange Change(Series series, IEnumerable<int> blocks, RevisionLog before, RevisionLog after)
    {
        var (changed, replaced) = (0, 0);
        foreach (var block in blocks)
        {
            var (start, count) = Revision.QuartersOf(block);
            var old = before.Own(series).Grid(start, count, Vintage.Newest);
            var now = after.Own(series).Grid(start, count, Vintage.Newest);
            var gone = old.Points().Where(point => Revision.BlockOf(point.Quarter) == block && !now.Overlaps(point));
            var back = now.Points().Count(point => Revision.BlockOf(point.Quarter) == block && !old.Holds(point));
            changed += gone.Count() + back;
            replaced += back;
        }

        return new SeriesChange(series, changed, 0, 0) { Replaced = replaced };
    }
}
