using Google.OrTools.LinearSolver;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Scheduling.Programmes;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace SpreadDesk.Infrastructure.Solver;

/// <summary>Solves linear programmes with OR-Tools' GLOP, and those with integers with its SCIP.</summary>
internal sealed class OrToolsSolver : IProgrammeSolver
{
    public Solution Solve(Programme programme, Work work)
    {
        work.Checkpoint();
        using var solver = LinearSolver.CreateSolver(programme.Variables.Any(variable => variable.IsInteger) ? "SCIP" : "GLOP");
        var variables = programme.Variables.Select(variable => solver.MakeVar(variable.Lower, variable.Upper, variable.IsInteger, "")).ToArray();
        var objective = solver.Objective();
        objective.SetMaximization();
        for (var index = 0; index < variables.Length; index++)
        {
            objective.SetCoefficient(variables[index], programme.Variables[index].Gain);
        }

        foreach (var constraint in programme.Constraints)
        {
            var row = solver.MakeConstraint(constraint.Lower, constraint.Upper);
            Array.ForEach(constraint.Terms, term => row.SetCoefficient(variables[term.Variable], term.Weight));
        }

        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        var status = solver.Solve(parameters);
        return new Solution(
            status is LinearSolver.ResultStatus.OPTIMAL or LinearSolver.ResultStatus.FEASIBLE ? [.. variables.Select(variable => variable.SolutionValue())] : null,
            status is LinearSolver.ResultStatus.OPTIMAL or LinearSolver.ResultStatus.INFEASIBLE);
    }
}
