namespace SpreadDesk.Domain.Scheduling.Limits;

/// <summary>The least buying and selling that keeps the charge within its limits, leaving aside whole lots.</summary>
internal static class LeastMovement
{
    /// <summary>
    /// Works back from the day's end to the range of charge from which each later limit can still be kept, and then
    /// moves only when the charge would leave that range.
    /// </summary>
    public static SlotVolumes Of(BatteryDay day)
    {
        var last = day.SlotCount;
        var (least, most) = (new double[last + 1], new double[last + 1]);
        least[last] = Math.Max(day.MinChargeMwh(last), day.EndMwh);
        most[last] = Math.Min(day.MaxChargeMwh(last), day.EndMwh + day.MostRemainderMwh);
        for (var slot = last - 1; slot >= 0; slot--)
        {
            var (stored, released) = (day.StoredBy(day.MaxBuyMw(slot)), day.ReleasedBy(day.MaxSellMw(slot)));
            least[slot] = Math.Max(day.MinChargeMwh(slot), (least[slot + 1] - stored) / day.Retention);
            most[slot] = Math.Min(day.MaxChargeMwh(slot), (most[slot + 1] + released) / day.Retention);
        }

        var (volumes, charge) = (SlotVolumes.Idle(last), day.StartMwh);
        for (var slot = 0; slot < last; slot++)
        {
            charge *= day.Retention;
            volumes.StoredMwh[slot] = Math.Max(0, least[slot + 1] - charge);
            volumes.ReleasedMwh[slot] = Math.Max(0, charge - most[slot + 1]);
            charge += volumes.StoredMwh[slot] - volumes.ReleasedMwh[slot];
        }

        return volumes;
    }
}
