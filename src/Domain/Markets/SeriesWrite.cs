using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>Values offered for one series. The points are in time order and do not overlap.</summary>
internal sealed record SeriesValues(Series Series, IReadOnlyList<SeriesPoint> Points);

/// <summary>What became of the values offered for one series. Stored with a retry key's receipt.</summary>
/// <param name="Stored">New values, and revisions of old ones.</param>
/// <param name="Unchanged">Equal to what was known already.</param>
/// <param name="Coarser">Hourly prices left out because their quarter-hours are stored.</param>
internal sealed record SeriesChange(Series Series, int Stored, int Unchanged, int Coarser)
{
    /// <summary>Of those stored, how many revise a value.</summary>
    public int Replaced { get; init; }

    /// <summary>Backdated values that differ from ones known later, which stay the newest.</summary>
    public int Superseded { get; init; }

    /// <summary>Backdated prices that correct ones known later, and so become the newest too.</summary>
    public int Corrected { get; init; }
}

/// <summary>The revisions that a write adds: only what differs from what was known at its time.</summary>
/// <param name="Repeats">To be kept, and given to the plans of later writes.</param>
internal sealed record SeriesWrite(
    IReadOnlyList<Revision> Revisions,
    IReadOnlyList<SeriesChange> Changes,
    IReadOnlyList<Repeat> Repeats
)
{
    /// <exception cref="RefusalException">The market would have too many series.</exception>
    public static SeriesWrite Plan(RevisionLog log, IEnumerable<SeriesValues> offered, Instant knownAt, long version)
    {
        var all = offered.ToArray();
        SeriesLimits.Require(log, all.Select(values => values.Series));
        var hasTotal = Array.Exists(all, values => values.Series == Series.Wind);
        var (revisions, changes, repeats) = (new List<Revision>(), new List<SeriesChange>(), new List<Repeat>());
        foreach (var (name, points) in all)
        {
            var series = log.EverPresent.FirstOrDefault(name.Equals) ?? name; // Keeps the first spelling.
            var (stored, replaced, coarser, unchanged) = (0, 0, 0, new List<SeriesPoint>());
            foreach (var (block, fresh) in ByBlock(points))
            {
                var (start, count) = Revision.QuartersOf(block);
                var known = log.Grid(series, start, count, Vintage.Beneath(knownAt));
                if (series.IsWindPart() && !hasTotal)
                {
                    // A part that a newer total has replaced is news again, even with its old value.
                    known.DropOlderThan(log.Own(Series.Wind).Grid(start, count, Vintage.Beneath(knownAt)));
                }

                coarser += series == Series.Price ? fresh.RemoveAll(known.WouldBlur) : 0;
                unchanged.AddRange(fresh.Where(known.Holds));
                fresh.RemoveAll(known.Holds);
                if (fresh.Count > 0)
                {
                    revisions.Add(new Revision(series, block, knownAt, version, [.. fresh]));
                    stored += fresh.Count;
                    replaced += fresh.Count(log.Grid(series, start, count, Vintage.Newest).Overlaps);
                }
            }

            changes.Add(new SeriesChange(series, stored, unchanged.Count, coarser) { Replaced = replaced });
            if (unchanged.Count > 0)
            {
                repeats.Add(new Repeat(series, knownAt, null, Repeat.BoundsOf(unchanged)));
            }
        }

        return new SeriesWrite(
            revisions,
            changes,
            [.. repeats.Select(repeat => revisions.Count > 0 ? repeat with { Version = version } : repeat)]
        );
    }

    /// <summary>
    /// Completes a write that is dated before now. Values known later stay the newest, even if they only repeated
    /// earlier ones. But an auction has one result, so a price that was not stated again is corrected from now on.
    /// </summary>
    /// <param name="later">The repeats known after the write's time.</param>
    public SeriesWrite Backdated(RevisionLog log, IEnumerable<Repeat> later, Instant now)
    {
        if (Revisions.Count == 0)
        {
            return this;
        }

        var added = Revisions.Concat(Repeat.Restate(log, Revisions, later)).ToList();
        var after = log.With(added);
        var changes = Changes.ToDictionary(change => change.Series);
        foreach (var revision in Revisions)
        {
            var (start, count) = Revision.QuartersOf(revision.Block);
            var newest = after.Grid(revision.Series, start, count, Vintage.Newest);
            var hidden = Array.FindAll(revision.Points, point => !newest.Holds(point));
            var corrected = Array.FindAll(hidden, point =>
                revision.Series == Series.Price
                && !newest.WouldBlur(point)
                && newest[point.Quarter - start].Source?.Version != revision.Version
            );
            if (corrected.Length > 0)
            {
                added.Add(revision with { KnownAt = now, Points = corrected });
            }

            var change = changes[revision.Series];
            changes[revision.Series] = change with
            {
                Superseded = change.Superseded + hidden.Length - corrected.Length,
                Corrected = change.Corrected + corrected.Length,
            };
        }

        return this with
        {
            Revisions = added,
            Changes = [.. Changes.Select(change => changes[change.Series])],
        };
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
