using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Backtesting;

namespace SpreadDesk.Api.Backtests;

/// <summary>A finished backtest's figures. Stored as JSON.</summary>
internal sealed record BacktestResult(
    int Days,
    int DaysWithLateInputs,
    IReadOnlyList<SkippedDayAnswer> SkippedDays,
    ForecastScores Forecast,
    IReadOnlyList<StrategyResult> Strategies
)
{
    public static BacktestResult Of(BacktestSummary summary) =>
        new(
            summary.Days,
            summary.DaysWithLateInputs,
            [.. summary.SkippedDays.Select(SkippedDayAnswer.Of)],
            ForecastScores.Of(summary.Forecast),
            [.. summary.Strategies.Select(StrategyResult.Of)]
        );

    public IEnumerable<string> Warnings()
    {
        if (SkippedDays.Count > 0)
        {
            yield return $"{SkippedDays.Count} of {SkippedDays.Count + Days} days were skipped, "
                + "and count in no figure.";
        }

        if (DaysWithLateInputs > 0)
        {
            yield return $"On {DaysWithLateInputs} of {Days} days some forecast was stored after gate closure, so the "
                + "results may be better than a desk could have had.";
        }

        if (Strategies.Any(strategy => strategy.Bids?.DaysByOrderType.Keys.Any(type => type != "market") == true))
        {
            yield return "Blocks were cleared by a simulated auction, which always takes the best, so totalPayoff is "
                + "an upper bound. See randomBlockPayoff and rejectionPayoff beside it.";
        }
    }
}

internal sealed record SkippedDayAnswer(
    [Doc("The day.", "2022-02-22")] DateOnly Date,
    [Doc("missing-prices, missing-forecast or insufficient-history.", "missing-forecast")] string Code,
    [Doc("The cause.", "The forecast of load is missing for 2022-02-22.")] string Reason
)
{
    public static SkippedDayAnswer Of(SkippedDay day) => new(day.Date, day.Code, day.Reason);
}

internal sealed record ForecastScores(
    [Doc("The mean pinball loss over the levels 1% to 99%, all spreads and all days.", 1.25)] double? Pinball,
    [Doc("The share of spreads below their 5% quantile.", 0.047)] double? BelowQ05,
    [Doc("The share of spreads above their 95% quantile.", 0.052)] double? AboveQ95,
    [Doc("How many spreads were scored.", 101016)] int Forecasts,
    [Doc("How many of them came from a simpler model than intended.", 0)] int Fallbacks,
    [Doc(
        "The share of spreads in each twentieth of their forecast distribution: 0.05 each when calibrated.",
        new[] { 0.047, 0.051, 0.05 }
    )]
        IReadOnlyList<double> PitHistogram,
    [Doc("The mean absolute error of the mean hourly price curve, per MWh.", 9.8)] double? Mae = null,
    [Doc("Its root mean square error.", 16.4)] double? Rmse = null,
    [Doc("The joint curves' variogram score of order 0.5; lower is better. Null for a model without them.", 1.52)]
        double? Variogram = null
)
{
    public static ForecastScores Of(ForecastSummary scores) =>
        new(
            scores.Pinball.Tidy(),
            scores.BelowQ05.Tidy(),
            scores.AboveQ95.Tidy(),
            scores.Forecasts,
            scores.Fallbacks,
            [.. scores.PitHistogram.Select(share => share.Tidy())],
            scores.Mae.Tidy(),
            scores.Rmse.Tidy(),
            scores.Variogram.Tidy()
        );
}

