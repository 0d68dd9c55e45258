namespace SpreadDesk.Domain.Scheduling.Lots;

/// <summary>
/// What one lot in one slot does to the battery. Losses make a lot sold take out more than a lot bought puts in.
/// </summary>
/// <param name="DustMwh">Less energy than this is rounding error.</param>
internal sealed record Lot(double StoredMwh, double ReleasedMwh, double DustMwh)
{
    public static Lot? Of(BatteryDay day) =>
        day.LotMw is { } power ? new Lot(day.StoredBy(power), day.ReleasedBy(power), day.DustMwh) : null;

    /// <summary>How many lots fit in an energy, forgiving its rounding error: 0.3 holds three of 0.1.</summary>
    public static double Count(double energyMwh, double lotMwh) =>
        Math.Floor((energyMwh / lotMwh) + (1e-12 * Math.Abs(energyMwh / lotMwh)) + 1e-9);

    /// <summary>An energy cut down to whole lots, where there are lots.</summary>
    public static double Floor(double energyMwh, double? lotMwh) =>
        lotMwh is { } lot ? Count(energyMwh, lot) * lot : energyMwh;

    /// <summary>What buying some lots does to the charge, or selling them where they are negative.</summary>
    public double Change(int lots) => lots * (lots > 0 ? StoredMwh : ReleasedMwh);

    public (int Bought, int Sold) MostIn(StorageProblem problem, int slot) =>
        ((int)Count(problem.MostStoredMwh[slot], StoredMwh), (int)Count(problem.MostReleasedMwh[slot], ReleasedMwh));

    /// <summary>Whether every slot's volume is a whole number of lots.</summary>
    public bool Divides(SlotVolumes volumes) =>
        volumes.StoredMwh.All(energy => energy - Floor(energy, StoredMwh) <= DustMwh)
        && volumes.ReleasedMwh.All(energy => energy - Floor(energy, ReleasedMwh) <= DustMwh);
}
