using NodaTime;
using SpreadDesk.Domain.Checks;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Backtesting;

/// <summary>
/// Takes past days down the path of a live schedule or bid: forecast at gate closure, plan, settle. The strategies
/// share the forecasts.
/// </summary>
internal sealed class Backtest(
    MarketData data,
    IForecastModel model,
    IReadOnlyList<Strategy> strategies,
    Scheduler scheduler,
    FitCache fits,
    IReadOnlyList<MarketData>? neighbours = null
)
{
    /// <summary>Where days are traded one after another, this many are forecast at once.</summary>
    private const int DaysForecastAhead = 14;

    /// <summary>Hours are always forecast, because the forecast is scored on them.</summary>
    private readonly Resolution[] resolutions =
    [
        .. strategies.Select(strategy => strategy.Resolution).Prepend(Resolution.Hour).Distinct(),
    ];

    /// <summary>Where a yearly budget of cycles ends early. Default: the last of the dates that are run.</summary>
    public LocalDate? LastDay { get; init; }

    /// <summary>One record for each date, in order. Any split of the dates into runs gives the same records.</summary>
    /// <param name="earlier">
    /// The records of the backtest's days before these, in order. Only linked strategies read them.
    /// </param>
    /// <exception cref="RefusalException">The model cannot serve a strategy, or a day is impossible.</exception>
    public BacktestDay[] Run(DateInterval dates, Work work, IEnumerable<BacktestDay>? earlier = null)
    {
        var (days, lastDay, quiet) = (new BacktestDay[dates.Length], LastDay ?? dates.End, work.Silent());
        if (!strategies.Any(strategy => strategy.LinksDays))
        {
            work.For(days.Length, index =>
                days[index] = Trade(Forecast(dates.Start.PlusDays(index), quiet), new(scheduler, [], lastDay, quiet))
            );
            return days;
        }

        List<BacktestDay> traded = [.. (earlier ?? []).Where(day => day.Skipped is null)];
        var done = 0;
        foreach (var ahead in dates.Chunk(DaysForecastAhead))
        {
            var forecasts = new ForecastDay[ahead.Length];
            quiet.For(ahead.Length, index => forecasts[index] = Forecast(ahead[index], quiet));
            foreach (var forecast in forecasts)
            {
                work.Checkpoint();
                var day = days[done++] = Trade(forecast, new DayTrader(scheduler, traded, lastDay, quiet));
                traded.AddRange(day.Skipped is null ? [day] : []);
                work.Progress?.Invoke((double)done / days.Length);
            }
        }

        return days;
    }

    private static ForecastDay Skip(LocalDate date, string code, string reason) =>
        new(
            new BacktestDay(
                date.ToDateOnly(),
                new SkippedDay(date.ToDateOnly(), code, reason),
                HasLateInputs: false,
                Forecast: null,
                Strategies: []
            ),
            Auctions: []
        );

    private ForecastDay Forecast(LocalDate date, Work work)
    {
        var day = data.Day(date);
        var auctions = new Dictionary<Resolution, PastAuction>();
        if (resolutions.Any(resolution => day.SettlementPrices(resolution) is null))
        {
            return Skip(
                date,
                "missing-prices",
                day.Price.IsComplete
                    ? $"{date.Iso()} has hourly prices only, which cannot settle quarter-hour products."
                    : $"{date.Iso()} cannot be settled: "
                        + $"{(day.Price.IsEmpty ? "its" : "some of its")} prices are missing."
            );
        }

        try
        {
            foreach (var resolution in resolutions)
            {
                var inputs = ForecastInputs.AtGateClosure(data, date, resolution, neighbours);
                auctions[resolution] = new PastAuction(
                    inputs,
                    model.Forecast(inputs, fits, work),
                    day.Price.At(resolution).ToArray()
                );
            }
        }
        catch (RefusalException refusal) when (refusal.Kind == RefusalKind.NotReady)
        {
            return Skip(date, refusal.Code, refusal.Message);
        }

        var hourly = auctions[Resolution.Hour];
        var scored = new BacktestDay(
            date.ToDateOnly(),
            Skipped: null,
            model.Visible(hourly.Inputs).HasLateInputs,
            ForecastScore.Of(hourly.Forecast, hourly.Prices, work),
            Strategies: []
        )
        {
            Stops =
            [
                .. ForecastChecks
                    .Of(hourly.Forecast.Summary, data, date, day.Day.GateClosure)
                    .Where(check => check.Severity == Severity.Stop)
                    .Select(check => new AcceptedStop(check.Series.Name(), check.Code, check.Detail)),
            ],
        };
        return new ForecastDay(scored, auctions);
    }

    private BacktestDay Trade(ForecastDay day, DayTrader trader)
    {
        return day.Record.Skipped is null ? day.Record with { Strategies = [.. strategies.Select(Of)] } : day.Record;

        StrategyDay Of(Strategy strategy, int index)
        {
            var auction = day.Auctions[strategy.Resolution];
            try
            {
                return trader.Trade(strategy, index, auction);
            }
            catch (RefusalException refusal)
            {
                var date = auction.Inputs.Day.Date.Iso();
                throw new RefusalException(refusal.Kind, refusal.Code, $"{refusal.Message} The day was {date}.");
            }
        }
    }

    /// <param name="Record">Still without its strategies.</param>
    private sealed record ForecastDay(BacktestDay Record, Dictionary<Resolution, PastAuction> Auctions);
}
