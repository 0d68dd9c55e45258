namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>A mixed-integer linear programme. Variables are known by their number.</summary>
internal sealed class Programme
{
    private readonly List<Variable> variables = [];
    private readonly List<Constraint> constraints = [];

    public IReadOnlyList<Variable> Variables => variables;

    public IReadOnlyList<Constraint> Constraints => constraints;

    /// <summary>The coefficients whose sum is maximised. A variable appears at most once.</summary>
    public List<Coefficient> Objective { get; set; } = [];

    /// <summary>Of branch and bound. Unlike a time limit, it stops at the same answer on every machine.</summary>
    public int MostNodes { get; set; } = 1000;

    public int Add(Variable variable)
    {
        variables.Add(variable);
        return variables.Count - 1;
    }

    public void Fix(int variable, double value) => variables[variable] = new Variable(value, value);

    public void Require(double lower, IEnumerable<Coefficient> coefficients, double upper) =>
        constraints.Add(new Constraint(lower, [.. coefficients], upper));

    public void RequireZero(IEnumerable<Coefficient> coefficients) => Require(0, coefficients, 0);

    public void RequireAtMost(IEnumerable<Coefficient> coefficients, double upper) =>
        Require(double.NegativeInfinity, coefficients, upper);

    public void RequireAtLeast(IEnumerable<Coefficient> coefficients, double lower) =>
        Require(lower, coefficients, double.PositiveInfinity);
}

internal readonly record struct Variable(double Lower, double Upper, bool IsInteger = false);

internal readonly record struct Coefficient(int Variable, double Weight);

/// <summary>Lower ≤ the sum of the coefficients ≤ Upper. A variable appears at most once.</summary>
internal sealed record Constraint(double Lower, Coefficient[] Coefficients, double Upper);
