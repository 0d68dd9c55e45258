using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting;

/// <summary>
/// All that a model may know about a day: its drivers, earlier days, and the same of its neighbours. No price of that
/// day or later, in any market, can be reached from here.
/// </summary>
internal sealed class ForecastInputs
{
    private readonly MarketData data;
    private readonly IReadOnlyList<MarketData> neighbourData;
    private readonly Instant? knownBefore;

    private ForecastInputs(
        MarketData data,
        LocalDate date,
        Resolution resolution,
        IReadOnlyList<MarketData> neighbours,
        Instant? knownBefore,
        ExcludedInputs excluded
    )
    {
        (this.data, neighbourData, this.knownBefore) = (data, neighbours, knownBefore);
        (Resolution, Excluded) = (resolution, excluded);
        Own = new KnownDays(data, date, knownBefore, excluded, isNeighbour: false);
        Neighbours =
        [
            .. neighbours
                .Where(neighbour => !excluded.ExcludesNeighbours && neighbour.Log.Present.Any())
                .OrderBy(neighbour => neighbour.Market.Id, StringComparer.OrdinalIgnoreCase)
                .Select(neighbour => new KnownDays(neighbour, date, knownBefore, excluded, isNeighbour: true)),
        ];
    }

    public KnownDays Own { get; }

    /// <summary>Those that have any data and are not excluded, by id, as known at this market's gate.</summary>
    public IReadOnlyList<KnownDays> Neighbours { get; }

    public ExcludedInputs Excluded { get; }

    /// <summary>The day to forecast, without its prices and the excluded series.</summary>
    public MarketDay Today => Own.Today;

    /// <summary>A driver of the day, or a price of the day before, in any market, came after the gate.</summary>
    public bool HasLateInputs =>
        Neighbours
            .Prepend(Own)
            .Any(market =>
                market.Today.HasLateDrivers || market.Since(Day.Date.PlusDays(-1))[0].Late.Contains(Series.Price)
            );

    public DeliveryDay Day => Today.Day;

    public Resolution Resolution { get; }

    public IReadOnlyList<Slot> Slots => Day.Slots(Resolution);

    /// <summary>For a live request: the newest of everything.</summary>
    public static ForecastInputs Newest(
        MarketData data,
        LocalDate date,
        Resolution resolution,
        IReadOnlyList<MarketData>? neighbours = null
    ) => new(data, date, resolution, neighbours ?? [], null, ExcludedInputs.None);

    /// <summary>For a backtest: what was known before the day's gate closed, as <see cref="KnownDays"/> says.</summary>
    public static ForecastInputs AtGateClosure(
        MarketData data,
        LocalDate date,
        Resolution resolution,
        IReadOnlyList<MarketData>? neighbours = null
    ) => new(data, date, resolution, neighbours ?? [], data.Market.Day(date).GateClosure, ExcludedInputs.None);

    public ForecastInputs Without(ExcludedInputs excluded) =>
        new(data, Day.Date, Resolution, neighbourData, knownBefore, excluded);

    /// <summary>
    /// Every calendar day from a date, or from the first with a price if that is later, up to yesterday.
    /// Days with gaps are included, so that index − 1 is always the day before.
    /// </summary>
    public MarketDay[] PastSince(LocalDate earliest) =>
        data.PricedDates is { } priced ? Own.Since(LocalDate.Max(earliest, priced.Start)) : [];

    /// <summary>At most this many days of <see cref="PastSince"/>.</summary>
    public MarketDay[] Past(int days) => PastSince(Day.Date.PlusDays(-days));

    /// <summary>
    /// Checked after the day's forecasts, so that a day that lacks both is refused as <c>missing-forecast</c>.
    /// </summary>
    /// <param name="past">From <see cref="PastSince"/>, with at least one day that has all its prices.</param>
    /// <exception cref="RefusalException">Yesterday lacks prices.</exception>
    public void RequireYesterday(MarketDay[] past)
    {
        var yesterday = past[^1];
        if (!yesterday.Price.IsComplete)
        {
            throw RefusalException.InsufficientHistory(
                $"The prices of {yesterday.Date.Iso()}, the day before {Day.Date.Iso()}, are "
                    + $"{(yesterday.Price.IsEmpty ? "missing" : "incomplete")}; "
                    + $"the last day with all its prices is {past.Last(day => day.Price.IsComplete).Date.Iso()}. "
                    + "Store them, then ask again.",
                new MissingData(DataKind.Prices, Day.Market.Id, yesterday.Date)
            );
        }
    }
}
