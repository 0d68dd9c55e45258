using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Checks;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Infrastructure.Sources;

/// <summary>
/// Fills the days that markets lack from feeds, one write for each run of days, and notes what happened. The stored
/// data is its only record of progress: so it resumes after any interruption, and leaves the desk's own whole days
/// alone.
/// </summary>
/// <param name="refresh">Fetch the days that are stored whole too.</param>
internal sealed class FeedFiller(SeriesStore store, Caller caller, bool refresh)
{
    /// <summary>For one run. Finding one bad day in a year takes up to 19 fetches.</summary>
    private const int MostFetches = 100;

    /// <summary>One value of each series and day that was written, which is enough to name the days to check.</summary>
    private readonly List<(string Market, SeriesValues Values)> written = [];

    public Findings Findings { get; } = new();

    public List<SkippedDays> Skipped { get; } = [];

    public Dictionary<(string Market, Series Series), int> Stored { get; } = [];

    public async Task FillAsync(Feed feed, LocalDate[] run, CancellationToken cancellation)
    {
        if (!feed.IsOffered)
        {
            return;
        }

        var data = await store.LoadAsync(feed.Market, cancellation);
        DeliveryDay[] days = [.. run.Select(data.Market.Day)];
        var wanted = feed.Series.ToDictionary(
            series => series,
            series => days.Where(day => refresh || !data.IsWhole(series, day)).Select(day => day.Date).ToHashSet()
        );
        days = Array.FindAll(days, day => wanted.Values.Any(dates => dates.Contains(day.Date)));
        SeriesValues[] values =
        [
            .. (await FetchGoodDaysAsync(feed, days, cancellation))
                .Where(read => wanted.GetValueOrDefault(read.Series.Whole())?.Contains(read.Date) == true)
                .GroupBy(read => read.Series, read => read.Point)
                .Select(series => new SeriesValues(series.Key, [.. series.OrderBy(point => point.Quarter)])),
        ];
        if (values.Length == 0)
        {
            return;
        }

        var receipt = await store.WriteAsync(feed.Market, new SeriesBatch(values, feed.Source), caller, cancellation);
        foreach (var change in receipt.Changes)
        {
            var key = (feed.Market, change.Series.Whole());
            Stored[key] = Stored.GetValueOrDefault(key) + change.Stored;
        }

        written.AddRange(
            values.Select(one =>
                (
                    feed.Market,
                    one with
                    {
                        Points = [.. one.Points.DistinctBy(point => data.Market.DateOf(point.Start))],
                    }
                )
            )
        );
        if (feed.Terms is { } terms)
        {
            Findings.Credit(terms);
        }

        if (feed.Caveat is { } caveat)
        {
            Findings.Warn(caveat);
        }
    }

    /// <summary>
    /// The checks of all that was written. Those of each write will not do: the newest days come first, before the
    /// past that they are judged by.
    /// </summary>
    public async Task<List<InputCheck>> ChecksAsync(CancellationToken cancellation)
    {
        var checks = new List<InputCheck>();
        foreach (var market in written.GroupBy(write => write.Market, write => write.Values))
        {
            checks.AddRange(InputChecks.OfValues(await store.LoadAsync(market.Key, cancellation), market));
        }

        return checks;
    }

    /// <summary>
    /// A reply with a bad value is asked for again in halves, down to single days. The longest come first, so that
    /// many bad days cannot use up the fetches before the good months are in.
    /// </summary>
    private async Task<List<(Series Series, LocalDate Date, SeriesPoint Point)>> FetchGoodDaysAsync(
        Feed feed,
        DeliveryDay[] wanted,
        CancellationToken cancellation
    )
    {
        var good = new List<(Series Series, LocalDate Date, SeriesPoint Point)>();
        var parts = new Queue<DeliveryDay[]>(wanted.Length == 0 ? [] : [wanted]);
        for (var fetches = 1; parts.TryDequeue(out var days);)
        {
            var (market, dates) = (days[0].Market, new DateInterval(days[0].Date, days[^1].Date));
            var files = await feed.Fetch(days, cancellation);
            try
            {
                good.AddRange(
                    Read(feed, files, market, dates.Start.Year)
                        .SelectMany(read =>
                            read.Points.Select(point => (read.Series, Date: market.DateOf(point.Start), point))
                        )
                        .Where(read => dates.Contains(read.Date))
                );
            }
            catch (RefusalException refusal) when (refusal.Code is not ("conflicting-values" or "bad-cell"))
            {
                throw SourceClient.Error(
                    $"The reply from {feed.Source} for {NameOf(feed)} in {dates.Start.Year} cannot be read. "
                        + refusal.Message
                );
            }
            catch (RefusalException refusal) when (days.Length == 1 || fetches + 2 > MostFetches)
            {
                Skipped.Add(new(feed.Market, feed.Series, dates.Start, dates.End, refusal.Message));
                Findings.Warn(
                    $"Some days of {NameOf(feed)} in {dates.Start.Year} are left out for bad values: see 'skipped'."
                );
            }
            catch (RefusalException)
            {
                parts.Enqueue(days[..(days.Length / 2)]);
                parts.Enqueue(days[(days.Length / 2)..]);
                fetches += 2;
            }
        }

        return good;
    }

    private IReadOnlyList<SeriesValues> Read(Feed feed, List<ImportFile> files, Market market, int year)
    {
        var read = MarketImport.ReadWhateverFits(files, market, feed.Options);
        read.Licences.ToList().ForEach(Findings.Credit);
        read.Warnings.ToList().ForEach(Findings.Warn);
        if (read is { Series: [], Ignored: [var first, ..] })
        {
            Findings.Warn(
                $"Nothing of {NameOf(feed)} in {year} could be taken. {Wording.Quote(first.Part)}: {first.Reason}"
            );
        }

        return read.Values;
    }

    private static string NameOf(Feed feed) =>
        $"{feed.Market}'s {Wording.List(feed.Series.Select(series => series.Name()))}";
}
