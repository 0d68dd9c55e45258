using NodaTime;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Schedules;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Api.Backtests;

internal sealed record BacktestDayAnswer(
    [Doc("The day.", "2024-06-12")] DateOnly Date,
    [Doc("Why it is left out of every figure; null when it was traded and scored.")] SkippedDayAnswer? Skipped,
    [Doc("Some driver was not known before gate closure, and its newest value stood in.", true)] bool LateInputs,
    [Doc(StopAnswer.ListDoc)] IReadOnlyList<StopAnswer> Checks,
    [Doc("The day's mean pinball loss.", 4.8)] double? Pinball,
    [Doc("What each strategy did, in the request's order.")] IReadOnlyList<StrategyDayAnswer> Strategies
)
{
    public const string CsvHeader =
        "market,synthetic,date,strategy,buyAt,sellAt,energyMwh,expectedPayoff,payoffQuantile,realisedPayoff,skipped";

    public static BacktestDayAnswer Of(BacktestDay day, Market market, IReadOnlyList<Strategy> strategies)
    {
        var delivery = market.Day(LocalDate.FromDateOnly(day.Date));
        return new BacktestDayAnswer(
            day.Date,
            day.Skipped is null ? null : SkippedDayAnswer.Of(day.Skipped),
            day.HasLateInputs,
            StopAnswer.Of(day.Stops),
            day.Forecast?.Pinball.Tidy(),
            [
                .. day.Strategies.Zip(strategies, (own, strategy) =>
                    StrategyDayAnswer.Of(own, delivery.Slots(strategy.Resolution))
                ),
            ]
        );
    }

    /// <summary>
    /// One row a trade. A bid has one row with the day's figures, a strategy without a trade one empty row, and a
    /// skipped day one row.
    /// </summary>
    public IEnumerable<object?[]> CsvRows(Market market) =>
        Skipped is not null
            ?
            [
                [market.Id, market.IsSynthetic, Date, null, null, null, null, null, null, null, Skipped.Code],
            ]
            : Strategies.SelectMany(
                (strategy, index) =>
                    strategy
                        .Trades.DefaultIfEmpty()
                        .Select(trade =>
                            new object?[]
                            {
                                market.Id,
                                market.IsSynthetic,
                                Date,
                                index,
                                trade?.BuyAt,
                                trade?.SellAt,
                                trade?.EnergyMwh ?? strategy.Bid?.EnergyMwh ?? 0,
                                trade?.ExpectedPayoff ?? strategy.ExpectedPayoff,
                                trade?.PayoffQuantile ?? strategy.PayoffQuantile,
                                trade?.RealisedPayoff ?? strategy.RealisedPayoff,
                                null,
                            }
                        )
            );
}

internal sealed record StrategyDayAnswer(
    [Doc("The day's trades.")] IReadOnlyList<TradeAnswer> Trades,
    [Doc("What the schedule was forecast to pay.", 112.4)] double ExpectedPayoff,
    [Doc(RiskAnswer.QuantileDoc, 61.0)] double PayoffQuantile,
    [Doc("What it paid, the cost of any remainder included.", 131.2)] double RealisedPayoff,
    [Doc("What whole lots left in the battery.", 0.0)] double RemainderMwh,
    [Doc("The best that the battery could have done.", 140.6)] double PerfectForesightPayoff,
    [Doc("What the naive rule paid.", 118.0)] double NaivePayoff,
    [Doc("What the day's bid did; null for a schedule. A bid has no trades.")] BidDayAnswer? Bid,
    [Doc("The charge at the day's end, where the next day starts with carryCharge.", 0.04)] double? EndChargeMwh,
    [Doc("The energy stored, in capacities.", 1.0)] double? Cycles,
    [Doc(ScheduleAnswer.CyclePriceDoc, 0.0)] double CyclePrice
)
{
    public static StrategyDayAnswer Of(StrategyDay day, IReadOnlyList<Slot> slots) =>
        new(
            [
                .. day.Trades.Select(settled =>
                    TradeAnswer.Of<TradeAnswer>(settled.Trade, slots) with
                    {
                        RealisedPayoff = settled.RealisedPayoff.Tidy(),
                    }
                ),
            ],
            day.Risk.ExpectedPayoff.Tidy(),
            day.Risk.PayoffQuantile.Tidy(),
            day.RealisedPayoff.Tidy(),
            day.RemainderMwh.Tidy(),
            day.PerfectForesightPayoff.Tidy(),
            day.NaivePayoff.Tidy(),
            day.Bid is { } bid ? BidDayAnswer.Of(bid) : null,
            day.End?.ChargeMwh.Tidy(),
            day.End?.Cycles.Tidy(),
            day.CycleBudget?.Price ?? 0
        );
}
