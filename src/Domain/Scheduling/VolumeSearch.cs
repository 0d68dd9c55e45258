using SpreadDesk.Domain.Scheduling.Lots;
using SpreadDesk.Domain.Scheduling.Programmes;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>Solves a <see cref="StorageProblem"/> by the quickest exact method that suits it.</summary>
internal sealed class VolumeSearch(IProgrammeSolver solver, Work work)
{
    /// <summary>Whole lots that a dynamic programme neither finds nor rules out are left to the solver.</summary>
    public SearchResult<SlotVolumes> Best(StorageProblem problem) =>
        Quick(problem) is var found && (found.Best is not null || found.IsProven || problem.Lot is null)
            ? found
            : ByProgramme(problem);

    public SearchResult<SlotVolumes> Quick(StorageProblem problem) =>
        problem.Lot is { } lot
            ? LotGridSearch.For(problem, lot)?.Best(work) ?? LotBeamSearch.Best(problem, lot, work)
            : ByProgramme(problem);

    private SearchResult<SlotVolumes> ByProgramme(StorageProblem problem)
    {
        var found = new BatteryProgramme(problem).Solve(BatteryProgramme.DeliveryConstraints(), solver, work);
        return new(found.Best?.Volumes, found.Optimality);
    }
}
