using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Scheduling.Programmes;

namespace SpreadDesk.Domain.Tests.Scheduling;

/// <summary>Fails any test in which the paper's battery reaches the solver.</summary>
internal sealed class NoSolver : IProgrammeSolver
{
    public static Scheduler Scheduler { get; } = new(new NoSolver());

    public Solution Solve(Programme programme, Work work) =>
        throw new InvalidOperationException("The paper's battery needs no solver.");
}
