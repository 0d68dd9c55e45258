namespace SpreadDesk.Domain.Scheduling.Limits;

/// <summary>
/// A grid connection, a derating or a charge to be held, for every slot that overlaps the period. Charges are fractions
/// of capacity.
/// </summary>
internal sealed record OperatingLimit(
    TimeRange Period,
    double? MaxBuyMw = null,
    double? MaxSellMw = null,
    double? MinCharge = null,
    double? MaxCharge = null
)
{
    public static void Narrow(Battery battery, SlotBounds bounds)
    {
        foreach (var (index, limit) in battery.Settings.Limits.Index())
        {
            var field = battery.Field($"limits[{index}]");
            foreach (var slot in bounds.SlotsIn(limit.Period))
            {
                bounds.LimitBuying(slot, limit.MaxBuyMw, $"{field}.maxBuyMw");
                bounds.LimitSelling(slot, limit.MaxSellMw, $"{field}.maxSellMw");
                bounds.HoldAtLeast(slot, limit.MinCharge * battery.CapacityMwh, $"{field}.minCharge");
                bounds.HoldAtMost(slot, limit.MaxCharge * battery.CapacityMwh, $"{field}.maxCharge");
            }
        }
    }

    /// <exception cref="RefusalException">No day could keep it.</exception>
    public void Check(string field, Battery battery)
    {
        Period.Check(field);
        FieldRange.PowerOrZero.Check($"{field}.maxBuyMw", MaxBuyMw);
        FieldRange.PowerOrZero.Check($"{field}.maxSellMw", MaxSellMw);
        FieldRange.Charge.Check($"{field}.minCharge", MinCharge);
        FieldRange.Charge.Check($"{field}.maxCharge", MaxCharge);
        if ((MaxBuyMw ?? MaxSellMw ?? MinCharge ?? MaxCharge) is null)
        {
            throw RefusalException.InvalidField(
                field,
                "limits nothing. Give it maxBuyMw, maxSellMw, minCharge or maxCharge."
            );
        }

        CheckOrder($"{field}.minCharge", MinCharge, $"{field}.maxCharge", MaxCharge);
        CheckOrder($"{field}.minCharge", MinCharge, battery.Field("maxCharge"), battery.Settings.MaxCharge);
        CheckOrder(battery.Field("minCharge"), battery.Settings.MinCharge, $"{field}.maxCharge", MaxCharge);
    }

    private static void CheckOrder(string lowerField, double? lower, string upperField, double? upper)
    {
        if (lower is { } least && upper is { } most && least > most)
        {
            throw RefusalException.InvalidField(
                lowerField,
                $"must not be above '{upperField}' ({most.Text("G")}); it is {least.Text("G")}."
            );
        }
    }
}
