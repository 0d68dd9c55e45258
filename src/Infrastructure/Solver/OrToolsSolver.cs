using Google.OrTools.LinearSolver;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Scheduling.Programmes;
using static Google.OrTools.LinearSolver.Solver;
using Variable = SpreadDesk.Domain.Scheduling.Programmes.Variable;

namespace SpreadDesk.Infrastructure.Solver;

/// <summary>Solves linear programmes with OR-Tools' GLOP, and those with integers with its SCIP.</summary>
internal sealed class OrToolsSolver : IProgrammeSolver
{
    /// <summary>A cap on each programme's own limit.</summary>
    public int NodeLimit { get; init; } = int.MaxValue;

    public Solution Solve(Programme programme, Work work)
    {
        work.Checkpoint();
        var (values, isProven, nodes) = Run(programme, programme.Variables, work);
        if (values is not null && programme.Variables.Any(variable => variable.IsInteger))
        {
            // SCIP's values are good to its tolerance only. With the integers fixed, the simplex method gives a clean
            // vertex.
            var held = programme.Variables.Zip(values, (variable, value) =>
                variable.IsInteger ? new Variable(Math.Round(value), Math.Round(value)) : variable
            );
            values = Run(programme, [.. held], work).Values;
            isProven &= values is not null;
        }

        return new Solution(values, isProven, nodes);
    }

    private Solution Run(Programme programme, IReadOnlyList<Variable> bounds, Work work)
    {
        var hasIntegers = bounds.Any(variable => variable.IsInteger);
        using var solver = NativeSolver.Create(hasIntegers ? "SCIP" : "GLOP");
        var variables = bounds
            .Select(variable => solver.MakeVar(variable.Lower, variable.Upper, variable.IsInteger, ""))
            .ToArray();
        var objective = solver.Objective();
        objective.SetMaximization();
        foreach (var coefficient in programme.Objective)
        {
            objective.SetCoefficient(variables[coefficient.Variable], coefficient.Weight);
        }

        foreach (var constraint in programme.Constraints)
        {
            var row = solver.MakeConstraint(constraint.Lower, constraint.Upper);
            Array.ForEach(constraint.Coefficients, coefficient =>
                row.SetCoefficient(variables[coefficient.Variable], coefficient.Weight)
            );
        }

        using var parameters = new MPSolverParameters();
        if (hasIntegers)
        {
            parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            parameters.SetDoubleParam(MPSolverParameters.DoubleParam.PRIMAL_TOLERANCE, 1e-9);

            // Left to itself, SCIP takes Ctrl+C from the service while it runs.
            var nodes = Math.Min(NodeLimit, programme.MostNodes);
            solver.SetSolverSpecificParametersAsString(
                FormattableString.Invariant($"limits/totalnodes = {nodes}\nmisc/catchctrlc = FALSE")
            );
        }

        using var interruption = work.Cancellation.Register(() => solver.InterruptSolve());
        var status = solver.Solve(parameters);
        work.Cancellation.ThrowIfCancellationRequested();
        return new(
            status is ResultStatus.OPTIMAL or ResultStatus.FEASIBLE
                ? [.. variables.Select(variable => variable.SolutionValue())]
                : null,
            status is ResultStatus.OPTIMAL or ResultStatus.INFEASIBLE,
            hasIntegers ? solver.Nodes() : 0
        );
    }
}
