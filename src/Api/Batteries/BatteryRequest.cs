using NodaTime;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Api.Batteries;

[Request("""{"capacityMwh":2,"powerMw":1,"efficiency":0.9,"costPerMwh":5,"maxCycles":1.5}""")]
internal sealed record BatteryRequest : INamed
{
    [Doc("A saved battery to start from; the other fields override its settings.", "north-2h")]
    public string? Name { get; init; }

    [Doc("The energy that it can store. Default: 1.", 2.0)]
    public double? CapacityMwh { get; init; }

    [Doc("The most that may flow at the meter, either way. Default: 1.", 1.0)]
    public double? PowerMw { get; init; }

    [Doc("The most that it may buy, where that is not powerMw.", 1.0)]
    public double? ChargePowerMw { get; init; }

    [Doc("The most that it may sell, where that is not powerMw.", 0.8)]
    public double? DischargePowerMw { get; init; }

    [Doc("The round trip as a fraction, lost on selling: buy 1 MWh, store 1, sell 0.92. Default: 0.92.", 0.92)]
    public double? Efficiency { get; init; }

    [Doc("Stored for each MWh bought. With dischargeEfficiency, it replaces efficiency.", 0.95)]
    public double? ChargeEfficiency { get; init; }

    [Doc("Sold for each MWh stored.", 0.95)]
    public double? DischargeEfficiency { get; init; }

    [Doc("Fees and charges for the round trip of 1 MWh stored. Default: 5.", 5.0)]
    public double? CostPerMwh { get; init; }

    [Doc("Degradation for 1 MWh stored, on top of costPerMwh. Default: 0.", 8.0)]
    public double? WearCostPerMwh { get; init; }

    [Doc("The charge at both ends of the day, as a fraction of capacity. Default: minCharge.", 0.5)]
    public double? InitialCharge { get; init; }

    [Doc("The lowest charge allowed, as a fraction of capacity. Default: 0.", 0.1)]
    public double? MinCharge { get; init; }

    [Doc("The highest charge allowed, as a fraction of capacity. Default: 1.", 0.9)]
    public double? MaxCharge { get; init; }

    [Doc("The most energy stored in a day, in capacities; it may be fractional. Default: 2.", 1.5)]
    public double? MaxCycles { get; init; }

    [Doc("Periods when it can neither buy nor sell. A slot that overlaps one is left out whole.")]
    public PeriodRequest[]? Unavailable { get; init; }

    /// <summary>
    /// This request's settings over a saved battery's. A new power or efficiency replaces the saved ones in either
    /// form.
    /// </summary>
    public BatteryRequest Over(BatteryRequest saved)
    {
        var power = PowerMw is null ? saved : this;
        var efficiency =
            Efficiency is not null
            || (saved.Efficiency is not null && (ChargeEfficiency ?? DischargeEfficiency) is not null)
                ? this
                : saved;
        return this with
        {
            CapacityMwh = CapacityMwh ?? saved.CapacityMwh,
            PowerMw = power.PowerMw,
            ChargePowerMw = ChargePowerMw ?? power.ChargePowerMw,
            DischargePowerMw = DischargePowerMw ?? power.DischargePowerMw,
            Efficiency = efficiency.Efficiency,
            ChargeEfficiency = ChargeEfficiency ?? efficiency.ChargeEfficiency,
            DischargeEfficiency = DischargeEfficiency ?? efficiency.DischargeEfficiency,
            CostPerMwh = CostPerMwh ?? saved.CostPerMwh,
            WearCostPerMwh = WearCostPerMwh ?? saved.WearCostPerMwh,
            InitialCharge = InitialCharge ?? saved.InitialCharge,
            MinCharge = MinCharge ?? saved.MinCharge,
            MaxCharge = MaxCharge ?? saved.MaxCharge,
            MaxCycles = MaxCycles ?? saved.MaxCycles,
            Unavailable = Unavailable ?? saved.Unavailable,
        };
    }

    /// <summary>With every default written out, in the form in which power and efficiency were given.</summary>
    /// <param name="prefix">Leads to its fields in the request, such as <c>battery.</c>.</param>
    /// <exception cref="RefusalException">A setting is not valid, or contradicts another.</exception>
    public BatteryRequest Filled(string prefix)
    {
        CheckForms(prefix);
        var battery = ToBattery(prefix).Settings;
        return this with
        {
            CapacityMwh = battery.CapacityMwh,
            PowerMw = ChargePowerMw is null && DischargePowerMw is null ? battery.ChargePowerMw : PowerMw,
            Efficiency = ChargeEfficiency is null ? battery.DischargeEfficiency : null,
            CostPerMwh = battery.CostPerMwh,
            WearCostPerMwh = battery.WearCostPerMwh,
            InitialCharge = battery.InitialCharge,
            MinCharge = battery.MinCharge,
            MaxCharge = battery.MaxCharge,
            MaxCycles = battery.MaxCycles,
            Unavailable = Unavailable ?? [],
        };
    }

