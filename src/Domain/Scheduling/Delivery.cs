namespace SpreadDesk.Domain.Scheduling;

internal enum ViolationKind
{
    BuysAndSells,
    BuyPower,
    SellPower,
    ChargeTooLow,
    ChargeTooHigh,
    Cycles,
    EndChargeTooLow,

    /// <summary>By more than the remainder that whole lots may leave.</summary>
    EndChargeTooHigh,
}

/// <summary>A limit that a slot breaks.</summary>
/// <param name="ExcessMwh">At the meter for power, and otherwise as stored.</param>
/// <param name="Field">The setting in the request that it breaks.</param>
internal sealed record Violation(int Slot, ViolationKind Kind, double ExcessMwh, string Field);

/// <summary>Whether a battery can deliver a day's flows.</summary>
internal static class Delivery
{
    public static bool CanDeliver(this BatteryDay day, MeteredFlows flows) => !day.Violations(flows).Any();

    /// <summary>In order of slot. The charge follows the flows as given, even beyond its limits.</summary>
    public static IEnumerable<Violation> Violations(this BatteryDay day, MeteredFlows flows)
    {
        var (battery, bounds) = (day.Battery, day.Bounds);
        var slack = 1e-7 * Math.Max(1, battery.CapacityMwh);
        var (charge, stored) = (day.StartMwh, 0.0);
        var found = new List<Violation>();
        var (cyclesField, floorField) = (battery.Field("maxCycles"), battery.Field("minCharge"));
        CheckCharge(0, bounds.MinChargeMwh[0], bounds.MaxChargeMwh[0]);
        for (var slot = 0; slot < day.SlotCount; slot++)
        {
            var (buyMw, sellMw) = (flows.BuyMw[slot], flows.SellMw[slot]);
            var (buying, selling, least) = (
                bounds.MaxBuyMw[slot],
                bounds.MaxSellMw[slot],
                bounds.MinChargeMwh[slot + 1]
            );
            charge = day.ChargeAfter(charge, buyMw, sellMw);
            stored += day.StoredBy(buyMw);
            Check(slot, ViolationKind.BuysAndSells, Math.Min(buyMw, sellMw) * day.SlotHours, buying.Field);
            Check(slot, ViolationKind.BuyPower, (buyMw - buying.Value) * day.SlotHours, buying.Field);
            Check(slot, ViolationKind.SellPower, (sellMw - selling.Value) * day.SlotHours, selling.Field);
            Check(slot, ViolationKind.Cycles, Math.Min(day.StoredBy(buyMw), stored - day.ThroughputMwh), cyclesField);
            CheckCharge(
                slot,
                sellMw > 0 && least.Value < battery.FloorMwh ? new(battery.FloorMwh, floorField) : least,
                bounds.MaxChargeMwh[slot + 1]
            );
        }

        var (last, endField) = (day.SlotCount - 1, battery.Field("finalCharge"));
        Check(last, ViolationKind.EndChargeTooLow, day.EndMwh - charge, endField);
        Check(last, ViolationKind.EndChargeTooHigh, charge - day.EndMwh - day.MostRemainderMwh, endField);
        return found;

        void CheckCharge(int slot, Limits.Bound least, Limits.Bound most)
        {
            Check(slot, ViolationKind.ChargeTooLow, least.Value - charge, least.Field);
            Check(slot, ViolationKind.ChargeTooHigh, charge - most.Value, most.Field);
        }

        void Check(int slot, ViolationKind kind, double excessMwh, string field)
        {
            if (excessMwh > slack)
            {
                found.Add(new Violation(slot, kind, excessMwh, field));
            }
        }
    }
}
