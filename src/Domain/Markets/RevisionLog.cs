using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>Every revision of one market's series. Immutable: adding gives a new log.</summary>
internal sealed class RevisionLog
{
    private readonly Dictionary<Series, SeriesLog> logs;
    private readonly Market market;

    /// <param name="market">Needed because a part of wind counts from the start of a delivery day.</param>
    public RevisionLog(Market market)
        : this(market, []) { }

    private RevisionLog(Market market, Dictionary<Series, SeriesLog> logs)
    {
        (this.market, this.logs) = (market, logs);
        Wind = new WindParts(Own(Series.Wind), Own(Series.WindOnshore), Own(Series.WindOffshore), market);
        EverPresent = [.. logs.Keys.Union(logs.Keys.Select(series => series.Whole())).Order(Series.Order)];
        Present = [.. EverPresent.Where(series => Extent(series) is not null)];
    }

    /// <summary>The series that have values, in <see cref="Series.Order"/>.</summary>
    public IReadOnlyList<Series> Present { get; }

    /// <summary>With those whose values have all been reversed.</summary>
    public IReadOnlyList<Series> EverPresent { get; }

    public WindParts Wind { get; }

    /// <summary>In no particular order.</summary>
    public IEnumerable<Revision> Revisions => logs.Values.SelectMany(log => log.Revisions);

    public RevisionLog In(Market other) => new(other, logs);

    public RevisionLog With(IEnumerable<Revision> added)
    {
        var copy = logs.ToDictionary();
        foreach (var series in added.GroupBy(revision => revision.Series))
        {
            copy[series.Key] = Own(series.Key).With(series);
        }

        return new RevisionLog(market, copy);
    }

    /// <summary>The revisions stored under a series' own name: for wind, without its parts.</summary>
    public SeriesLog Own(Series series) => logs.GetValueOrDefault(series, SeriesLog.Empty);

    /// <summary>The version of the reversal that undoes a write; null while the write stands.</summary>
    public long? ReversalOf(long version) =>
        logs.Values.Select(log => log.ReversalOf(version)).FirstOrDefault(found => found is not null);

    /// <summary>The first and last quarter-hour that a series' values cover.</summary>
    public (int First, int Last)? Extent(Series series) => series == Series.Wind ? Wind.Extent : Own(series).Extent;

    /// <summary>From the first UTC day on which a series ever had a value to the last, in quarter-hours.</summary>
    public (int First, int Last)? EverExtent(Series series) =>
        SeriesLog.Union(logs.Where(log => log.Key.Whole() == series.Whole()).Select(log => log.Value.EverExtent));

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
    public Instant[] KnownAts(int firstQuarter, int count)
    {
        var instants = new SortedSet<Instant>();
        var (first, last) = Revision.BlocksCovering(firstQuarter, count);
        foreach (var log in logs.Values)
        {
            for (var block = first; block <= last; block++)
            {
                foreach (var revision in log[block])
                {
                    instants.Add(revision.KnownAt);
                }
            }
        }

        return [.. instants];
    }

    /// <summary>The newest values known at or before an instant.</summary>
    public QuarterGrid Grid(Series series, int firstQuarter, int count, Instant asOf) =>
        Grid(series, firstQuarter, count, new Vintage(asOf, asOf));

    public QuarterGrid Grid(Series series, int firstQuarter, int count, Vintage vintage) =>
        series == Series.Wind
            ? Wind.Grid(firstQuarter, count, vintage)
            : Own(series).Grid(firstQuarter, count, vintage);
}
