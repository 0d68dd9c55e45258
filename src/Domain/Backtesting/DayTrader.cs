using NodaTime;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Forecasting.Given;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Warranty;

namespace SpreadDesk.Domain.Backtesting;

/// <summary>
/// Trades and settles one past day for each strategy, beside perfect foresight and the naive rule. Each of those two
/// carries its own charge and spends its own cycles.
/// </summary>
/// <param name="earlier">The backtest's traded days before this one, in order; needed by linked strategies.</param>
/// <param name="lastDay">The backtest's.</param>
internal sealed class DayTrader(Scheduler scheduler, IReadOnlyList<BacktestDay> earlier, LocalDate lastDay, Work work)
{
    /// <summary>Shared by the strategies that differ only in their orders and limits on risk.</summary>
    private readonly Dictionary<Strategy, (Baseline Perfect, Baseline Naive)> baselines = [];

    /// <param name="index">The strategy's place in the backtest.</param>
    /// <exception cref="RefusalException">The day is impossible, or the order type cannot serve it.</exception>
    public StrategyDay Trade(Strategy strategy, int index, PastAuction auction)
    {
        var unlimited = strategy with
        {
            Confidence = 0,
            Gate = Gate.Trade,
            MaxLoss = 0,
            MaxExpectedShortfall = null,
            Bidding = null,
        };
        if (!baselines.TryGetValue(unlimited, out var baseline))
        {
            baseline = baselines[unlimited] = (
                TradeCurve(auction.Prices, day => day.PerfectForesightEnd),
                TradeCurve(auction.NaiveCurve(), day => day.NaiveEnd)
            );
        }

        var (day, budget) = Plan(
            strategy,
            day => day.End,
            today => today.Bidding is { } options ? Bid(today, options, auction) : Schedule(today, auction)
        );
        return day with
        {
            PerfectForesightPayoff = baseline.Perfect.Payoff,
            NaivePayoff = baseline.Naive.Payoff,
            PerfectForesightEnd = baseline.Perfect.End,
            NaiveEnd = baseline.Naive.End,
            CycleBudget = budget,
        };

        Baseline TradeCurve(double[] curve, Func<StrategyDay, DayEnd?> endOf)
        {
            var forecast = new GivenForecast(auction.Inputs.Slots, [curve]);
            var (schedule, _) = Plan(unlimited, endOf, today => scheduler.Plan(forecast, today, work));
            return new Baseline(schedule.Settle(auction.Prices).Total, EndOf(schedule));
        }

        (T Plan, CycleBudget? Budget) Plan<T>(Strategy rules, Func<StrategyDay, DayEnd?> endOf, Func<Strategy, T> plan)
        {
            if (rules.CarriesCharge && earlier is [.., var last] && endOf(last.Strategies[index]) is { } end)
            {
                rules = rules with { Battery = rules.Battery.StartingAt(end.ChargeMwh) };
            }

            var uses = earlier.Select(day => new CycleUse(
                LocalDate.FromDateOnly(day.Date),
                endOf(day.Strategies[index])?.Cycles ?? 0
            ));
            var budget = CycleBudget.Of(rules, auction.Inputs, uses, lastDay);
            return (budget is null ? plan(rules) : budget.Spend(rules, plan), budget);
        }
    }

    private static DayEnd EndOf(Schedule schedule) => new(schedule.Slots[^1].ChargeMwh, schedule.Cycles);

    private StrategyDay Schedule(Strategy strategy, PastAuction auction)
    {
        var schedule = scheduler.PlanWithCosts(auction.Forecast, strategy, work);
        var settled = SettledSchedule.Of(auction.Inputs.Day.Date, schedule, auction.Prices);
        return new StrategyDay(
            settled.Trades,
            settled.Risk,
            settled.RealisedPayoff,
            schedule.RemainderMwh,
            schedule.IsProvenOptimal
        )
        {
            End = EndOf(schedule),
            Costs = schedule.Costs,
        };
    }

    private StrategyDay Bid(Strategy strategy, BidOptions options, PastAuction auction)
    {
        var bid = new Bidder(scheduler).Bid(auction.Forecast, strategy, options, work);
        var outcome = bid.Settle(auction.Prices);
        return new StrategyDay(
            Trades: [],
            bid.Risk,
            outcome.Payoff.GetValueOrDefault(),
            RemainderMwh: Math.Max(0, outcome.Slots[^1].ChargeMwh - strategy.Battery.EndMwh),
            bid.IsProvenOptimal
        )
        {
            Bid = BidDay.Of(bid, outcome, auction.Prices, auction.Inputs.Day.Date),
            End = new DayEnd(outcome.Slots[^1].ChargeMwh, outcome.Cycles),
        };
    }

    private sealed record Baseline(double Payoff, DayEnd End);
}
