namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>
/// Finds the best dispatch of any battery. It starts with a relaxation, and adds integers and the limit on the
/// shortfall only when an answer breaks them. Each step relaxes the full programme, so the first optimum that breaks
/// nothing is the full programme's.
/// </summary>
internal sealed class ProgrammeSearch
{
    /// <summary>Of schedules that pay the same, this picks the one that works the battery least.</summary>
    private const double TieBreakPerMwh = 1e-5;

    private const int MostRounds = 40;

    private readonly IProgrammeSolver solver;
    private readonly BatteryDay battery;
    private readonly TradeGate gate;
    private readonly DayScenarios scenarios;
    private readonly Work work;
    private readonly Lot? lot;
    private readonly Pairing pairing;
    private readonly ShortfallLimit? shortfall;

    public ProgrammeSearch(
        IProgrammeSolver solver,
        Strategy strategy,
        BatteryDay battery,
        TradeGate gate,
        DayScenarios scenarios,
        Work work
    )
    {
        (this.solver, this.battery, this.gate, this.scenarios, this.work) = (solver, battery, gate, scenarios, work);
        lot = Lot.Of(strategy.LotMw, battery);
        pairing = new Pairing(solver, battery, lot, gate, work);
        shortfall = strategy.MaxExpectedShortfall is { } limit
            ? new ShortfallLimit(limit, strategy.TailProbability, scenarios, gate)
            : null;
    }

    public Dispatch Best()
    {
        if (!gate.Allowed.Any(pair => gate.ExpectedPayoff(pair).IsProfit()))
        {
            return Dispatch.Idle;
        }

        var expected = new SlotPayoffs(
            gate.Allowed,
            pair => [gate.ExpectedPayoff(pair) - TieBreakPerMwh],
            slot => [scenarios.ExpectedOfPurchase(slot) - TieBreakPerMwh],
            exactPurchases: gate.Allowed.Select(pair => pair.Buy).Distinct()
        );
        var isBySlot = gate.Allowed.All(expected.Explains);
        return (isBySlot ? BestInLots(expected) : null) ?? Solve(expected, isBySlot);
    }

    /// <summary>
    /// Far quicker than branching on lots. Null when it does not apply, or its answer breaks the gate or the limit on
    /// the shortfall.
    /// </summary>
    private Dispatch? BestInLots(SlotPayoffs expected) =>
        lot is not null
        && LotSearch.For(battery, lot) is { } search
        && pairing.Of(search.Best(expected, work)) is { } dispatch
        && IsWithinLimit(dispatch)
            ? dispatch
            : null;

    /// <param name="isBySlot">The expected payoff depends on the slots' volumes alone.</param>
    private Dispatch Solve(SlotPayoffs expected, bool isBySlot)
    {
        // When every pair is allowed too, any volumes can be paired afterwards, and the programme needs no pairs.
        var slots = new SlotVariables(battery, gate.Allowed, lot);
        var flows =
            isBySlot && gate.Allowed.Count == gate.Usable.Count
                ? null
                : new TradeVariables(slots, battery, gate.Allowed);
        var byPair = flows is null || isBySlot ? [] : flows.Coefficients(pair => expected.Unexplained(pair)[0]);
        slots.Programme.Objective = [.. expected.Coefficients(slots), .. byPair];

        var timeLeft = solver.TimeLimit;
        for (var round = 0; round < MostRounds && timeLeft > TimeSpan.Zero; round++)
        {
            var solution = solver.Solve(slots.Programme, timeLeft, work);
            timeLeft -= solution.Elapsed;
            if (solution.Values is not { } values)
            {
                return Dispatch.Idle with { Optimality = OptimalityOf(solution) };
            }

            var volumes = slots.Volumes(values);
            if (!slots.HasIntegers && volumes.BuysAndSellsAtOnce)
            {
                slots.AddIntegers();
                continue;
            }

            var dispatch = flows is null ? pairing.FirstInFirstOut(volumes) : PairedByRule(flows.Read(values), volumes);
            if (shortfall?.IsKeptBy(dispatch) == false)
            {
                shortfall.CutOff(dispatch, slots);
            }
            else if (!slots.HasIntegers && lot?.Divides(volumes) == false)
            {
                slots.AddIntegers();
            }
            else
            {
                return dispatch with { Optimality = OptimalityOf(solution) };
            }
        }

        return Dispatch.Idle with
        {
            Optimality = Optimality.Stopped,
        };
    }

    private Optimality OptimalityOf(Solution solution) =>
        !solution.IsProven ? Optimality.Stopped
        : shortfall?.IsExact == false ? Optimality.Approximate
        : Optimality.Proven;

    /// <summary>The solver's own pairing stays only where the forecast expects more of it.</summary>
    private Dispatch PairedByRule(Dispatch found, SlotVolumes volumes) =>
        pairing.Of(volumes) is { } paired
        && ExpectedPayoff(found) - ExpectedPayoff(paired) < TieBreakPerMwh * battery.LargestTradeMwh
            ? paired
            : found;

    private bool IsWithinLimit(Dispatch dispatch) => shortfall?.IsKeptBy(dispatch) ?? true;

    private double ExpectedPayoff(Dispatch dispatch) =>
        dispatch.Flows.Sum(flow => flow.EnergyMwh * gate.ExpectedPayoff(flow.Pair))
        + dispatch.Remainder.Sum(purchase => purchase.EnergyMwh * scenarios.ExpectedOfPurchase(purchase.Slot));
}
