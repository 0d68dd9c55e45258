using NodaTime;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Trading;

/// <summary>Runs backtests in the background, in parts of a fortnight, each of which any instance can take.</summary>
internal sealed class BacktestRunner(
    IMarketReader markets,
    Scheduler scheduler,
    Cores cores,
    IFitStore store,
    IForecastObserver observer
)
{
    private const int DaysInPart = 14;

    /// <summary>
    /// Apart from the live ones, so that a backtest neither evicts a trader's fit nor holds one up while it gives way.
    /// </summary>
    private readonly FitCache fits = new(store) { ObserveFit = observer.StartFit };
    private HeldData[] held = [];

    /// <summary>
    /// In the order in which they should run. A model that learns day by day wants calendar order. One that is
    /// respecified now and then gets each next part from the next period, so that two instances do not both work on one
    /// specification, unless its days are linked.
    /// </summary>
    public static IEnumerable<DateInterval> Parts(DateInterval dates, int? respecifyEveryDays, bool linksDays)
    {
        var partsInPeriod = linksDays ? 1 : ((respecifyEveryDays ?? 0) / DaysInPart) + 1;
        return dates
            .Chunk(DaysInPart)
            .Index()
            .OrderBy(part => part.Index % partsInPeriod)
            .Select(part => new DateInterval(part.Item[0], part.Item[^1]));
    }

    /// <summary>The market as it stands now, for a backtest to run on.</summary>
    /// <exception cref="RefusalException">There is no such market, or none of the days has prices.</exception>
    public async Task<MarketSnapshot> SnapshotAsync(string market, DateInterval dates, CancellationToken cancellation)
    {
        var known = await MarketWithNeighbours.LoadAsync(markets, market, cancellation);
        var data = known.Own;
        return data.PricedDates?.Intersection(dates) is not null
            ? MarketSnapshot.Of(known)
            : throw RefusalException.InsufficientHistory(
                $"{data.Market.Id} has no prices from {dates.Start.Iso()} to {dates.End.Iso()}. "
                    + (
                        data.PricedDates is { } priced
                            ? $"Choose days from {priced.Start.Iso()} to {priced.End.Iso()}, or import more."
                            : "Import its history first."
                    )
            );
    }

    /// <summary>The auction's own on the first day, if the stored prices are that fine; otherwise hours.</summary>
    /// <exception cref="RefusalException">There is no such market.</exception>
    public async Task<Resolution> AuctionResolutionAsync(
        string market,
        DateInterval dates,
        CancellationToken cancellation
    )
    {
        var data = await markets.LoadAsync(market, cancellation);
        return AuctionResolution.OfRecentPrices(data, dates.Start) == Resolution.QuarterHour
            ? AuctionResolution.On(data, dates.Start) ?? Resolution.Hour
            : Resolution.Hour;
    }

    /// <summary>
    /// A part of a backtest with linked days needs the days before it. Those that no instance has finished are run
    /// again here, to the same effect, so that no part ever waits for another.
    /// </summary>
    /// <param name="dates">The whole backtest's.</param>
    /// <param name="finishedAsync">Reads the days of the parts that are done, in order.</param>
    public async Task<BacktestDay[]> RunAsync(
        MarketSnapshot snapshot,
        IForecastModel model,
        IReadOnlyList<Strategy> strategies,
        DateInterval dates,
        DateInterval part,
        Func<Task<IEnumerable<BacktestDay>>> finishedAsync,
        Work work
    )
    {
        var loaded = new List<(MarketSnapshot Snapshot, MarketData Data)>();
        foreach (var market in snapshot.Neighbours.Prepend(snapshot))
        {
            loaded.Add((market, await DataAsync(market, work.Cancellation)));
        }

        held = [.. loaded.Select(market => new HeldData(market.Snapshot, new(market.Data)))];
        MarketData[] data = [.. loaded.Select(market => market.Data)];
        var backtest = new Backtest(data[0], model, strategies, scheduler, fits, data[1..]) { LastDay = dates.End };
        var (first, earlier) = (part.Start, Array.Empty<BacktestDay>());
        if (strategies.Any(strategy => strategy.LinksDays))
        {
            earlier =
            [
                .. (await finishedAsync())
                    .Take(Period.DaysBetween(dates.Start, part.Start))
                    .TakeWhile((day, index) => day.Date == dates.Start.PlusDays(index).ToDateOnly()),
            ];
            first = dates.Start.PlusDays(earlier.Length);
        }

        return await cores.RunInBackgroundAsync(work, background =>
            backtest.Run(new DateInterval(first, part.End), background, earlier)[^part.Length..]
        );
    }

    /// <summary>
    /// Once a market has moved on, its earlier state is read from the store; the next part usually wants the same.
    /// </summary>
    private async Task<MarketData> DataAsync(MarketSnapshot snapshot, CancellationToken cancellation) =>
        Array.Find(held, market => market.Snapshot == snapshot with { Neighbours = market.Snapshot.Neighbours })
            is { } found
        && found.Data.TryGetTarget(out var data)
            ? data
            : await markets.LoadAsync(snapshot.ToMarket(), snapshot.Version, cancellation);

    private sealed record HeldData(MarketSnapshot Snapshot, WeakReference<MarketData> Data);
}
