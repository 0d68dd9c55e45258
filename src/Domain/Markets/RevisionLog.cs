using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>Every revision of one market's series. Immutable: adding gives a new log.</summary>
internal sealed class RevisionLog
{
    private static readonly Series[] WindParts = [Series.WindOnshore, Series.WindOffshore];

    /// <summary>For each series, its blocks; in each block, the revisions from oldest to newest.</summary>
    private readonly Dictionary<Series, Dictionary<int, Revision[]>> blocks;
    private readonly Series[] windParts;

    private RevisionLog(Dictionary<Series, Dictionary<int, Revision[]>> blocks)
    {
        this.blocks = blocks;
        windParts = [.. WindParts.Where(blocks.ContainsKey)];
        Present = [.. blocks.Keys.Union(windParts.Select(part => part.Whole())).Order(Series.Order)];
    }

    public static RevisionLog Empty { get; } = new([]);

    /// <summary>Every series that has ever had a value, in <see cref="Series.Order"/>.</summary>
    public IReadOnlyList<Series> Present { get; }

    /// <summary>The parts of wind that the market has ever had.</summary>
    public IReadOnlyList<Series> KnownWindParts => windParts;

    /// <summary>In no particular order.</summary>
    public IEnumerable<Revision> Revisions => blocks.Values.SelectMany(own => own.Values).SelectMany(block => block);

    public RevisionLog With(IEnumerable<Revision> added)
    {
        var copy = blocks.ToDictionary();
        foreach (var series in added.GroupBy(revision => revision.Series))
        {
            var own = copy[series.Key] = blocks.GetValueOrDefault(series.Key)?.ToDictionary() ?? [];
            foreach (var revision in series)
            {
                var old = own.GetValueOrDefault(revision.Block, []);
                var place = old.Count(revision.IsNewerThan);
                own[revision.Block] = [.. old.AsSpan(0, place), revision, .. old.AsSpan(place)];
            }
        }

        return new RevisionLog(copy);
    }

    /// <summary>
    /// The first and last quarter-hour that a series' stored values cover, with those of its parts for wind.
    /// </summary>
    public (int First, int Last)? Extent(Series series)
    {
        var stored = (series == Series.Wind ? windParts.Append(series) : [series])
            .Where(blocks.ContainsKey)
            .Select(name => blocks[name])
            .ToArray();
        return stored.Length == 0
            ? null
            : (
                stored.Min(own => own[own.Keys.Min()].Min(revision => revision.Points[0].Quarter)),
                stored.Max(own =>
                    own[own.Keys.Max()]
                        .Max(revision => revision.Points[^1].Quarter + revision.Points[^1].QuarterCount - 1)
                )
            );
    }

    /// <summary>The stretches of a series' <see cref="Extent"/> that have no value, in order.</summary>
    public IEnumerable<Interval> Gaps(Series series)
    {
        const int QuartersAtOnce = 16 * Revision.QuartersPerBlock;
        if (Extent(series) is not var (first, last))
        {
            yield break;
        }

        var covered = first;
        for (var start = first; start <= last; start += QuartersAtOnce)
        {
            foreach (var point in Grid(series, start, QuartersAtOnce, Instant.MaxValue).Points())
            {
                if (point.Quarter > covered)
                {
                    yield return new Interval(SeriesPoint.StartOf(covered), point.Start);
                }

                covered = point.Quarter + point.QuarterCount;
            }
        }

        // Wind ends early where one of its parts does.
        if (covered <= last)
        {
            yield return new Interval(SeriesPoint.StartOf(covered), SeriesPoint.StartOf(last + 1));
        }
    }

    /// <summary>The instants, in order, at which anything about these quarter-hours may have become known.</summary>
    public Instant[] KnownAts(int firstQuarter, int count) =>
        [
            .. Present
                .SelectMany(series => Covering(series, firstQuarter, count))
                .Select(revision => revision.KnownAt)
                .Distinct()
                .Order(),
        ];

    /// <summary>
    /// The newest values known at or before an instant. Wind is the newer of the stored total and the sum of its parts.
    /// </summary>
    public QuarterGrid Grid(Series series, int firstQuarter, int count, Instant asOf)
    {
        var grid = new QuarterGrid(firstQuarter, count);
        var known = Covering(series, firstQuarter, count).Where(revision => revision.KnownAt <= asOf);
        foreach (var revision in known.OrderBy(revision => (revision.KnownAt, revision.Version)))
        {
            grid.Apply(revision);
        }

        if (series == Series.Wind && windParts.Length > 0)
        {
            AddWindParts(grid, [.. windParts.Select(part => Grid(part, firstQuarter, count, asOf))]);
        }

        return grid;
    }

    private static void AddWindParts(QuarterGrid total, QuarterGrid[] parts)
    {
        for (var index = 0; index < total.Count; index++)
        {
            var sum = parts[0][index];
            foreach (var part in parts.AsSpan(1))
            {
                sum = Sum(sum, part[index]);
            }

            if (sum.HasValue && (total[index].Source is not { } stored || sum.Source.IsNewerThan(stored)))
            {
                total[index] = sum;
            }
        }
    }

    private static QuarterGrid.Cell Sum(QuarterGrid.Cell a, QuarterGrid.Cell b)
    {
        var value = a.Point.Value + b.Point.Value;
        if (!a.HasValue || !b.HasValue || !SeriesPoint.IsStorable(value))
        {
            return default;
        }

        var finer = a.Point.Minutes <= b.Point.Minutes ? a.Point : b.Point;
        return new(
            new SeriesPoint(finer.Quarter, finer.Minutes, value),
            a.Source.IsNewerThan(b.Source) ? a.Source : b.Source
        );
    }

    private IEnumerable<Revision> Covering(Series series, int firstQuarter, int count)
    {
        var (first, last) = Revision.BlocksCovering(firstQuarter, count);
        return blocks.TryGetValue(series, out var own)
            ? Enumerable.Range(first, last - first + 1).SelectMany(block => own.GetValueOrDefault(block, []))
            : [];
    }
}
