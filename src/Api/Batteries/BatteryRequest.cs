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

    [Doc("Charged on each MWh bought at the meter. Default: 0.", 12.0)]
    public double? BuyFeePerMwh { get; init; }

    [Doc("Charged on each MWh sold at the meter. Default: 0.", 0.5)]
    public double? SellFeePerMwh { get; init; }

    [Doc("The fraction of the charge that is lost in each hour. Default: 0.", 0.0001)]
    public double? SelfDischargePerHour { get; init; }

    [Doc("The charge at the day's start, as a fraction of capacity. Default: minCharge.", 0.5)]
    public double? InitialCharge { get; init; }

    [Doc("The charge at the day's end. Default: initialCharge, or minCharge where that is higher.", 0.5)]
    public double? FinalCharge { get; init; }

    [Doc("The lowest charge allowed, as a fraction of capacity. Default: 0.", 0.1)]
    public double? MinCharge { get; init; }

    [Doc("The highest charge allowed, as a fraction of capacity. Default: 1.", 0.9)]
    public double? MaxCharge { get; init; }

    [Doc("The most energy stored in a day, in capacities; it may be fractional. Default: 2.", 1.5)]
    public double? MaxCycles { get; init; }

    [Doc("A warranty's budget of cycles, spent on the best days. maxCycles still caps each day.", 365.0)]
    public double? CyclesPerYear { get; init; }

    [Doc("Periods when it can neither buy nor sell. A slot that overlaps one is left out whole.")]
    public PeriodRequest[]? Unavailable { get; init; }

    [Doc("A grid connection, a derating or a charge to be held, for every slot that overlaps the period.")]
    public LimitRequest[]? Limits { get; init; }

    [Doc("Capacity already sold, for which power and charge are set aside. Reserves held together add up.")]
    public ReserveRequest[]? Reserves { get; init; }

    /// <summary>
    /// This request's settings over a saved battery's. A new efficiency replaces the saved one in either form. A new
    /// <see cref="PowerMw"/> may lower a saved power of one direction, and never raises it.
    /// </summary>
    public BatteryRequest Over(BatteryRequest saved)
    {
        var efficiency =
            Efficiency is not null
            || (saved.Efficiency is not null && (ChargeEfficiency ?? DischargeEfficiency) is not null)
                ? this
                : saved;
        return this with
        {
            CapacityMwh = CapacityMwh ?? saved.CapacityMwh,
            PowerMw = PowerMw ?? saved.PowerMw,
            ChargePowerMw = ChargePowerMw ?? Capped(saved.ChargePowerMw),
            DischargePowerMw = DischargePowerMw ?? Capped(saved.DischargePowerMw),
            Efficiency = efficiency.Efficiency,
            ChargeEfficiency = ChargeEfficiency ?? efficiency.ChargeEfficiency,
            DischargeEfficiency = DischargeEfficiency ?? efficiency.DischargeEfficiency,
            CostPerMwh = CostPerMwh ?? saved.CostPerMwh,
            WearCostPerMwh = WearCostPerMwh ?? saved.WearCostPerMwh,
            InitialCharge = InitialCharge ?? saved.InitialCharge,
            MinCharge = MinCharge ?? saved.MinCharge,
            MaxCharge = MaxCharge ?? saved.MaxCharge,
            MaxCycles = MaxCycles ?? saved.MaxCycles,
            FinalCharge = FinalCharge ?? saved.FinalCharge,
            BuyFeePerMwh = BuyFeePerMwh ?? saved.BuyFeePerMwh,
            SellFeePerMwh = SellFeePerMwh ?? saved.SellFeePerMwh,
            SelfDischargePerHour = SelfDischargePerHour ?? saved.SelfDischargePerHour,
            CyclesPerYear = CyclesPerYear ?? saved.CyclesPerYear,
            Unavailable = Unavailable ?? saved.Unavailable,
            Limits = Limits ?? saved.Limits,
            Reserves = Reserves ?? saved.Reserves,
        };

        double? Capped(double? savedMw) => savedMw > PowerMw ? PowerMw : savedMw;
    }

    /// <summary>
    /// With every default written out, in the form in which power and efficiency were given. The final charge is left
    /// as it is, so that it goes on following an initial charge that is overridden.
    /// </summary>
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
            BuyFeePerMwh = battery.BuyFeePerMwh,
            SellFeePerMwh = battery.SellFeePerMwh,
            SelfDischargePerHour = battery.SelfDischargePerHour,
            Unavailable = Unavailable ?? [],
            Limits = Limits ?? [],
            Reserves = Reserves ?? [],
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
            BuyFeePerMwh = BuyFeePerMwh ?? standard.BuyFeePerMwh,
            SellFeePerMwh = SellFeePerMwh ?? standard.SellFeePerMwh,
            SelfDischargePerHour = SelfDischargePerHour ?? standard.SelfDischargePerHour,
            FinalCharge = FinalCharge,
            CyclesPerYear = CyclesPerYear,
            Limits = [.. (Limits ?? []).Select((limit, index) => limit.ToLimit($"{prefix}limits[{index}]"))],
            Reserves = [.. (Reserves ?? []).Select((held, index) => held.ToReserve($"{prefix}reserves[{index}]"))],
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
