namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>A mixed-integer linear programme. Variables are known by their number.</summary>
internal sealed class Programme
{
    private readonly List<Variable> variables = [];
    private readonly List<Constraint> constraints = [];

    public IReadOnlyList<Variable> Variables => variables;

    public IReadOnlyList<Constraint> Constraints => constraints;

    /// <summary>The terms whose sum is maximised. A variable appears at most once.</summary>
    public IReadOnlyList<Term> Objective { get; set; } = [];

    public int Add(Variable variable)
    {
        variables.Add(variable);
        return variables.Count - 1;
    }

    public void Require(double lower, IEnumerable<Term> terms, double upper) =>
        constraints.Add(new Constraint(lower, [.. terms], upper));

    public void RequireZero(IEnumerable<Term> terms) => Require(0, terms, 0);

    public void RequireAtMost(IEnumerable<Term> terms, double upper) => Require(double.NegativeInfinity, terms, upper);

    public void RequireAtLeast(IEnumerable<Term> terms, double lower) => Require(lower, terms, double.PositiveInfinity);
}

internal readonly record struct Variable(double Lower, double Upper, bool IsInteger = false);

internal readonly record struct Term(int Variable, double Weight);

/// <summary>Lower ≤ the sum of the terms ≤ Upper. A variable appears at most once.</summary>
internal sealed record Constraint(double Lower, Term[] Terms, double Upper);
