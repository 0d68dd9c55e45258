using NodaTime;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>
/// A battery and how it may be run. Energy is counted as stored, and power at the meter. The defaults are the paper's
/// battery.
/// </summary>
internal sealed record Battery
{
    public double CapacityMwh { get; init; } = 1;

    public double ChargePowerMw { get; init; } = 1;

    public double DischargePowerMw { get; init; } = 1;

    /// <summary>Stored for each MWh bought.</summary>
    public double ChargeEfficiency { get; init; } = 1;

    /// <summary>Sold for each MWh stored. A plain round-trip efficiency is lost here.</summary>
    public double DischargeEfficiency { get; init; } = 0.92;

    /// <summary>Fees and charges for the round trip of 1 MWh stored.</summary>
    public double CostPerMwh { get; init; } = 5;

    /// <summary>Degradation for 1 MWh stored, on top of <see cref="CostPerMwh"/>.</summary>
    public double WearCostPerMwh { get; init; }

    /// <summary>The charge at both ends of the day, as a fraction of capacity.</summary>
    public double InitialCharge { get; init; }

    /// <summary>The bottom of the charge window, as a fraction of capacity.</summary>
    public double MinCharge { get; init; }

    /// <summary>The top of the charge window, as a fraction of capacity.</summary>
    public double MaxCharge { get; init; } = 1;

    /// <summary>Caps the energy stored in a day, in capacities.</summary>
    public double MaxCycles { get; init; } = 2;

    /// <summary>A slot that overlaps one of these neither buys nor sells.</summary>
    public IReadOnlyList<Outage> Unavailable { get; init; } = [];
}

/// <summary>A period when a battery cannot be used. Its end is exclusive.</summary>
internal abstract record Outage
{
    /// <summary>
    /// Every day between two clock times; it runs over midnight when <paramref name="To"/> is not after
    /// <paramref name="From"/>.
    /// </summary>
    internal sealed record Daily(LocalTime From, LocalTime To) : Outage;

    internal sealed record Once(Instant From, Instant To) : Outage;
}
