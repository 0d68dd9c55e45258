using SpreadDesk.Domain.Scheduling.Lots;

namespace SpreadDesk.Domain.Scheduling.Programmes.Constraints;

/// <summary>Every slot trades a whole number of lots.</summary>
internal sealed class WholeLots : IConstraint
{
    private bool isAdded;

    public bool CutOff(Candidate candidate, BatteryProgramme battery)
    {
        if (isAdded || battery.Problem.Lot is not { } lot || lot.Divides(candidate.Volumes))
        {
            return false;
        }

        AddCounts(battery, battery.Stored, lot.StoredMwh);
        AddCounts(battery, battery.Released, lot.ReleasedMwh);
        return isAdded = true;
    }

    /// <summary>
    /// The integers count the lots since the day began. Branching on those settles a peak of charge at once, however it
    /// is reached.
    /// </summary>
    private static void AddCounts(BatteryProgramme battery, int[] volumes, double lotMwh)
    {
        var mostLots = Lot.Count(battery.Problem.ThroughputMwh + battery.Problem.Day.StartMwh, lotMwh);
        int[] open = [.. volumes.Where(volume => battery.Most(volume) > 0)];
        var lotsSoFar = Array.ConvertAll(open, _ => battery.Programme.Add(new Variable(0, mostLots, IsInteger: true)));
        foreach (var (index, volume) in open.Index())
        {
            battery.Programme.RequireZero([
                .. BatteryProgramme.Fall(lotsSoFar, index),
                new(volume, battery.UnitMwh / lotMwh),
            ]);
        }
    }
}
