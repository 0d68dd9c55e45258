using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>What a battery can do in one day's slots. All energy is counted as stored.</summary>
internal sealed class BatteryDay
{
    /// <summary>Less energy than this is rounding error.</summary>
    public const double EnergyTolerance = 1e-9;

    private readonly Battery battery;
    private readonly double slotHours;
    private readonly bool[] available;

    public BatteryDay(Battery battery, IReadOnlyList<Slot> slots)
    {
        this.battery = battery;
        slotHours = slots[0].Hours;
        available = [.. slots.Select(slot => !battery.Unavailable.Any(outage => Overlaps(outage, slot)))];
    }

    public int SlotCount => available.Length;

    /// <summary>What may be bought first and sold later.</summary>
    public double FreeRoomMwh => (battery.MaxCharge - battery.InitialCharge) * battery.CapacityMwh;

    /// <summary>What may be sold first and bought back.</summary>
    public double HeldMwh => (battery.InitialCharge - battery.MinCharge) * battery.CapacityMwh;

    public double WindowMwh => FreeRoomMwh + HeldMwh;

    /// <summary>The most that the day may store.</summary>
    public double ThroughputMwh => battery.MaxCycles * battery.CapacityMwh;

    public double MostStoredInSlotMwh => Math.Min(StoredBy(battery.ChargePowerMw), WindowMwh);

    public double MostReleasedInSlotMwh => Math.Min(ReleasedBy(battery.DischargePowerMw), WindowMwh);

    public double LargestTradeMwh => Math.Min(Math.Min(MostStoredInSlotMwh, MostReleasedInSlotMwh), ThroughputMwh);

    /// <summary>Less energy than this in a solver's answer is its rounding error.</summary>
    public double DustMwh => 1e-8 * LargestTradeMwh;

    /// <summary>What buying at a power for one slot stores.</summary>
    public double StoredBy(double buyMw) => buyMw * slotHours * battery.ChargeEfficiency;

    /// <summary>What selling at a power for one slot takes out.</summary>
    public double ReleasedBy(double sellMw) => sellMw * slotHours / battery.DischargeEfficiency;

    /// <summary>The most energy that a route could carry if it were the day's only one.</summary>
    public double MostOn(Route route) =>
        route.Buy == route.Sell || !available[route.Buy] || !available[route.Sell]
            ? 0
            : Math.Min(LargestTradeMwh, route.BuysFirst ? FreeRoomMwh : HeldMwh);

    public SlotPosition[] Positions(Dispatch dispatch)
    {
        var (stored, released) = dispatch.Volumes(SlotCount);
        var charge = battery.InitialCharge * battery.CapacityMwh;
        var positions = new SlotPosition[SlotCount];
        for (var slot = 0; slot < SlotCount; slot++)
        {
            charge += stored[slot] - released[slot];
            positions[slot] = new SlotPosition(
                Tidy(stored[slot] / StoredBy(1)),
                Tidy(released[slot] / ReleasedBy(1)),
                Tidy(charge)
            );
        }

        return positions;
    }

    /// <summary>
    /// Rounds to about a billionth of the battery's size, so that 0.1 + 0.2 reads 0.3. Adding zero turns −0 into 0.
    /// </summary>
    public double Tidy(double volume) => Math.Round(volume, 9 - (int)Math.Log10(Math.Max(1, WindowMwh))) + 0.0;

    private static bool Overlaps(Outage outage, Slot slot)
    {
        var length = Duration.FromMinutes(slot.Minutes);
        return outage switch
        {
            Outage.Once once => once.From < slot.Start.ToInstant() + length && slot.Start.ToInstant() < once.To,
            Outage.Daily daily => daily.From == daily.To
                || ClockwiseFrom(daily.From, slot.Start.TimeOfDay) < ClockwiseFrom(daily.From, daily.To)
                || ClockwiseFrom(slot.Start.TimeOfDay, daily.From) < length,
            _ => throw new ArgumentOutOfRangeException(nameof(outage)),
        };
    }

    private static Duration ClockwiseFrom(LocalTime from, LocalTime to) =>
        Duration.FromNanoseconds(
            (to.NanosecondOfDay - from.NanosecondOfDay + NodaConstants.NanosecondsPerDay)
                % NodaConstants.NanosecondsPerDay
        );
}