internal sealed record StrategyResult(
    [Doc("The sum of the days' payoffs (the paper's Equation 13).", 5412.0)] double TotalPayoff,
    [Doc("Over all days (Equation 14).", 14.13)] double? MeanPayoff,
    [Doc("Over the days with a trade, as in the paper's tables.", 14.4)] double? MeanPayoffPerTradedDay,
    [Doc("Of meanPayoff (Equation 15).", 0.63)] double? StandardError,
    [Doc("Of meanPayoffPerTradedDay.", 0.64)] double? StandardErrorPerTradedDay,
    [Doc("Days that lost money (Equation 16).", 3)] int LossDays,
    [Doc("Their sum: zero or negative (Equation 17).", -2.2)] double TotalLoss,
    [Doc("Their mean (Equation 18); null when there is none.", -0.73)] double? MeanLoss,
    [Doc("Days with a trade.", 375)] int TradedDays,
    [Doc("From a number of trades to the number of days with that many.", ExampleJson = """{"0":8,"1":288,"2":87}""")]
        IReadOnlyDictionary<int, int> DaysByTradeCount,
    [Doc("How many trades were made.", 462)] int Trades,
    [Doc("How many of them lost money.", 5)] int LosingTrades,
    [Doc("The energy stored by all trades.", 462.0)] double EnergyMwh,
    [Doc("The energy stored by the losing ones.", 5.0)] double LosingEnergyMwh,
    [Doc("Trades that paid less than their payoffQuantile.", 22)] int QuantileBreaches,
    [Doc("Traded days that paid less than their schedule's payoffQuantile, and whether chance explains them.")]
        BreachAnswer DayBreaches,
    [Doc("What the schedules were forecast to pay.", 5520.0)] double ExpectedPayoff,
    [Doc("The best that the battery could have done, had it known the prices.", 6896.32)] double PerfectForesightPayoff,
    [Doc("totalPayoff over perfectForesightPayoff.", 0.785)] double? ShareOfPerfectForesight,
    [Doc("From trading the mean curve of the 28 days before, with no gate.", 5114.0)] double NaivePayoff,
    [Doc("Days on which a better schedule or bid may exist. Blocks are never proven best.", 0)]
        int DaysNotProvenOptimal,
    [Doc("What a real auction may take from these figures; null for a strategy of schedules.")] BidResult? Bids = null
)
{
    public static StrategyResult Of(StrategySummary summary) =>
        new(
            summary.TotalPayoff.Tidy(),
            summary.MeanPayoff.Tidy(),
            summary.MeanPayoffPerTradedDay.Tidy(),
            summary.StandardError.Tidy(),
            summary.StandardErrorPerTradedDay.Tidy(),
            summary.LossDays,
            summary.TotalLoss.Tidy(),
            summary.MeanLoss.Tidy(),
            summary.TradedDays,
            summary.DaysByTradeCount,
            summary.Trades,
            summary.LosingTrades,
            summary.EnergyMwh.Tidy(),
            summary.LosingEnergyMwh.Tidy(),
            summary.QuantileBreaches,
            BreachAnswer.Of(summary.DayBreaches),
            summary.ExpectedPayoff.Tidy(),
            summary.PerfectForesightPayoff.Tidy(),
            summary.ShareOfPerfectForesight.Tidy(),
            summary.NaivePayoff.Tidy(),
            summary.DaysNotProvenOptimal,
            summary.Bids is { } bids ? BidResult.Of(bids) : null
        );
}

internal sealed record BreachAnswer(
    [Doc("How many there were.", 19)] int Breaches,
    [Doc("Their share of the traded days.", 0.051)] double? Rate,
    [Doc("The share promised: 1 − confidence.", 0.05)] double PromisedRate,
    [Doc("Kupiec's test that the rate is the promised one.")] TestAnswer? Kupiec,
    [Doc("Christoffersen's test that breaches do not come in runs.")] TestAnswer? Independence,
    [Doc("Christoffersen's test of both at once.")] TestAnswer? Christoffersen
)
{
    public static BreachAnswer Of(BreachRecord record) =>
        new(
            record.Breaches,
            record.Rate.Tidy(),
            record.PromisedRate,
            Test(record.Kupiec),
            Test(record.Independence),
            Test(record.Christoffersen)
        );

    private static TestAnswer? Test(LikelihoodRatio? test) =>
        test is null ? null : new(test.Statistic.Tidy(), test.PValue);
}

internal sealed record TestAnswer(
    [Doc("The likelihood ratio.", 0.004)] double Statistic,
    [Doc("A small one speaks against the promise.", 0.95)] double PValue
);
