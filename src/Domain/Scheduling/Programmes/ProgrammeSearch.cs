using SpreadDesk.Domain.Scheduling.Programmes.Constraints;

namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>Finds the best dispatch under the trade gate and the limits on the day's tail, as a programme.</summary>
internal sealed class ProgrammeSearch(DayChoice choice, TailLimits limits, IProgrammeSolver solver, Work work)
{
    /// <summary>Scenarios times slots, up to which the day gate is also solved exactly.</summary>
    private const int MostExactSize = 2500;

    /// <summary>Up to this many slots, whole lots are searched in all of them.</summary>
    private const int MostExactSlots = 25;

    /// <summary>For whole lots near the fractional answer, where the first few nodes find a good one.</summary>
    private const int MostRoundingNodes = 20;

    private readonly DayPayoffs payoffs = choice.Payoffs;
    private readonly StorageProblem problem = choice.Problem;
    private ScenarioPayoffs? bySlot;

    /// <summary>The best dispatch that keeps the trade gate, whatever its tail.</summary>
    public SearchResult<Dispatch> Best() => InLots(own => Solve(own, (_, _) => []));

    /// <param name="unlimited">The best dispatch without the limits, which breaks them.</param>
    public SearchResult<Dispatch> BestWithinLimits(Dispatch unlimited)
    {
        var scenarios = bySlot = new ScenarioPayoffs(payoffs, problem.SlotCount, PairsToPrice(unlimited));
        var result = limits.MaxValueAtRisk is { } limit
            ? UnderDayGate(unlimited, limit, scenarios)
            : InLots(own => Solve(own, (_, _) => []));
        return payoffs.DependsOnPairing && result.IsProven
            ? result with
            {
                Optimality = Optimality.Approximate,
            }
            : result;
    }

    /// <summary>Exact for a dispatch's own pairs, and next for the pairs most likely to replace them.</summary>
    private IEnumerable<TradePair> PairsToPrice(Dispatch dispatch) =>
        payoffs.DependsOnPairing
            ? dispatch
                .Trades.Select(trade => trade.Pair)
                .Concat(choice.Gate.Allowed.OrderByDescending(choice.Gate.ExpectedPayoff))
            : [];

    private SearchResult<Dispatch> UnderDayGate(Dispatch unlimited, double limit, ScenarioPayoffs scenarios)
    {
        var exempt = new ExemptScenarios(problem, scenarios, limits.TailProbability, limit, solver, work);
        var found = Exempting(exempt.WorstFirst(exempt.Search(unlimited.Volumes(problem.SlotCount))));
        if (exempt.Count == 0)
        {
            return found;
        }

        // The search can end in a corner where nothing passes, though a small safe trade does.
        if (choice.Worth(found.Best) < choice.Worth(unlimited) / 2 && choice.SafeStart(limits) is { } safe)
        {
            found = Better(found, Exempting(exempt.WorstFirst(safe)));
        }

        if (payoffs.DependsOnPairing || scenarios.Count * problem.SlotCount > MostExactSize)
        {
            return found with { Optimality = Optimality.LocalSearch };
        }

        var exact = Solve(problem, (_, outcomes) =>
            [new QuantileLimit(limit, limits.TailProbability, null, scenarios, outcomes)]
        );
        return exact.IsProven ? exact : Better(found, exact) with { Optimality = Optimality.Stopped };

        SearchResult<Dispatch> Exempting(int[] worstFirst) => InLots(own => Solve(own, (battery, outcomes) =>
                {
                    var free = worstFirst.Take(exempt.Count).ToHashSet();
                    var gate = new QuantileLimit(limit, limits.TailProbability, free, scenarios, outcomes);
                    gate.Start(battery, worstFirst, limit);
                    return [gate];
                }));
    }

    private SearchResult<Dispatch> Better(SearchResult<Dispatch> one, SearchResult<Dispatch> other) =>
        choice.Worth(other.Best) > choice.Worth(one.Best) ? other : one;

    /// <summary>
    /// Branching on lots in every quarter-hour is slow, so it first tries near the fractional answer.
    /// </summary>
    private SearchResult<Dispatch> InLots(Func<StorageProblem, SearchResult<Dispatch>> solve)
    {
        if (problem.Lot is not { } lot || problem.SlotCount <= MostExactSlots)
        {
            return solve(problem);
        }

        var fractional = solve(problem with { Lot = null });
        if (fractional.Best?.Volumes(problem.SlotCount) is not { } volumes || lot.Divides(volumes))
        {
            return fractional;
        }

        var near = problem.Only(slot => volumes.StoredMwh[slot] > 0, slot => volumes.ReleasedMwh[slot] > 0);
        var rounded =
            new VolumeSearch(solver, work).Quick(near).Best is { } inLots
            && choice.Pairing.Of(inLots) is { } paired
            && !payoffs.DependsOnPairing
            && (bySlot is null || limits.AreKeptBy(payoffs.Risk(paired, limits.TailProbability)))
                ? paired
                : solve(near).Best;
        return rounded is null ? solve(problem) : new(rounded, Optimality.Rounded);
    }

    /// <param name="dayGate">Makes the day gate's constraint, if there is one.</param>
    private SearchResult<Dispatch> Solve(
        StorageProblem own,
        Func<BatteryProgramme, Func<Candidate, double[]?>, IConstraint[]> dayGate
    )
    {
        var battery = new BatteryProgramme(own);
        if (own.Lot is not null && !ReferenceEquals(own, problem))
        {
            battery.Programme.MostNodes = MostRoundingNodes;
        }

        var trades = payoffs.DependsOnPairing || choice.Gate.IsOn ? AddTrades(battery) : null;
        IConstraint[] shortfall =
            limits.MaxExpectedShortfall is { } limit && bySlot is not null
                ? [new ShortfallLimit(limit, limits.TailProbability, bySlot, Outcomes)]
                : [];
        var found = battery.Solve(
            [.. shortfall, .. dayGate(battery, Outcomes), .. BatteryProgramme.DeliveryConstraints()],
            solver,
            work
        );
        return new(found.Best is { } best ? Read(best) : null, found.Optimality);

        Dispatch Read(Candidate candidate) =>
            trades is null ? choice.Pairing.FirstInFirstOut(candidate.Volumes) : PairedByRule(trades.Read(candidate));

        double[]? Outcomes(Candidate candidate) =>
            candidate.Volumes.Legs(0) is var legs && legs.Length == 0
                ? null
                : payoffs.Of(payoffs.DependsOnPairing ? Read(candidate) : new Dispatch([], legs));
    }

    private TradeVariables AddTrades(BatteryProgramme battery)
    {
        var own = battery.Problem;
        var pairs = choice.Gate.Allowed.Where(pair =>
            own.MostStoredMwh[pair.Buy] > 0 && own.MostReleasedMwh[pair.Sell] > 0
        );
        var trades = new TradeVariables(battery, [.. pairs], choice.Forced);
        battery.Programme.Objective.AddRange(
            payoffs.DependsOnPairing ? trades.Coefficients(payoffs.PairingPremium) : []
        );
        return trades;
    }

    /// <summary>The solver's own pairing stays only where the forecast expects more of it.</summary>
    private Dispatch PairedByRule(Dispatch found) =>
        choice.Pairing.Of(found.Volumes(problem.SlotCount)) is { } paired
        && payoffs.Expected(found) - payoffs.Expected(paired)
            < StorageProblem.TieBreakPerMwh * problem.Day.LargestMoveMwh
            ? paired
            : found;
}
