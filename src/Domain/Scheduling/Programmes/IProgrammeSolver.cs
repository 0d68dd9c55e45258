namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>Solves programmes, on one core and the same way every time. Safe to share.</summary>
internal interface IProgrammeSolver
{
    /// <summary>The longest that all the programmes of one schedule may take together.</summary>
    TimeSpan TimeLimit { get; }

    Solution Solve(Programme programme, TimeSpan timeLeft, Work work);
}

/// <param name="Values">One for each variable; null when no solution was found.</param>
/// <param name="IsProven">The values are optimal or, where there are none, the programme has no solution.</param>
internal sealed record Solution(double[]? Values, bool IsProven, TimeSpan Elapsed);