    public Battery ToBattery(string prefix)
    {
        var standard = new BatterySettings();
        var settings = new BatterySettings
        {
            CapacityMwh = CapacityMwh ?? standard.CapacityMwh,
            ChargePowerMw = ChargePowerMw ?? PowerMw ?? standard.ChargePowerMw,
            DischargePowerMw = DischargePowerMw ?? PowerMw ?? standard.DischargePowerMw,
            ChargeEfficiency = ChargeEfficiency ?? standard.ChargeEfficiency,
            DischargeEfficiency = DischargeEfficiency ?? Efficiency ?? standard.DischargeEfficiency,
            CostPerMwh = CostPerMwh ?? standard.CostPerMwh,
            WearCostPerMwh = WearCostPerMwh ?? standard.WearCostPerMwh,
            InitialCharge = InitialCharge ?? MinCharge ?? standard.InitialCharge,
            MinCharge = MinCharge ?? standard.MinCharge,
            MaxCharge = MaxCharge ?? standard.MaxCharge,
            MaxCycles = MaxCycles ?? standard.MaxCycles,
            Unavailable =
            [
                .. (Unavailable ?? []).Select((period, index) => period.ToTimeRange($"{prefix}unavailable[{index}]")),
            ],
        };
        return new Battery(settings, Fields(prefix));
    }

    /// <summary>The names under which this request gave its settings, for errors.</summary>
    private BatteryFields Fields(string prefix) =>
        new(prefix)
        {
            ChargePower = ChargePowerMw is null ? "powerMw" : "chargePowerMw",
            DischargePower = DischargePowerMw is null ? "powerMw" : "dischargePowerMw",
            DischargeEfficiency = DischargeEfficiency is null ? "efficiency" : "dischargeEfficiency",
        };

    private void CheckForms(string at)
    {
        if (Efficiency is not null && (ChargeEfficiency ?? DischargeEfficiency) is not null)
        {
            throw RefusalException.InvalidField(
                $"{at}efficiency",
                $"is replaced by '{at}chargeEfficiency' with '{at}dischargeEfficiency'. "
                    + "Give the one or the pair, not both."
            );
        }

        if (ChargeEfficiency is null != DischargeEfficiency is null)
        {
            throw RefusalException.InvalidField(
                $"{at}chargeEfficiency",
                $"and '{at}dischargeEfficiency' go together. Give both, or '{at}efficiency' for the round trip."
            );
        }

        if (PowerMw is null && ChargePowerMw is null != DischargePowerMw is null)
        {
            throw RefusalException.InvalidField(
                $"{at}chargePowerMw",
                $"and '{at}dischargePowerMw' go together. Give both, or '{at}powerMw' for the other way."
            );
        }

        if (ChargePowerMw > PowerMw || DischargePowerMw > PowerMw)
        {
            var larger = ChargePowerMw > PowerMw ? "chargePowerMw" : "dischargePowerMw";
            throw RefusalException.InvalidField(
                at + larger,
                $"exceeds '{at}powerMw', which limits the flow either way. Raise that, or give both powers without it."
            );
        }
    }
}

[Request("""{"from":"2025-06-12T08:00:00+02:00","to":"2025-06-12T12:00:00+02:00"}""")]
internal sealed record PeriodRequest(
    [Doc("Its start: an instant, or a time such as 08:00 for every day.", "2025-06-12T08:00:00+02:00")] string? From,
    [Doc("Its end, in the same form. The slot that starts then is free again.", "2025-06-12T12:00:00+02:00")] string? To
)
{
    public TimeRange ToTimeRange(string field)
    {
        if (From is not [_, _, ':', ..])
        {
            return new TimeRange.Once(Input.Instant($"{field}.from", From), Input.Instant($"{field}.to", To));
        }

        var (from, to) = (
            Input.ClockTime($"{field}.from", From),
            To == "24:00" ? LocalTime.Midnight : Input.ClockTime($"{field}.to", To)
        );
        return From != To
            ? new TimeRange.Daily(from, to)
            : throw RefusalException.InvalidField(
                $"{field}.to",
                $"equals '{field}.from'. For a whole day, give 00:00 to 24:00."
            );
    }
}
