using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting;

/// <summary>
/// All that a model may know about a day: its drivers, and earlier days. No price of that day or later can be reached
/// from here.
/// </summary>
internal sealed class ForecastInputs
{
    private readonly MarketData data;
    private readonly Instant? knownBefore;

    private ForecastInputs(MarketData data, LocalDate date, Resolution resolution, Instant? knownBefore)
    {
        this.data = data;
        this.knownBefore = knownBefore;
        Today = data.Day(date, knownBefore).WithoutPrices();
        Resolution = resolution;
    }

    /// <summary>The day to forecast, without its prices.</summary>
    public MarketDay Today { get; }

    public DeliveryDay Day => Today.Day;

    public Resolution Resolution { get; }

    public IReadOnlyList<Slot> Slots => Day.Slots(Resolution);

    /// <summary>For a live request: the newest of everything.</summary>
    public static ForecastInputs Newest(MarketData data, LocalDate date, Resolution resolution) =>
        new(data, date, resolution, null);

    /// <summary>
    /// For a backtest: what was known before the day's gate closed, and the newest where nothing was.
    /// </summary>
    public static ForecastInputs AtGateClosure(MarketData data, LocalDate date, Resolution resolution) =>
        new(data, date, resolution, data.Market.Day(date).GateClosure);

    /// <summary>
    /// Every calendar day from a date, or from the first with a price if that is later, up to yesterday.
    /// Days with gaps are included, so that index − 1 is always the day before.
    /// </summary>
    public MarketDay[] PastSince(LocalDate earliest)
    {
        if (data.PricedDates is not { } priced || priced.Start >= Day.Date || earliest >= Day.Date)
        {
            return [];
        }

        return
        [
            .. new DateInterval(LocalDate.Max(earliest, priced.Start), Day.Date.PlusDays(-1)).Select(date =>
                data.Day(date, knownBefore)
            ),
        ];
    }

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
                    + $"POST them to /v1/markets/{Day.Market.Id}/days/{yesterday.Date.Iso()}/prices, then ask again."
            );
        }
    }
}
