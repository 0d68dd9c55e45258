namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>
/// What one lot in one slot does to the battery. Losses make a lot sold take out more than a lot bought puts in.
/// </summary>
/// <param name="DustMwh">Less energy than this is rounding error.</param>
internal sealed record Lot(double StoredMwh, double ReleasedMwh, double DustMwh)
{
    /// <summary>The remainder must stay strictly below one lot, and a programme has no strict inequality.</summary>
    public double MostLeftMwh => Math.Max(0, StoredMwh - (100 * DustMwh));

    public static Lot? Of(double? lotMw, BatteryDay battery) =>
        lotMw is { } power ? new Lot(battery.StoredBy(power), battery.ReleasedBy(power), battery.DustMwh) : null;

    /// <summary>How many lots fit in an energy, forgiving its rounding error: 0.3 holds three of 0.1.</summary>
    public static double Count(double energyMwh, double lotMwh) =>
        Math.Floor((energyMwh / lotMwh * (1 + 1e-12)) + 1e-9);

    /// <summary>An energy cut down to whole lots, where there are lots.</summary>
    public static double Floor(double energyMwh, double? lotMwh) =>
        lotMwh is { } lot ? Count(energyMwh, lot) * lot : energyMwh;

    /// <summary>Whether every slot's volume is a whole number of lots.</summary>
    public bool Divides(SlotVolumes volumes) =>
        volumes.StoredMwh.All(energy => energy - Floor(energy, StoredMwh) <= DustMwh)
        && volumes.ReleasedMwh.All(energy => energy - Floor(energy, ReleasedMwh) <= DustMwh);
}
