using System.Collections.Concurrent;
using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>
/// All that is stored for a market after some write, read as series or as delivery days. Immutable and safe to share.
/// </summary>
internal sealed class MarketData
{
    private readonly ConcurrentDictionary<LocalDate, DayViews> days;

    public MarketData(Market market)
        : this(market, new RevisionLog(market), 0, new()) { }

    private MarketData(Market market, RevisionLog log, long version, ConcurrentDictionary<LocalDate, DayViews> days)
    {
        Market = market;
        Log = log;
        Version = version;
        this.days = days;
        if (log.Extent(Series.Price) is { } prices)
        {
            PricedDates = new DateInterval(DateOf(prices.First), DateOf(prices.Last));
        }
    }

    public Market Market { get; }

    public RevisionLog Log { get; }

    /// <summary>The newest write included.</summary>
    public long Version { get; }

    /// <summary>From the first day with a price to the last.</summary>
    public DateInterval? PricedDates { get; }

    /// <summary>The same values under corrected settings.</summary>
    public MarketData With(Market market) =>
        market == Market ? this : new MarketData(market, Log.In(market), Version, new());

    public MarketData With(IReadOnlyList<Revision> added)
    {
        if (added.Count == 0)
        {
            return this;
        }

        var log = Log.With(added);
        var touched = added.Select(revision => revision.Block).ToHashSet();
        var kept =
            log.Wind.OnshoreAloneUntil(Vintage.Newest) == Log.Wind.OnshoreAloneUntil(Vintage.Newest)
                ? days.Where(day => !day.Value.Reads(touched))
                : [];
        return new MarketData(Market, log, Math.Max(Version, added.Max(revision => revision.Version)), new(kept));
    }

    /// <summary>The data as it would be after a write.</summary>
    public MarketData With(IEnumerable<SeriesValues> offered, Instant knownAt) =>
        With(SeriesWrite.Plan(Log, offered, knownAt, Version + 1).Revisions);

    /// <summary>The first and last day that a series has values for.</summary>
    public DateInterval? Span(Series series) => DatesOf(Log.Extent(series));

    /// <summary>Holds every day on which a series ever had values, reversed ones too.</summary>
    public DateInterval? EverSpan(Series series) => DatesOf(Log.EverExtent(series));

    /// <summary>
    /// A series on one day exactly as it was known at an instant, or as it is now: nothing bridged, nothing standing
    /// in.
    /// </summary>
    public QuarterGrid Read(Series series, DeliveryDay day, Instant? asOf = null) =>
        Log.Grid(series, SeriesPoint.QuarterOf(day.Start), day.HourCount * 4, asOf ?? Instant.MaxValue);

    /// <summary>
    /// A day with its newest values, or with those known before an instant. Where none was known by then, the newest
    /// stands in.
    /// </summary>
    public MarketDay Day(LocalDate date, Instant? knownBefore = null)
    {
        var views = days.GetOrAdd(date, static (date, data) => new DayViews(data.Market.Day(date), data.Log), this);
        var known = knownBefore is { } limit ? views.CountBefore(limit) : views.KnownAts.Length;
        return views.ByKnownCount[known] ??= View(views, known);
    }

    private MarketDay View(DayViews views, int known)
    {
        var late = new List<Series>();
        var curves = new List<(Series, DayCurve)>();
        var asOf =
            known == views.KnownAts.Length ? Instant.MaxValue
            : known == 0 ? Instant.MinValue
            : views.KnownAts[known - 1];
        foreach (var series in Log.EverPresent)
        {
            var grid = Read(series, views.Day, asOf);
            if (known < views.KnownAts.Length && grid.FillGapsFrom(Read(series, views.Day)))
            {
                late.Add(series);
            }

            curves.Add((series, DayCurve.From(grid)));
        }

        return new MarketDay(views.Day, curves) { Late = late };
    }

    private DateInterval? DatesOf((int First, int Last)? quarters) =>
        quarters is var (first, last) ? new DateInterval(DateOf(first), DateOf(last)) : null;

    private LocalDate DateOf(int quarter) => Market.DateOf(SeriesPoint.StartOf(quarter));

    /// <summary>A day has one view for each number of its revision times that lie in the past.</summary>
    private sealed class DayViews
    {
        private readonly (int First, int Last) blocks;

        public DayViews(DeliveryDay day, RevisionLog log)
        {
            Day = day;
            var first = SeriesPoint.QuarterOf(day.Start);
            blocks = Revision.BlocksCovering(first, day.HourCount * 4);
            KnownAts = log.KnownAts(first, day.HourCount * 4);
            ByKnownCount = new MarketDay?[KnownAts.Length + 1];
        }

        public DeliveryDay Day { get; }

        public Instant[] KnownAts { get; }

        public MarketDay?[] ByKnownCount { get; }

        public int CountBefore(Instant limit) =>
            Array.BinarySearch(KnownAts, limit) is var found && found >= 0 ? found : ~found;

        public bool Reads(HashSet<int> touched) =>
            Enumerable.Range(blocks.First, blocks.Last - blocks.First + 1).Any(touched.Contains);
    }
}
