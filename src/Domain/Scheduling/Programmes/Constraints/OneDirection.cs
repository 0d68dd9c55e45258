namespace SpreadDesk.Domain.Scheduling.Programmes.Constraints;

/// <summary>No slot both buys and sells, which at a negative price would earn money by wasting energy.</summary>
internal sealed class OneDirection : IConstraint
{
    private readonly HashSet<int> bound = [];

    /// <summary>At first it binds only the slots that break it or would profit; if that is not enough, all.</summary>
    public bool CutOff(Candidate candidate, BatteryProgramme battery)
    {
        var problem = battery.Problem;
        if (!battery.Slots.Any(slot => DoesBoth(slot) && !bound.Contains(slot)))
        {
            return false;
        }

        var bindsAll = bound.Count > 0;
        foreach (var slot in battery.Slots)
        {
            var isTempted = DoesBoth(slot) || problem.BuyValues[slot] + problem.SellValues[slot] > 0;
            var canDoBoth = problem.MostStoredMwh[slot] > 0 && problem.MostReleasedMwh[slot] > 0;
            if (canDoBoth && (bindsAll || isTempted) && bound.Add(slot))
            {
                Bind(slot, battery);
            }
        }

        return true;

        bool DoesBoth(int slot) => candidate.Volumes.StoredMwh[slot] > 0 && candidate.Volumes.ReleasedMwh[slot] > 0;
    }

    private static void Bind(int slot, BatteryProgramme battery)
    {
        var (programme, problem) = (battery.Programme, battery.Problem);
        var (stored, released, after) = (battery.Stored[slot], battery.Released[slot], battery.Charge[slot + 1]);
        var buys = programme.Add(new Variable(0, 1, IsInteger: true));
        programme.RequireAtMost([new(stored, 1), new(buys, -battery.Most(stored))], 0);
        programme.RequireAtMost([new(released, 1), new(buys, battery.Most(released))], battery.Most(released));

        // Implied by the above, but they tighten its relaxation: a slot cannot sell what it buys, or buy into the room
        // that it frees.
        var highest = Math.Max(problem.MaxChargeMwh[slot], problem.MaxChargeMwh[slot + 1]);
        var lowest = Math.Min(problem.Day.Retention * problem.MinChargeMwh[slot], problem.MinChargeMwh[slot + 1]);
        programme.RequireAtMost([new(after, 1), new(released, 1)], highest / battery.UnitMwh);
        programme.RequireAtLeast([new(after, 1), new(stored, -1)], lowest / battery.UnitMwh);
    }
}
