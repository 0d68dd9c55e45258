namespace SpreadDesk.Domain.Scheduling.Programmes.Constraints;

/// <summary>A battery that may lie below its floor is still at or above it after every slot that sells.</summary>
internal sealed class SaleFloor : IConstraint
{
    private bool isAdded;

    public bool CutOff(Candidate candidate, BatteryProgramme battery)
    {
        var (programme, problem, day) = (battery.Programme, battery.Problem, battery.Problem.Day);
        if (isAdded || !day.MayLieBelowFloor || !battery.Slots.Any(SellsBelowFloor))
        {
            return false;
        }

        // hasSold[t] is 1 from the first sale on. Without self-discharge the floor then holds for good, which is a much
        // tighter formulation than a choice in each slot.
        var hasSold = default(int?);
        foreach (var slot in battery.Slots.Where(slot => problem.MostReleasedMwh[slot] > 0))
        {
            var (sells, released) = (programme.Add(new Variable(0, 1, IsInteger: true)), battery.Released[slot]);
            var least = problem.MinChargeMwh[slot + 1] / battery.UnitMwh;
            var rise = Math.Max(0, (day.Battery.FloorMwh / battery.UnitMwh) - least);
            programme.RequireAtMost([new(released, 1), new(sells, -battery.Most(released))], 0);
            programme.RequireAtLeast([new(battery.Charge[slot + 1], 1), new(sells, -rise)], least);
            if (hasSold is { } earlier && day.Retention == 1)
            {
                programme.RequireAtLeast([new(sells, 1), new(earlier, -1)], 0);
            }

            hasSold = sells;
        }

        return isAdded = true;

        bool SellsBelowFloor(int slot) =>
            candidate.Volumes.ReleasedMwh[slot] > 0
            && battery.EnergyMwh(candidate.Values, battery.Charge[slot + 1]) < day.Battery.FloorMwh - day.DustMwh;
    }
}
