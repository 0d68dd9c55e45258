namespace SpreadDesk.Domain.Scheduling;

/// <summary>
/// What a request called a battery and its settings. A shorthand, such as <c>efficiency</c>, takes the place of those
/// that it set.
/// </summary>
/// <param name="Prefix">
/// Leads to the battery's fields, such as <c>strategies[0].battery.</c>; empty when the battery is the whole request.
/// </param>
internal sealed record BatteryFields(string Prefix = "battery.")
{
    public string ChargePower { get; init; } = "chargePowerMw";

    public string DischargePower { get; init; } = "dischargePowerMw";

    public string ChargeEfficiency { get; init; } = "chargeEfficiency";

    public string DischargeEfficiency { get; init; } = "dischargeEfficiency";
}

/// <summary>Refuses batteries and strategies that are absurd or contradict themselves, naming the fields.</summary>
internal static class StrategyRules
{
    private const double SmallestSize = 0.001;
    private const double LargestSize = 100_000;
    private const double LargestCostPerMwh = 1_000_000;
    private const double LargestShortfall = 1e12;
    private const double LowestEfficiency = 0.01;
    private const double MostCycles = 100;
    private const double MostLotsInSlot = 100_000;
    private const int MostOutages = 1000;

    /// <param name="prefix">
    /// Leads to the strategy's fields, such as <c>strategies[0].</c>; empty when they are the request's own.
    /// </param>
    /// <exception cref="RefusalException">A setting is not valid.</exception>
    public static void Validate(this Strategy strategy, string prefix, BatteryFields fields)
    {
        strategy.Battery.Validate(fields);
        if (strategy.Confidence is not (0 or (>= 0.0001 and <= 0.9999)))
        {
            throw RefusalException.InvalidField(
                $"{prefix}confidence",
                "must be a fraction from 0.0001 to 0.9999, such as 0.95, or 0 to turn the risk gate off; "
                    + $"it is {Shown(strategy.Confidence)}."
            );
        }

        if (strategy.MaxExpectedShortfall is { } limit)
        {
            Within($"{prefix}maxExpectedShortfall", limit, -LargestShortfall, LargestShortfall, "an amount of money");
        }

        if (strategy.LotMw is { } lot)
        {
            Within($"{prefix}lotMw", lot, SmallestSize, LargestSize, "a power in MW", "0.1");
            ValidateLot($"{prefix}lotMw", lot, strategy, fields);
        }
    }

    /// <exception cref="RefusalException">A setting is not valid.</exception>
    public static void Validate(this Battery battery, BatteryFields fields)
    {
        var at = fields.Prefix;
        Within($"{at}capacityMwh", battery.CapacityMwh, SmallestSize, LargestSize, "an energy in MWh");
        Within(at + fields.ChargePower, battery.ChargePowerMw, SmallestSize, LargestSize, "a power in MW");
        Within(at + fields.DischargePower, battery.DischargePowerMw, SmallestSize, LargestSize, "a power in MW");
        Within(at + fields.ChargeEfficiency, battery.ChargeEfficiency, LowestEfficiency, 1, "a fraction", "0.92");
        Within(at + fields.DischargeEfficiency, battery.DischargeEfficiency, LowestEfficiency, 1, "a fraction", "0.92");
        Within($"{at}costPerMwh", battery.CostPerMwh, 0, LargestCostPerMwh, "a cost");
        Within($"{at}wearCostPerMwh", battery.WearCostPerMwh, 0, LargestCostPerMwh, "a cost");
        Within($"{at}initialCharge", battery.InitialCharge, 0, 1, "a fraction of capacity", "0.5");
        Within($"{at}minCharge", battery.MinCharge, 0, 1, "a fraction of capacity", "0.1");
        Within($"{at}maxCharge", battery.MaxCharge, 0, 1, "a fraction of capacity", "0.9");
        Within($"{at}maxCycles", battery.MaxCycles, 0, MostCycles, "a number of cycles", "1.5");
        ValidateWindow(battery, at);
        ValidateOutages(battery.Unavailable, $"{at}unavailable");
    }

    private static void ValidateWindow(Battery battery, string at)
    {
        var (lowest, highest) = (
            $"'{at}minCharge' ({Shown(battery.MinCharge)})",
            $"'{at}maxCharge' ({Shown(battery.MaxCharge)})"
        );
        if (battery.MinCharge >= battery.MaxCharge)
        {
            throw RefusalException.InvalidField(
                $"{at}minCharge",
                $"must be below {highest}; it is {Shown(battery.MinCharge)}."
            );
        }

        if (battery.InitialCharge < battery.MinCharge || battery.InitialCharge > battery.MaxCharge)
        {
            throw RefusalException.InvalidField(
                $"{at}initialCharge",
                $"must lie from {lowest} to {highest}; it is {Shown(battery.InitialCharge)}."
            );
        }
    }

    private static void ValidateOutages(IReadOnlyList<Outage> outages, string field)
    {
        if (outages.Count > MostOutages)
        {
            throw RefusalException.InvalidField(
                field,
                $"may hold at most {MostOutages} periods; it has {outages.Count}."
            );
        }

        for (var index = 0; index < outages.Count; index++)
        {
            if (outages[index] is Outage.Once once && once.To <= once.From)
            {
                throw RefusalException.InvalidField($"{field}[{index}].to", $"must be after '{field}[{index}].from'.");
            }
        }
    }

    private static void ValidateLot(string field, double lotMw, Strategy strategy, BatteryFields fields)
    {
        var battery = strategy.Battery;
        var (powerField, powerMw) =
            battery.ChargePowerMw <= battery.DischargePowerMw
                ? (fields.ChargePower, battery.ChargePowerMw)
                : (fields.DischargePower, battery.DischargePowerMw);
        if (lotMw > powerMw || lotMw * MostLotsInSlot < powerMw)
        {
            throw RefusalException.InvalidField(
                field,
                $"must go into '{fields.Prefix}{powerField}' ({Shown(powerMw)}) from 1 to {MostLotsInSlot.Text()} "
                    + $"times; it is {Shown(lotMw)}."
            );
        }

        var soldLotMwh = lotMw * (int)strategy.Resolution / 60 / battery.DischargeEfficiency;
        var windowMwh = (battery.MaxCharge - battery.MinCharge) * battery.CapacityMwh;
        if (soldLotMwh > windowMwh + BatteryDay.EnergyTolerance)
        {
            throw RefusalException.InvalidField(
                field,
                $"is too large: selling one lot takes {soldLotMwh.Text()} MWh, "
                    + $"but '{fields.Prefix}capacityMwh' and the charge window leave {windowMwh.Text()}."
            );
        }
    }

    private static void Within(
        string field,
        double value,
        double lowest,
        double highest,
        string kind,
        string? example = null
    )
    {
        if (!(value >= lowest && value <= highest))
        {
            var suchAs = example is null ? "" : $", such as {example}";
            throw RefusalException.InvalidField(
                field,
                $"must be {kind} from {lowest.Text()} to {highest.Text()}{suchAs}; it is {Shown(value)}."
            );
        }
    }

    private static string Shown(double value) => value.Text("G");
}
