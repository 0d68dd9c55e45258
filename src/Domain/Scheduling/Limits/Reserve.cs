using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Scheduling.Limits;

/// <summary>Capacity already sold to the grid operator. Reserves that are held at the same time add up.</summary>
/// <param name="UpMw">May be called on to discharge.</param>
/// <param name="DownMw">May be called on to charge.</param>
/// <param name="Minutes">For how long a call must be deliverable.</param>
internal sealed record Reserve(TimeRange Period, double UpMw, double DownMw, double Minutes)
{
    private static readonly FieldRange Duration = new(0, 1500, "a number of minutes", "15");

    public static void Narrow(Battery battery, SlotBounds bounds)
    {
        foreach (var (slot, delivery) in bounds.Slots.Index())
        {
            var overlapping = battery.Settings.Reserves.Index().Where(held => held.Item.Period.Overlaps(delivery));
            foreach (var together in HeldTogether([.. overlapping], delivery))
            {
                Narrow(battery, bounds, slot, together);
            }
        }
    }

    /// <exception cref="RefusalException">No day could keep it.</exception>
    public void Check(string field, Battery battery)
    {
        Period.Check(field);
        CheckPower($"{field}.upMw", UpMw, battery.Fields.DischargePower, battery.Settings.DischargePowerMw);
        CheckPower($"{field}.downMw", DownMw, battery.Fields.ChargePower, battery.Settings.ChargePowerMw);
        Duration.Check($"{field}.minutes", Minutes);

        void CheckPower(string own, double reservedMw, string power, double powerMw)
        {
            FieldRange.PowerOrZero.Check(own, reservedMw);
            if (reservedMw > powerMw)
            {
                throw RefusalException.InvalidField(
                    own,
                    $"must not be above '{battery.Field(power)}' ({powerMw.Text("G")}); it is {reservedMw.Text("G")}."
                );
            }
        }
    }

    /// <summary>Minute by minute, so that one reserve which follows another within a slot is not added to it.</summary>
    private static IEnumerable<(int Index, Reserve Item)[]> HeldTogether(
        (int Index, Reserve Item)[] reserves,
        Slot slot
    ) =>
        reserves.Length < 2
            ? [reserves]
            : Enumerable
                .Range(0, slot.Minutes)
                .Select(minute => new Slot(slot.Start.PlusMinutes(minute), 1))
                .Select(minute => Array.FindAll(reserves, held => held.Item.Period.Overlaps(minute)));

    private static void Narrow(Battery battery, SlotBounds bounds, int slot, (int Index, Reserve Item)[] reserves)
    {
        var settings = battery.Settings;
        if (Total(reserve => reserve.UpMw, "upMw") is var (upMw, upMwh, upField))
        {
            bounds.LimitSelling(slot, settings.DischargePowerMw - upMw, upField);
            bounds.HoldAtLeast(slot, battery.FloorMwh + (upMwh / settings.DischargeEfficiency), upField);
        }

        if (Total(reserve => reserve.DownMw, "downMw") is var (downMw, downMwh, downField))
        {
            bounds.LimitBuying(slot, settings.ChargePowerMw - downMw, downField);
            bounds.HoldAtMost(slot, battery.CeilingMwh - (downMwh * settings.ChargeEfficiency), downField);
        }

        (double Mw, double Mwh, string Field)? Total(Func<Reserve, double> power, string name)
        {
            var held = Array.FindAll(reserves, one => power(one.Item) > 0);
            return held.Length == 0
                ? null
                : (
                    held.Sum(one => power(one.Item)),
                    held.Sum(one => power(one.Item) * one.Item.Minutes / 60),
                    string.Join(" + ", held.Take(5).Select(one => battery.Field($"reserves[{one.Index}].{name}")))
                );
        }
    }
}
