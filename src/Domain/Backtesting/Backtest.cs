using NodaTime;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Given;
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
    private const int NaiveDays = 28;

    /// <summary>Hours are always forecast, because the forecast is scored on them.</summary>
    private readonly Resolution[] resolutions =
    [
        .. strategies.Select(strategy => strategy.Resolution).Prepend(Resolution.Hour).Distinct(),
    ];

    /// <summary>One record for each date, in order. Any split of the dates into runs gives the same records.</summary>
    /// <exception cref="RefusalException">The model cannot serve a strategy on any day.</exception>
    public BacktestDay[] Run(DateInterval dates, Work work)
    {
        var days = new BacktestDay[dates.Length];
        work.For(days.Length, index => days[index] = Run(dates.Start.PlusDays(index), work.Silent()));
        return days;
    }

    private static BacktestDay Skip(LocalDate date, string code, string reason) =>
        new(
            date.ToDateOnly(),
            new SkippedDay(date.ToDateOnly(), code, reason),
            HasLateInputs: false,
            Forecast: null,
            Strategies: []
        );

    /// <summary>
    /// The mean price at each clock time on the last days that have prices; flat, so that nothing is traded, when none
    /// has.
    /// </summary>
    private static double[] NaiveCurve(ForecastInputs inputs)
    {
        var curves = inputs
            .Past(NaiveDays)
            .Where(day => day.Price.IsComplete)
            .Select(day => day.Day.ToClock(day.Price.At(inputs.Resolution), inputs.Resolution))
            .ToArray();
        return
        [
            .. inputs.Slots.Select(slot => curves.Select(curve => curve[slot.ClockIndex]).DefaultIfEmpty().Average()),
        ];
    }

    private BacktestDay Run(LocalDate date, Work work)
    {
        var day = data.Day(date);
        var auctions = new Dictionary<Resolution, Auction>();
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
                auctions[resolution] = new Auction(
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
        var yardsticks = new Dictionary<Strategy, (double Perfect, double Naive)>();
        return new BacktestDay(
            date.ToDateOnly(),
            Skipped: null,
            model.Visible(hourly.Inputs).HasLateInputs,
            ForecastScore.Of(hourly.Forecast, hourly.Prices, work),
            [.. strategies.Select(strategy => Trade(strategy, auctions[strategy.Resolution], yardsticks, work))]
        );
    }

    /// <param name="yardsticks">Shared by the day's strategies that differ only in their orders and limits on risk.</param>
    private StrategyDay Trade(
        Strategy strategy,
        Auction auction,
        Dictionary<Strategy, (double Perfect, double Naive)> yardsticks,
        Work work
    )
    {
        var unlimited = strategy with { Confidence = 0, MaxExpectedShortfall = null, Bidding = null };
        if (!yardsticks.TryGetValue(unlimited, out var yardstick))
        {
            yardstick = yardsticks[unlimited] = (
                PayoffOfTrading(auction.Prices),
                PayoffOfTrading(NaiveCurve(auction.Inputs))
            );
        }

        if (strategy.Bidding is { } options)
        {
            var bid = new Bidder(scheduler).Bid(auction.Forecast, strategy, options, work);
            var outcome = bid.Settle(auction.Prices);
            return new StrategyDay(
                Trades: [],
                bid.Risk,
                outcome.Payoff.GetValueOrDefault(),
                RemainderMwh: Math.Max(0, outcome.Slots[^1].ChargeMwh - strategy.Battery.EndMwh),
                bid.IsProvenOptimal,
                yardstick.Perfect,
                yardstick.Naive
            )
            {
                Bid = BidDay.Of(bid, outcome, auction.Prices, auction.Inputs.Day.Date),
            };
        }

        var schedule = scheduler.Plan(auction.Forecast, strategy, work);
        var settled = SettledSchedule.Of(auction.Inputs.Day.Date, schedule, auction.Prices);
        return new StrategyDay(
            settled.Trades,
            settled.Risk,
            settled.RealisedPayoff,
            schedule.RemainderMwh,
            schedule.IsProvenOptimal,
            yardstick.Perfect,
            yardstick.Naive
        );

        double PayoffOfTrading(double[] curve) =>
            scheduler
                .Plan(new GivenForecast(auction.Inputs.Slots, [curve]), unlimited, work)
                .Settle(auction.Prices)
                .Total;
    }

    /// <summary>One day's products at one resolution: what was known, what was forecast and what came.</summary>
    private sealed record Auction(ForecastInputs Inputs, IDayForecast Forecast, double[] Prices);
}
