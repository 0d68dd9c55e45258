using SpreadDesk.Domain.Distributions;

namespace SpreadDesk.Domain.Scheduling.Programmes.Constraints;

/// <summary>
/// The limit on the expected shortfall, in Rockafellar and Uryasev's linear form: for some threshold t,
/// t − Σ max(0, t − payoff) / (p·n) ≥ −limit.
/// </summary>
internal sealed class ShortfallLimit(
    double limit,
    double tailProbability,
    ScenarioPayoffs payoffs,
    Func<Candidate, double[]?> outcomes
) : TailConstraint(limit, payoffs, outcomes)
{
    /// <summary>Scenarios just outside the tail get rows too, because the next answer tends to move them in.</summary>
    private const double TailsAdded = 2;

    private readonly SortedDictionary<int, int> excesses = [];
    private int? threshold;

    private double TailCount => tailProbability * Payoffs.Count;

    protected override double Loss(IDistribution payoff) => -payoff.TailMean(tailProbability);

    protected override bool HasRowsFor(int[] worstFirst, double[] bySlot, double mostLoss) =>
        worstFirst.Take((int)Math.Ceiling(TailCount)).All(excesses.ContainsKey);

    protected override void AddRows(BatteryProgramme battery, int[] worstFirst, double mostLoss)
    {
        var programme = battery.Programme;
        var level = threshold ??= programme.Add(new Variable(double.NegativeInfinity, double.PositiveInfinity));
        foreach (var scenario in worstFirst.Take((int)Math.Ceiling(TailsAdded * TailCount)))
        {
            if (!excesses.ContainsKey(scenario))
            {
                var excess = excesses[scenario] = programme.Add(new Variable(0, double.PositiveInfinity));
                programme.RequireAtLeast([.. Payoffs.Row(battery, scenario), new(excess, 1), new(level, -1)], 0);
            }
        }

        var meanExcess = excesses.Values.Select(excess => new Coefficient(excess, -1 / TailCount));
        programme.RequireAtLeast([new(level, 1), .. meanExcess], -mostLoss / battery.UnitMwh);
    }
}
