namespace SpreadDesk.Domain.Scheduling.Limits;

/// <summary>A slot that overlaps a period when the battery is unavailable neither buys nor sells.</summary>
internal static class Unavailability
{
    public static void Narrow(Battery battery, SlotBounds bounds)
    {
        foreach (var (index, period) in battery.Settings.Unavailable.Index())
        {
            var field = battery.Field($"unavailable[{index}]");
            foreach (var slot in bounds.SlotsIn(period))
            {
                bounds.LimitBuying(slot, 0, field);
                bounds.LimitSelling(slot, 0, field);
            }
        }
    }
}
