using SpreadDesk.Domain.Distributions;

namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>
/// Chooses which scenarios may fall below the day gate, by alternating minimisation with a rising penalty. Each step
/// exempts the worst scenarios of the volumes in hand, and finds the volumes that are best when any other scenario's
/// loss beyond the limit is penalised.
/// </summary>
internal sealed class ExemptScenarios(
    StorageProblem problem,
    ScenarioPayoffs payoffs,
    double tailProbability,
    double limit,
    IProgrammeSolver solver,
    Work work
)
{
    /// <summary>For a unit of loss beyond the limit, as a multiple of a scenario's own weight in the mean.</summary>
    private static readonly double[] Penalties = [2, 5, 12, 30, 80, 250, 250, 250];

    /// <summary>Of the value without the gate. Asking for it keeps a high penalty from ending all trading.</summary>
    private const double LeastShare = 0.1;

    private const int FewestPenalised = 20;

    public int Count { get; } = SampleDistribution.Rank(tailProbability, payoffs.Count) - 1;

    /// <summary>The scenarios by rising payoff, of which the first <see cref="Count"/> are to be exempt.</summary>
    public int[] WorstFirst(SlotVolumes volumes)
    {
        var outcomes = payoffs.Of(volumes);
        return [.. Enumerable.Range(0, outcomes.Length).OrderBy(scenario => outcomes[scenario])];
    }

    /// <param name="start">The best volumes without the gate.</param>
    /// <returns>Volumes that keep the gate, or come near to it.</returns>
    public SlotVolumes Search(SlotVolumes start)
    {
        var (volumes, leastValue) = (start, LeastShare * problem.Value(start));
        var penalised = new SortedSet<int>();
        foreach (var penalty in Count == 0 ? [] : Penalties)
        {
            var (outcomes, order) = (payoffs.Of(volumes), WorstFirst(volumes));
            var breaches = outcomes.Count(outcome => (-limit).Exceeds(outcome));
            if (breaches <= Count)
            {
                break;
            }

            penalised.UnionWith(order.Take(Math.Min(breaches, 4 * Count) + FewestPenalised));
            penalised.ExceptWith(order.Take(Count));
            if (Penalised(penalised, penalty / payoffs.Count, leastValue) is not { } next || next.Legs(0).Length == 0)
            {
                break;
            }

            volumes = next;
        }

        return volumes;
    }

    private SlotVolumes? Penalised(IEnumerable<int> scenarios, double penalty, double leastValue)
    {
        var battery = new BatteryProgramme(problem);
        var programme = battery.Programme;
        if (leastValue > 0)
        {
            programme.RequireAtLeast(programme.Objective, leastValue / battery.UnitMwh);
        }

        foreach (var scenario in scenarios)
        {
            var excess = programme.Add(new Variable(0, double.PositiveInfinity));
            programme.RequireAtLeast([.. payoffs.Row(battery, scenario), new(excess, 1)], -limit / battery.UnitMwh);
            programme.Objective.Add(new(excess, -penalty));
        }

        return battery.Solve([], solver, work).Best?.Volumes;
    }
}
