namespace SpreadDesk.Domain.Scheduling;

/// <summary>Refuses strategies that are absurd or do not suit their battery, naming the fields.</summary>
internal static class StrategyRules
{
    private const double MostLotsInSlot = 100_000;

    /// <param name="prefix">
    /// Leads to the strategy's fields, such as <c>strategies[0].</c>; empty when they are the request's own.
    /// </param>
    /// <exception cref="RefusalException">A setting is not valid.</exception>
    public static void Validate(this Strategy strategy, string prefix = "")
    {
        if (strategy.Confidence is not (0 or (>= 0.0001 and <= 0.9999)))
        {
            throw RefusalException.InvalidField(
                $"{prefix}confidence",
                "must be a fraction from 0.0001 to 0.9999, such as 0.95, or 0 to turn the risk gate off; "
                    + $"it is {strategy.Confidence.Text("G")}."
            );
        }

        FieldRange.Amount.Check($"{prefix}maxExpectedShortfall", strategy.MaxExpectedShortfall);
        (FieldRange.Amount with { Lowest = 0, Example = "20" }).Check($"{prefix}maxLoss", strategy.MaxLoss);
        if (strategy.LotMw is { } lot)
        {
            (FieldRange.Power with { Example = "0.1" }).Check($"{prefix}lotMw", lot);
            ValidateLot($"{prefix}lotMw", lot, strategy);
        }
    }

    private static void ValidateLot(string field, double lotMw, Strategy strategy)
    {
        var (battery, settings) = (strategy.Battery, strategy.Battery.Settings);
        var (powerField, powerMw) =
            settings.ChargePowerMw <= settings.DischargePowerMw
                ? (battery.Fields.ChargePower, settings.ChargePowerMw)
                : (battery.Fields.DischargePower, settings.DischargePowerMw);
        if (lotMw > powerMw || lotMw * MostLotsInSlot < powerMw)
        {
            throw RefusalException.InvalidField(
                field,
                $"must go into '{battery.Field(powerField)}' ({powerMw.Text("G")}) from 1 to {MostLotsInSlot.Text()} "
                    + $"times; it is {lotMw.Text("G")}."
            );
        }

        var soldLotMwh = lotMw * (int)strategy.Resolution / 60 / settings.DischargeEfficiency;
        var windowMwh = battery.CeilingMwh - battery.FloorMwh;
        if (soldLotMwh > windowMwh + BatteryDay.EnergyTolerance)
        {
            throw RefusalException.InvalidField(
                field,
                $"is too large: selling one lot takes {soldLotMwh.Text()} MWh, "
                    + $"but '{battery.Field("capacityMwh")}' and the charge window leave {windowMwh.Text()}."
            );
        }
    }
}
