using SpreadDesk.Domain.Scheduling.Lots;
using SpreadDesk.Domain.Scheduling.Programmes;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>Solves a <see cref="StorageProblem"/> by the quickest exact method that suits it.</summary>
internal sealed class VolumeSearch(IProgrammeSolver solver, Work work)
{
    public SearchResult<SlotVolumes> Best(StorageProblem problem)
    {
        if (problem.Lot is { } lot)
        {
            var inLots = LotGridSearch.For(problem, lot)?.Best(work) ?? new LotRangeSearch(problem, lot, work).Best();
            if (inLots.Best is not null || inLots.IsProven)
            {
                return inLots;
            }
        }

        var programme = new BatteryProgramme(problem);
        var found = programme.Solve(BatteryProgramme.DeliveryConstraints(), solver, work);
        return new(found.Best?.Volumes, found.Optimality);
    }
}
