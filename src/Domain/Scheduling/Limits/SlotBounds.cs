using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Scheduling.Limits;

/// <summary>A limit's value, and the field of the request that set it.</summary>
internal readonly record struct Bound(double Value, string Field);

/// <summary>
/// The tightest limits on each slot's power, and on the charge at each boundary between slots. Boundary 0 is the day's
/// start, and boundary t + 1 the end of slot t.
/// </summary>
internal sealed class SlotBounds
{
    /// <summary>Every kind of limit. A new kind is a file in this folder and an entry here.</summary>
    private static readonly Action<Battery, SlotBounds>[] Kinds =
    [
        Unavailability.Narrow,
        OperatingLimit.Narrow,
        Reserve.Narrow,
    ];

    private readonly Bound[] maxBuyMw;
    private readonly Bound[] maxSellMw;
    private readonly Bound[] minChargeMwh;
    private readonly Bound[] maxChargeMwh;

    /// <param name="floorMwh">The least charge where no limit asks for more.</param>
    public SlotBounds(Battery battery, IReadOnlyList<Slot> slots, double floorMwh)
    {
        Slots = slots;
        maxBuyMw = Each(slots.Count, battery.Settings.ChargePowerMw, battery.Fields.ChargePower);
        maxSellMw = Each(slots.Count, battery.Settings.DischargePowerMw, battery.Fields.DischargePower);
        minChargeMwh = Each(slots.Count + 1, floorMwh, "minCharge");
        maxChargeMwh = Each(
            slots.Count + 1,
            battery.CeilingMwh,
            battery.Settings.MaxCharge < 1 ? "maxCharge" : "capacityMwh"
        );
        Array.ForEach(Kinds, narrow => narrow(battery, this));

        Bound[] Each(int count, double value, string name) =>
            [.. Enumerable.Repeat(new Bound(value, battery.Field(name)), count)];
    }

    public IReadOnlyList<Slot> Slots { get; }

    /// <summary>Negative where reserves ask for more than the power.</summary>
    public ReadOnlySpan<Bound> MaxBuyMw => maxBuyMw;

    /// <inheritdoc cref="MaxBuyMw"/>
    public ReadOnlySpan<Bound> MaxSellMw => maxSellMw;

    public ReadOnlySpan<Bound> MinChargeMwh => minChargeMwh;

    public ReadOnlySpan<Bound> MaxChargeMwh => maxChargeMwh;

    public IEnumerable<int> SlotsIn(TimeRange period) =>
        Enumerable.Range(0, Slots.Count).Where(slot => period.Overlaps(Slots[slot]));

    public void LimitBuying(int slot, double? powerMw, string field) => Lower(ref maxBuyMw[slot], powerMw, field);

    public void LimitSelling(int slot, double? powerMw, string field) => Lower(ref maxSellMw[slot], powerMw, field);

    /// <summary>At both ends of the slot.</summary>
    public void HoldAtLeast(int slot, double? chargeMwh, string field)
    {
        foreach (ref var bound in minChargeMwh.AsSpan(slot, 2))
        {
            bound = chargeMwh is { } least && least > bound.Value ? new Bound(least, field) : bound;
        }
    }

    /// <summary>At both ends of the slot.</summary>
    public void HoldAtMost(int slot, double? chargeMwh, string field)
    {
        Lower(ref maxChargeMwh[slot], chargeMwh, field);
        Lower(ref maxChargeMwh[slot + 1], chargeMwh, field);
    }

    private static void Lower(ref Bound bound, double? value, string field) =>
        bound = value is { } most && most < bound.Value ? new Bound(most, field) : bound;
}
