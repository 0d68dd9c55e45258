namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>A mixed-integer linear programme: maximise the sum of each variable times its gain. Variables are known by their number.</summary>
internal sealed class Programme
{
    private readonly List<Variable> variables = [];
    private readonly List<Constraint> constraints = [];

    public IReadOnlyList<Variable> Variables => variables;

    public IReadOnlyList<Constraint> Constraints => constraints;

    public int Add(Variable variable)
    {
        variables.Add(variable);
        return variables.Count - 1;
    }

    public void Require(double lower, IEnumerable<Term> terms, double upper) => constraints.Add(new Constraint(lower, [.. terms], upper));
}

internal readonly record struct Variable(double Lower, double Upper, double Gain = 0, bool IsInteger = false);

internal readonly record struct Term(int Variable, double Weight);

/// <summary>Lower ≤ the sum of the terms ≤ Upper. A variable appears at most once.</summary>
internal sealed record Constraint(double Lower, Term[] Terms, double Upper);
