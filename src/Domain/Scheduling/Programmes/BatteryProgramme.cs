using SpreadDesk.Domain.Scheduling.Programmes.Constraints;

namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>
/// A <see cref="StorageProblem"/> as a linear programme: what each slot stores and releases, and the charge that
/// follows. Energy is in units of the largest possible trade, so that the solver's tolerances suit any battery.
/// </summary>
internal sealed class BatteryProgramme
{
    private const int MostRounds = 40;

    /// <summary>Of branch and bound, over all rounds.</summary>
    private const int MostNodes = 6000;

    public BatteryProgramme(StorageProblem problem)
    {
        (Problem, UnitMwh) = (problem, problem.Day.LargestMoveMwh);
        Stored = [.. problem.MostStoredMwh.Select(most => AddEnergy(0, most))];
        Released = [.. problem.MostReleasedMwh.Select(most => AddEnergy(0, most))];
        Charge = [.. problem.MinChargeMwh.Zip(problem.MaxChargeMwh, AddEnergy)];
        foreach (var slot in Slots)
        {
            Coefficient[] fall = [new(Charge[slot], problem.Day.Retention), new(Charge[slot + 1], -1)];
            Programme.RequireZero([.. fall, new(Stored[slot], 1), new(Released[slot], -1)]);
        }

        Programme.RequireAtMost(Stored.Select(stored => new Coefficient(stored, 1)), problem.ThroughputMwh / UnitMwh);
        Programme.Objective =
        [
            .. Stored.Zip(problem.BuyValues, (stored, value) => new Coefficient(stored, value)),
            .. Released.Zip(problem.SellValues, (released, value) => new Coefficient(released, value)),
        ];
    }

    public StorageProblem Problem { get; }

    public Programme Programme { get; } = new();

    public double UnitMwh { get; }

    public IEnumerable<int> Slots => Enumerable.Range(0, Problem.SlotCount);

    public int[] Stored { get; }

    public int[] Released { get; }

    /// <summary>At each boundary, the day's start included.</summary>
    public int[] Charge { get; }

    /// <summary>
    /// What the battery needs beyond linear limits. A new one is a file in Constraints and an entry here.
    /// </summary>
    public static IConstraint[] DeliveryConstraints() => [new OneDirection(), new SaleFloor(), new WholeLots()];

    /// <summary>How far a level that starts the day at zero falls during a slot.</summary>
    public static Coefficient[] Fall(int[] level, int slot) =>
        slot == 0 ? [new(level[0], -1)] : [new(level[slot - 1], 1), new(level[slot], -1)];

    /// <summary>Limits that meet may cross by a rounding error.</summary>
    public int AddEnergy(double leastMwh, double mostMwh) =>
        Programme.Add(new Variable(Math.Min(leastMwh, mostMwh) / UnitMwh, mostMwh / UnitMwh));

    public double Most(int variable) => Programme.Variables[variable].Upper;

    public double EnergyMwh(double[] values, int variable) =>
        values[variable] * UnitMwh is var energy && energy > Problem.Day.DustMwh ? energy : 0;

    /// <summary>
    /// Solves, and adds a constraint only when an answer breaks it. Each round relaxes the full programme, so the first
    /// optimum that breaks nothing is the full programme's.
    /// </summary>
    /// <param name="constraints">Those that need no integers first, as they keep the rounds quick.</param>
    public SearchResult<Candidate> Solve(IReadOnlyList<IConstraint> constraints, IProgrammeSolver solver, Work work)
    {
        var nodes = 0L;
        for (var round = 0; round < MostRounds && nodes < MostNodes; round++)
        {
            var solution = solver.Solve(Programme, work);
            nodes += solution.Nodes;
            var candidate = solution.Values is { } values
                ? new Candidate(values, new(Energies(values, Stored), Energies(values, Released)))
                : null;
            if (candidate is null || !constraints.Any(constraint => constraint.CutOff(candidate, this)))
            {
                return new(candidate, solution.IsProven ? Optimality.Proven : Optimality.Stopped);
            }
        }

        return new(null, Optimality.Stopped);
    }

    private double[] Energies(double[] values, int[] variables) =>
        Array.ConvertAll(variables, variable => EnergyMwh(values, variable));
}

/// <summary>A programme's answer, before its constraints have seen it.</summary>
/// <param name="Values">One for each variable.</param>
internal sealed record Candidate(double[] Values, SlotVolumes Volumes);
