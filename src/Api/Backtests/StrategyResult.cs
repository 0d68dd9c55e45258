using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Schedules;
using SpreadDesk.Domain.Backtesting;

namespace SpreadDesk.Api.Backtests;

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
    [Doc("What a real auction may take from these figures; null for a strategy of schedules.")] BidResult? Bids = null,
    [Doc("The energy stored, in capacities.", 364.2)] double? Cycles = null,
    [Doc("The share of battery.cyclesPerYear that falls on the days traded; null without it.", 365.0)]
        double? CyclesAllowed = null,
    [Doc("What a cycle had to earn, on average over the days; null without battery.cyclesPerYear.", 61.4)]
        double? MeanCyclePrice = null,
    [Doc("The expected payoff that the risk gate gave up; null for a strategy of bids.", 310.5)]
        double? CostOfGate = null,
    [Doc("What the battery's limits, reserves and end charge cost over the days; null for a strategy of bids.")]
        CostsAnswer? Costs = null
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
            summary.Bids is { } bids ? BidResult.Of(bids) : null,
            summary.Cycles.Tidy(),
            summary.CyclesAllowed.Tidy(),
            summary.MeanCyclePrice.Tidy(),
            summary.Costs?.Gate.Tidy(),
            summary.Costs is { } costs ? CostsAnswer.Of(costs, summary.ExpectedPayoff) : null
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
