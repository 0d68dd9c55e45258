namespace SpreadDesk.Domain.Scheduling;

/// <summary>The power bought and sold at the meter in each of a day's slots.</summary>
internal sealed record MeteredFlows(double[] BuyMw, double[] SellMw)
{
    public static MeteredFlows Idle(int slotCount) => new(new double[slotCount], new double[slotCount]);
}

/// <summary>The flow at the meter during a slot, and the charge at its end.</summary>
internal sealed record SlotFlow(double BuyMw, double SellMw, double ChargeMwh);
