namespace SpreadDesk.Domain.Scheduling;

/// <summary>A battery whose settings are in range and agree with one another.</summary>
internal sealed record Battery
{
    private const int MostPeriods = 1000;

    private static readonly FieldRange DailyCycles = new(0, 100, "a number of cycles", "1.5");
    private static readonly FieldRange YearlyCycles = new(1, 36_500, "a number of cycles", "365");
    private static readonly FieldRange SelfDischarge = new(0, 0.5, "a fraction of the charge", "0.0001");

    /// <exception cref="RefusalException">A setting is not valid; the message names it by its field.</exception>
    public Battery(BatterySettings settings, BatteryFields? fields = null)
    {
        (Settings, Fields) = (settings, fields ?? new());
        CheckRanges();
        CheckCharges();
        CheckPeriods("unavailable", settings.Unavailable, (period, field) => period.Check(field));
        CheckPeriods("limits", settings.Limits, (limit, field) => limit.Check(field, this));
        CheckPeriods("reserves", settings.Reserves, (reserve, field) => reserve.Check(field, this));
    }

    /// <summary>The paper's: 1 MWh and 1 MW.</summary>
    public static Battery Default { get; } = new(new BatterySettings());

    public BatterySettings Settings { get; }

    public BatteryFields Fields { get; }

    public double CapacityMwh => Settings.CapacityMwh;

    public double FloorMwh => Settings.MinCharge * CapacityMwh;

    public double CeilingMwh => Settings.MaxCharge * CapacityMwh;

    public double StartMwh => Settings.InitialCharge * CapacityMwh;

    public double EndMwh => FinalCharge * CapacityMwh;

    private double FinalCharge => Settings.FinalCharge ?? Math.Max(Settings.InitialCharge, Settings.MinCharge);

    /// <exception cref="RefusalException">The changed settings are not valid.</exception>
    public Battery With(Func<BatterySettings, BatterySettings> change) => new(change(Settings), Fields);

    /// <summary>With another start, brought within what it can hold, and still the same end.</summary>
    public Battery StartingAt(double chargeMwh) =>
        With(settings =>
            settings with
            {
                InitialCharge = Math.Clamp(chargeMwh / CapacityMwh, 0, settings.MaxCharge),
                FinalCharge = FinalCharge,
            }
        );

    /// <summary>A setting's path in the request.</summary>
    public string Field(string name) => Fields.Prefix + name;

    private void CheckRanges()
    {
        (FieldRange Range, string Name, double? Value)[] all =
        [
            (FieldRange.Energy, "capacityMwh", Settings.CapacityMwh),
            (FieldRange.Power, Fields.ChargePower, Settings.ChargePowerMw),
            (FieldRange.Power, Fields.DischargePower, Settings.DischargePowerMw),
            (FieldRange.Efficiency, "chargeEfficiency", Settings.ChargeEfficiency),
            (FieldRange.Efficiency, Fields.DischargeEfficiency, Settings.DischargeEfficiency),
            (FieldRange.Cost, "costPerMwh", Settings.CostPerMwh),
            (FieldRange.Cost, "wearCostPerMwh", Settings.WearCostPerMwh),
            (FieldRange.Cost, "buyFeePerMwh", Settings.BuyFeePerMwh),
            (FieldRange.Cost, "sellFeePerMwh", Settings.SellFeePerMwh),
            (SelfDischarge, "selfDischargePerHour", Settings.SelfDischargePerHour),
            (FieldRange.Charge, "minCharge", Settings.MinCharge),
            (FieldRange.Charge, "maxCharge", Settings.MaxCharge),
            (FieldRange.Charge, "initialCharge", Settings.InitialCharge),
            (FieldRange.Charge, "finalCharge", Settings.FinalCharge),
            (DailyCycles, "maxCycles", Settings.MaxCycles),
            (YearlyCycles, "cyclesPerYear", Settings.CyclesPerYear),
        ];
        foreach (var (range, name, value) in all)
        {
            range.Check(Field(name), value);
        }
    }

    private void CheckCharges()
    {
        var lowest = $"'{Field("minCharge")}' ({Settings.MinCharge.Text("G")})";
        var highest = $"'{Field("maxCharge")}' ({Settings.MaxCharge.Text("G")})";
        if (Settings.MinCharge >= Settings.MaxCharge)
        {
            throw Refusal("minCharge", $"must be below {highest}", Settings.MinCharge);
        }

        if (Settings.InitialCharge > Settings.MaxCharge)
        {
            throw Refusal("initialCharge", $"must not be above {highest}", Settings.InitialCharge);
        }

        if (FinalCharge < Settings.MinCharge || FinalCharge > Settings.MaxCharge)
        {
            throw Refusal("finalCharge", $"must lie from {lowest} to {highest}", FinalCharge);
        }

        RefusalException Refusal(string name, string rule, double value) =>
            RefusalException.InvalidField(Field(name), $"{rule}; it is {value.Text("G")}.");
    }

    private void CheckPeriods<T>(string name, IReadOnlyList<T> periods, Action<T, string> check)
    {
        if (periods.Count > MostPeriods)
        {
            throw RefusalException.InvalidField(
                Field(name),
                $"may hold at most {MostPeriods} periods; it has {periods.Count}."
            );
        }

        foreach (var (index, period) in periods.Index())
        {
            check(period, Field($"{name}[{index}]"));
        }
    }
}
