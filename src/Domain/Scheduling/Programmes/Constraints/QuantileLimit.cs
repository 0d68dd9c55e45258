using SpreadDesk.Domain.Distributions;

namespace SpreadDesk.Domain.Scheduling.Programmes.Constraints;

/// <summary>The day gate: fewer than ⌈p·n⌉ scenarios may lose more than the limit.</summary>
/// <param name="exempt">
/// The scenarios that may. When null, the programme chooses them itself with an integer for each, which is exact but
/// slow.
/// </param>
internal sealed class QuantileLimit(
    double limit,
    double tailProbability,
    IReadOnlySet<int>? exempt,
    ScenarioPayoffs payoffs,
    Func<Candidate, double[]?> outcomes
) : TailConstraint(limit, payoffs, outcomes)
{
    private const int RowsPerRound = 30;

    private readonly HashSet<int> added = [];

    /// <summary>The payoff that each scenario must reach. It can rise without new rows.</summary>
    private int? floor;

    /// <summary>Adds rows before any answer has broken them.</summary>
    public void Start(BatteryProgramme battery, int[] worstFirst, double mostLoss) =>
        AddRows(battery, worstFirst, mostLoss);

    protected override double Loss(IDistribution payoff) => -payoff.Quantile(tailProbability);

    protected override bool HasRowsFor(int[] worstFirst, double[] bySlot, double mostLoss) =>
        added.Count > 0 && !worstFirst.Any(scenario => Lacks(scenario) && (-mostLoss).Exceeds(bySlot[scenario]));

    protected override void AddRows(BatteryProgramme battery, int[] worstFirst, double mostLoss)
    {
        var (programme, least) = (battery.Programme, -mostLoss / battery.UnitMwh);
        var level = floor ??= programme.Add(new Variable(least, double.PositiveInfinity));
        programme.RequireAtLeast([new(level, 1)], least);
        var choices = new List<Coefficient>();
        foreach (var scenario in worstFirst.Where(Lacks).Take(exempt is null ? Payoffs.Count : RowsPerRound))
        {
            List<Coefficient> row = [.. Payoffs.Row(battery, scenario)];
            if (exempt is null)
            {
                var lowest = row.Sum(term => Math.Min(0, term.Weight * battery.Most(term.Variable)));
                choices.Add(new(programme.Add(new Variable(0, 1, IsInteger: true)), 1));
                row.Add(choices[^1] with { Weight = Math.Max(0, least - lowest) });
            }

            programme.RequireAtLeast([.. row, new(level, -1)], 0);
            added.Add(scenario);
        }

        if (choices.Count > 0)
        {
            programme.RequireAtMost(choices, SampleDistribution.Rank(tailProbability, Payoffs.Count) - 1);
        }
    }

    private bool Lacks(int scenario) => !added.Contains(scenario) && exempt?.Contains(scenario) != true;
}
