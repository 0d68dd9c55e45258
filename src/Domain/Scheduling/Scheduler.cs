using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Scheduling.Programmes;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>
/// Finds the schedule with the highest expected payoff that keeps the battery's limits and the gate. Safe to share.
/// </summary>
internal sealed class Scheduler(IProgrammeSolver solver)
{
    /// <summary>Of the schedule's costs, it finds only that of moving the charge.</summary>
    /// <param name="strategy">One that has passed <see cref="StrategyRules"/>.</param>
    /// <exception cref="RefusalException">No schedule keeps the battery's limits.</exception>
    public Schedule Plan(IDayForecast forecast, Strategy strategy, Work work) =>
        Plan(new DayChoice(forecast, strategy, solver, work), work);

    /// <summary>
    /// Schedules the day again without its gate, its limits and its reserves, to say what each costs.
    /// </summary>
    /// <exception cref="RefusalException">No schedule keeps the battery's limits.</exception>
    public Schedule PlanWithCosts(IDayForecast forecast, Strategy strategy, Work work)
    {
        // An impossible day is refused here, before the searches run side by side.
        var own = new DayChoice(forecast, strategy, solver, work);
        var ungated = strategy with { Gate = Gate.Day, MaxLoss = double.PositiveInfinity };
        Strategy?[] freer = [strategy.IsGated ? ungated : null, strategy.WithoutLimits(), strategy.WithoutReserves()];
        var (planned, payoffs) = (new Schedule[1], new double?[freer.Length]);
        Action[] searches =
        [
            () => planned[0] = Plan(own, work),
            .. freer.Select<Strategy?, Action>(
                (other, index) => () => payoffs[index] = other is null ? null : BestPayoff(other)
            ),
        ];
        work.Silent().For(searches.Length, index => searches[index]());
        var schedule = planned[0];
        var costs = Array.ConvertAll(payoffs, payoff =>
            payoff - schedule.Risk.ExpectedPayoff is { } gain && gain.IsProfit() ? gain : 0
        );
        return schedule with
        {
            Costs = schedule.Costs with { Gate = costs[0], Limits = costs[1], Reserves = costs[2] },
        };

        double BestPayoff(Strategy other)
        {
            var choice = new DayChoice(forecast, other, solver, work);
            return choice.Payoffs.Expected(new DispatchSearch(choice, solver, work).Best().Dispatch);
        }
    }

    private Schedule Plan(DayChoice choice, Work work)
    {
        var (forecast, strategy) = (choice.Forecast, choice.Strategy);
        var decision = new DispatchSearch(choice, solver, work).Best();
        var (day, dispatch) = (choice.Day, decision.Dispatch);
        var inOrder = dispatch.Trades.OrderBy(trade => (trade.Pair.Opens, trade.Pair.Closes));
        Trade[] trades = [.. inOrder.Select(choice.Gate.Assess)];
        var flows = day.Metered(dispatch.Volumes(day.SlotCount));
        var slots = day.Follow(flows);
        var leftMwh = slots[^1].ChargeMwh - day.EndMwh;
        var (risk, method) = DayRisk(choice, dispatch, trades);
        var schedule = new Schedule
        {
            Trades = trades,
            Unpaired = [.. dispatch.Unpaired.Select(leg => leg with { EnergyMwh = day.Tidy(leg.EnergyMwh) })],
            RemainderMwh = day.LotMw is not null && leftMwh > day.DustMwh ? day.Tidy(leftMwh) : 0,
            Slots = slots,
            Cycles = day.Cycles(flows),
            CyclePrice = strategy.CyclePrice,
            Terms = strategy.Terms,
            TailProbability = strategy.TailProbability,
            Risk = risk,
            RiskMethod = method,
            Costs = new(MovingCharge: 0 - choice.Payoffs.Expected(choice.Forced.Dispatch)),
            Rejected = choice.Gate.BestRejected(),
            NoTradeReason = trades.Length == 0 ? NoTradeReasons.Of(choice, decision) : null,
            IsProvenOptimal = dispatch.Optimality == Optimality.Proven,
            Warnings = [],
        };
        return schedule with
        {
            Warnings =
            [
                .. forecast.Warnings,
                .. TailResolution.Warnings(forecast, strategy.TailProbability),
                .. ScheduleWarnings.Of(choice, dispatch, schedule),
            ],
        };
    }

    /// <summary>
    /// A limit on the tail is set on the scenarios, so the figures then come from them even for one trade.
    /// </summary>
    private static (PayoffRisk Risk, string Method) DayRisk(DayChoice choice, Dispatch dispatch, Trade[] trades)
    {
        var limits = TailLimits.Of(choice.Strategy);
        return dispatch.IsIdle ? (PayoffRisk.None, "There is no trade, so nothing is at risk.")
            : trades is [var only] && dispatch.Unpaired.Count == 0 && !limits.Exist
                ? (only.Risk, "There is one trade, so the day's risk is that of its own distribution.")
            : (limits.Snap(choice.Risk(dispatch)), choice.Forecast.DependenceMethod);
    }
}
