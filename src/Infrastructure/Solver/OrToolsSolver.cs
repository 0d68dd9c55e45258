using System.Diagnostics;
using Google.OrTools.LinearSolver;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Scheduling.Programmes;
using static Google.OrTools.LinearSolver.Solver;
using Variable = SpreadDesk.Domain.Scheduling.Programmes.Variable;

namespace SpreadDesk.Infrastructure.Solver;

/// <summary>Solves linear programmes with OR-Tools' GLOP, and those with integers with its SCIP.</summary>
internal sealed class OrToolsSolver : IProgrammeSolver
{
    /// <summary>A backstop. Where it binds, the answer depends on the machine.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(20);

    /// <summary>
    /// The limit that is meant to bind first, because it stops the search at the same answer on every machine.
    /// </summary>
    public int NodeLimit { get; init; } = 1000;

    public Solution Solve(Programme programme, TimeSpan timeLeft, Work work)
    {
        work.Checkpoint();
        var started = Stopwatch.GetTimestamp();
        var (values, isProven) = Run(programme, programme.Variables, timeLeft, work);
        if (values is not null && programme.Variables.Any(variable => variable.IsInteger))
        {
            // SCIP's values are good to its tolerance only. With the integers fixed, the simplex method gives a clean
            // vertex.
            var held = programme.Variables.Zip(values, (variable, value) =>
                variable.IsInteger ? new Variable(Math.Round(value), Math.Round(value)) : variable
            );
            values = Run(programme, [.. held], TimeLimit, work).Values;
            isProven &= values is not null;
        }

        return new Solution(values, isProven, Stopwatch.GetElapsedTime(started));
    }

    private (double[]? Values, bool IsProven) Run(
        Programme programme,
        IReadOnlyList<Variable> bounds,
        TimeSpan timeLimit,
        Work work
    )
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
            solver.SetSolverSpecificParametersAsString(
                FormattableString.Invariant($"limits/totalnodes = {NodeLimit}\nmisc/catchctrlc = FALSE")
            );
        }

        solver.SetTimeLimit(Math.Max(1, (long)timeLimit.TotalMilliseconds));
        using var interruption = work.Cancellation.Register(() => solver.InterruptSolve());
        var status = solver.Solve(parameters);
        work.Cancellation.ThrowIfCancellationRequested();
        return (
            status is ResultStatus.OPTIMAL or ResultStatus.FEASIBLE
                ? [.. variables.Select(variable => variable.SolutionValue())]
                : null,
            status is ResultStatus.OPTIMAL or ResultStatus.INFEASIBLE
        );
    }
}
