using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Scheduling.Programmes;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>
/// Finds the schedule with the highest expected payoff among the trades that pass the risk gate. Safe to share.
/// </summary>
internal sealed class Scheduler(IProgrammeSolver solver)
{
    /// <param name="strategy">One that has passed <see cref="StrategyRules"/>.</param>
    public Schedule Plan(IDayForecast forecast, Strategy strategy, Work work)
    {
        if (strategy is not { Gate: Gate.Day, IsGated: true })
        {
            return PlanByTrade(forecast, strategy, work);
        }

        return PlanByTrade(forecast, strategy, work) is var free && Passes(free) ? free
            : PlanByTrade(forecast, strategy with { Gate = Gate.Trade }, work) is var gated && Passes(gated)
                ? gated with
                {
                    Costs = new(free.Risk.ExpectedPayoff - gated.Risk.ExpectedPayoff),
                }
            : PlanByTrade(
                forecast,
                strategy with
                {
                    Battery = strategy.Battery.With(b => b with { MaxCycles = 0 }),
                },
                work
            );

        bool Passes(Schedule schedule) => !(-strategy.MaxLoss).Exceeds(schedule.Risk.PayoffQuantile);
    }

    private Schedule PlanByTrade(IDayForecast forecast, Strategy strategy, Work work)
    {
        var battery = new BatteryDay(strategy, forecast.Slots);
        var gate = new TradeGate(forecast, strategy, battery, work.Silent());
        var scenarios = new DayScenarios(forecast, strategy.Terms);
        var dispatch =
            strategy is { LotMw: null, MaxExpectedShortfall: null } && WholeCycleSearch.Suits(battery)
                ? WholeCycleSearch.Best(battery, gate)
                : new ProgrammeSearch(solver, strategy, battery, gate, scenarios, work).Best();
        Trade[] trades = [.. dispatch.Flows.OrderBy(flow => (flow.Pair.Opens, flow.Pair.Closes)).Select(gate.Assess)];
        var (risk, method) = DayRisk(trades, dispatch, forecast, strategy, scenarios);
        return new Schedule
        {
            Trades = trades,
            Unpaired = [.. dispatch.Remainder.Select(leg => leg with { EnergyMwh = battery.Tidy(leg.EnergyMwh) })],
            RemainderMwh = dispatch.Remainder.Sum(leg => battery.Tidy(leg.EnergyMwh)),
            Slots = battery.Follow(battery.Metered(dispatch.Volumes(battery.SlotCount))),
            Cycles = battery.Cycles(battery.Metered(dispatch.Volumes(battery.SlotCount))),
            Terms = strategy.Terms,
            TailProbability = strategy.TailProbability,
            Risk = risk,
            RiskMethod = method,
            Rejected = gate.BestRejected(),
            NoTradeReason = trades.Length == 0 ? WhyNoTrade(gate, strategy, dispatch) : null,
            IsProvenOptimal = dispatch.Optimality == Optimality.Proven,
            Warnings = [.. forecast.Warnings, .. Warnings(strategy, dispatch)],
        };
    }

    /// <summary>
    /// A limit on the shortfall is set on the scenarios, so the day's figures then come from them even for one trade.
    /// </summary>
    private static (PayoffRisk Risk, string Method) DayRisk(
        Trade[] trades,
        Dispatch dispatch,
        IDayForecast forecast,
        Strategy strategy,
        DayScenarios scenarios
    )
    {
        if (trades.Length == 0)
        {
            return (PayoffRisk.None, "There is no trade, so nothing is at risk.");
        }

        if (trades.Length == 1 && dispatch.Remainder.Count == 0 && strategy.MaxExpectedShortfall is null)
        {
            return (trades[0].Risk, "There is one trade, so the day's risk is that of its own distribution.");
        }

        var expected =
            trades.Sum(trade => trade.Risk.ExpectedPayoff)
            + dispatch.Remainder.Sum(purchase => purchase.EnergyMwh * scenarios.ExpectedOfPurchase(purchase.Slot));
        var risk = PayoffRisk.Of(new SampleDistribution(scenarios.Of(dispatch)), strategy.TailProbability);

        // A shortfall that sits on its limit may lie a rounding error beyond it.
        var shortfall =
            strategy.MaxExpectedShortfall is { } limit && !risk.ExpectedShortfall.Exceeds(limit)
                ? Math.Min(risk.ExpectedShortfall, limit)
                : risk.ExpectedShortfall;
        return (risk with { ExpectedPayoff = expected, ExpectedShortfall = shortfall }, forecast.DependenceMethod);
    }

    private static string WhyNoTrade(TradeGate gate, Strategy strategy, Dispatch dispatch)
    {
        if (gate.Usable.Count == 0)
        {
            return strategy.Battery.Settings is { MaxCycles: > 0, Unavailable.Count: > 0 }
                ? "The battery is unavailable for all of the day, or all but one slot."
                : "The battery's cycle limit and charge window leave no energy to trade.";
        }

        var best = gate.Usable.Max(gate.ExpectedPayoff);
        if (!best.IsProfit())
        {
            return $"No spread is expected to cover the battery's losses and costs: the best trade would pay {best.Text("0.00")} per MWh.";
        }

        if (gate.Allowed.Count == 0)
        {
            return $"No trade profits with {strategy.Confidence.Text("0.##%")} confidence, "
                + $"although the best is expected to pay {best.Text("0.00")} per MWh.";
        }

        string?[] limits =
        [
            strategy.LotMw is { } lot ? $"is in whole lots of {lot.Text()} MW" : null,
            strategy.MaxExpectedShortfall is { } limit ? $"keeps the expected shortfall within {limit.Text()}" : null,
        ];
        var wanted = Wording.List(limits.OfType<string>().Prepend("is expected to profit"));
        return dispatch.Optimality == Optimality.Proven
            ? $"No schedule of the allowed trades {wanted}."
            : $"No schedule was found that {wanted}.";
    }

    private static IEnumerable<string> Warnings(Strategy strategy, Dispatch dispatch)
    {
        if (strategy.Confidence is > 0 and < 0.5)
        {
            yield return $"A confidence of {strategy.Confidence.Text()} allows trades that are more likely to lose than to profit. "
                + "For a 5% risk, ask for 0.95.";
        }

        if (dispatch.Optimality != Optimality.Proven)
        {
            var cause =
                dispatch.Optimality == Optimality.Stopped
                    ? "The solver stopped at its limit"
                    : "The limit on the expected shortfall binds, and the search for it approximates this model's "
                        + "scenarios";
            yield return $"{cause}. The schedule keeps every rule, but is not proven to be the best.";
        }

        var battery = strategy.Battery.Settings;
        if (
            strategy.LotMw is not null
            && battery.InitialCharge == battery.MaxCharge
            && battery.ChargeEfficiency * battery.DischargeEfficiency < 1
        )
        {
            yield return "A battery that starts full has no room for what whole lots leave over, so it can trade only volumes whose lots balance "
                + "exactly after losses. A starting charge one lot lower may earn much more.";
        }

        if (dispatch.Remainder.Count > 0)
        {
            yield return $"Whole lots leave the battery {dispatch.Remainder.Sum(purchase => purchase.EnergyMwh).Text()} MWh above its starting charge. "
                + "That energy is paid for in the day's payoff, and valued at nothing.";
        }
    }
}
