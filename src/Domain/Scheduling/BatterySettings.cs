using SpreadDesk.Domain.Scheduling.Limits;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>
/// What is said of a battery, before <see cref="Battery"/> checks it. Energy is counted as stored, and power at the
/// meter. Charges are fractions of capacity. The defaults are the paper's battery.
/// </summary>
internal sealed record BatterySettings
{
    public double CapacityMwh { get; init; } = 1;

    public double ChargePowerMw { get; init; } = 1;

    public double DischargePowerMw { get; init; } = 1;

    /// <summary>Stored for each MWh bought.</summary>
    public double ChargeEfficiency { get; init; } = 1;

    /// <summary>Sold for each MWh stored. A plain round-trip efficiency is lost here.</summary>
    public double DischargeEfficiency { get; init; } = 0.92;

    /// <summary>For each MWh stored, paid when it is sold.</summary>
    public double CostPerMwh { get; init; } = 5;

    /// <summary>Degradation, on top of <see cref="CostPerMwh"/>.</summary>
    public double WearCostPerMwh { get; init; }

    /// <summary>For each MWh bought at the meter.</summary>
    public double BuyFeePerMwh { get; init; }

    /// <summary>For each MWh sold at the meter.</summary>
    public double SellFeePerMwh { get; init; }

    /// <summary>The fraction of the charge that is lost in an hour.</summary>
    public double SelfDischargePerHour { get; init; }

    /// <summary>May lie below <see cref="MinCharge"/>.</summary>
    public double InitialCharge { get; init; }

    /// <summary>Null for the initial charge, or <see cref="MinCharge"/> where that is higher.</summary>
    public double? FinalCharge { get; init; }

    public double MinCharge { get; init; }

    public double MaxCharge { get; init; } = 1;

    /// <summary>Caps the energy stored in a day, in capacities.</summary>
    public double MaxCycles { get; init; } = 2;

    /// <summary>A warranty's budget, in capacities stored.</summary>
    public double? CyclesPerYear { get; init; }

    /// <summary>A slot that overlaps one of these neither buys nor sells.</summary>
    public IReadOnlyList<TimeRange> Unavailable { get; init; } = [];

    public IReadOnlyList<OperatingLimit> Limits { get; init; } = [];

    public IReadOnlyList<Reserve> Reserves { get; init; } = [];
}
