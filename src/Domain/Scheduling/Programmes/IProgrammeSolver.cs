namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>Solves programmes, on one core and the same way every time: it has no time limit. Safe to share.</summary>
internal interface IProgrammeSolver
{
    Solution Solve(Programme programme, Work work);
}

/// <param name="Values">One for each variable; null when no solution was found.</param>
/// <param name="IsProven">The values are optimal or, where there are none, the programme has no solution.</param>
/// <param name="Nodes">Of branch and bound.</param>
internal sealed record Solution(double[]? Values, bool IsProven, long Nodes);
