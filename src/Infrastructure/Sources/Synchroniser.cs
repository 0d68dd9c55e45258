using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Checks;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import;
using SpreadDesk.Infrastructure.Sources.Weather;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Infrastructure.Sources;

/// <summary>Carries out a sync's plan: a market's prices and forecasts, its weather, and its neighbours'.</summary>
internal sealed class Synchroniser(
    IEnumerable<IMarketSource> sources,
    OpenMeteo openMeteo,
    WeatherSiteStore sites,
    SeriesStore store,
    IClock clock
)
{
    /// <exception cref="RefusalException">
    /// A source failed for the market itself. What was fetched is stored, the other source's data too.
    /// </exception>
    public async Task<SyncOutcome> RunAsync(
        SyncPlan plan,
        string marketId,
        Caller caller,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        var market = (await store.LoadAsync(marketId, cancellation)).Market;
        var runs = plan.Runs(market.DateOf(clock.GetCurrentInstant()));
        var (grid, weather) = (
            new FeedFiller(store, caller, plan.Refresh),
            new FeedFiller(store, caller, plan.Refresh)
        );
        var own = ZoneFeeds(plan, market.Id, runs, grid.Findings);
        var bySite = await WeatherFeedsAsync(plan, market, runs, cancellation);
        var neighbours = (plan.Neighbours ? market.Neighbours : Neighbours.None)
            .Where(id => BiddingZones.All.Any(zone => zone.Id == id))
            .Select(id => (Id: id, Feeds: ZoneFeeds(plan with { Zone = id }, id, runs, grid.Findings)))
            .ToArray();
        var (steps, stepsDone) = (
            own.Concat(bySite).Concat(neighbours.SelectMany(one => one.Feeds)).Sum(feed => feed.Runs.Count),
            0
        );

        // Side by side, so that a source that is slow or down does not hold up the other.
        await Task.WhenAll(FillZonesAsync(), FillAsync(weather, bySite));

        var series = await SummaryAsync(grid, own, cancellation);
        series.AddRange(await SummaryAsync(weather, bySite, cancellation));
        var synced = new List<SyncedNeighbour>();
        foreach (var (id, feeds) in neighbours)
        {
            synced.Add(new(id, await SummaryAsync(grid, feeds, cancellation)));
        }

        return new SyncOutcome(
            series,
            [.. grid.Findings.Licences, .. weather.Findings.Licences],
            [.. grid.Findings.Warnings, .. weather.Findings.Warnings]
        )
        {
            Neighbours = synced,
            Skipped = [.. grid.Skipped, .. weather.Skipped],
            Checks = InputCheck.Summarise([
                .. await grid.ChecksAsync(cancellation),
                .. await weather.ChecksAsync(cancellation),
            ]),
        };

        async Task FillZonesAsync()
        {
            await FillAsync(grid, own);
            foreach (var (id, feeds) in neighbours)
            {
                try
                {
                    await FillAsync(grid, feeds);
                }
                catch (RefusalException refusal)
                {
                    // A bid can do without a neighbour.
                    grid.Findings.Warn($"The neighbour {id} was not fetched in full. {refusal.Message}");
                    if (refusal.Code == SourceClient.UnavailableCode)
                    {
                        return;
                    }
                }
            }
        }

        // Every feed's newest run comes first, so that a sync that is cut short has the days that matter most.
        async Task FillAsync(FeedFiller filler, Feed[] feeds)
        {
            foreach (
                var (feed, run) in feeds
                    .SelectMany(feed => feed.Runs.Select(run => (feed, run)))
                    .OrderByDescending(step => step.run[0])
            )
            {
                await filler.FillAsync(feed, run, cancellation);
                progress((double)Interlocked.Increment(ref stepsDone) / steps);
            }
        }
    }

    private Feed[] ZoneFeeds(SyncPlan plan, string market, LocalDate[][] runs, Findings findings)
    {
        if (plan.Series.All(series => series.IsWeather()))
        {
            return [];
        }

        var source = sources.Single(source => source.Name == plan.Source);
        source.RequireSettings();
        return [.. plan.Series.Where(series => !series.IsWeather()).Select(FeedOf)];

        Feed FeedOf(Series series)
        {
            var lack = source.Lack(plan.Zone, series);
            if (lack is not null)
            {
                findings.Warn(lack);
            }

            return new Feed(
                market,
                source.Name,
                [series],
                runs,
                (days, cancellation) =>
                    source.FetchAsync(
                        plan.ZoneOn(days[0].Date, series),
                        series,
                        new Interval(days[0].Start, days[^1].End),
                        cancellation
                    ),
                new ImportOptions { Series = series, Zone = plan.Zone },
                source.Terms(series),
                source.Caveat(plan.Zone, series)
            )
            {
                IsOffered = lack is null,
            };
        }
    }

    private async Task<Feed[]> WeatherFeedsAsync(
        SyncPlan plan,
        Market market,
        LocalDate[][] runs,
        CancellationToken cancellation
    )
    {
        if (!plan.Series.Any(series => series.IsWeather()))
        {
            return [];
        }

        openMeteo.RequireSettings();
        var now = clock.GetCurrentInstant();
        LocalDate[][] weatherRuns =
        [
            .. runs.SelectMany(run =>
                run.Where(date => date >= OpenMeteo.EarliestDate)
                    .GroupBy(date => now < market.Day(date).GateClosure, (_, dates) => dates.ToArray())
                    .Reverse()
            ),
        ];
        return
        [
            .. from site in await sites.GetAsync(market, plan.Zone, cancellation)
            let series = Array.FindAll(site.Series(), plan.Includes)
            where series.Length > 0
            select new Feed(
                market.Id,
                OpenMeteo.Id,
                series,
                weatherRuns,
                async (days, token) =>
                    [await openMeteo.FetchAsync(site, [.. series.Select(one => one.Kind)], days, token)],
                new ImportOptions { Sites = [site.Name] },
                OpenMeteo.Terms,
                openMeteo.Caveat
            ),
        ];
    }

    private async Task<List<SyncedSeries>> SummaryAsync(FeedFiller filler, Feed[] feeds, CancellationToken cancellation)
    {
        var summary = new List<SyncedSeries>();
        foreach (var feed in feeds)
        {
            var data = await store.LoadAsync(feed.Market, cancellation);
            DeliveryDay[] days = [.. feed.Runs.SelectMany(run => run).Select(data.Market.Day)];
            foreach (var series in feed.Series)
            {
                LocalDate[] whole = [.. days.Where(day => data.IsWhole(series, day)).Select(day => day.Date)];
                if (whole.Length == 0 && feed.IsOffered)
                {
                    filler.Findings.Warn(
                        $"{feed.Source} gave no whole day of {series.Name()} "
                            + $"for {feed.Options.Zone ?? feed.Market} in this range."
                    );
                }

                var stored = filler.Stored.GetValueOrDefault((feed.Market, series));
                summary.Add(new(series, stored, days.Length - whole.Length, whole.Length == 0 ? null : whole.Max()));
            }
        }

        return summary;
    }
}
