using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Bidding;

/// <summary>Energy sold that the battery does not have, or bought that it cannot take, at the meter.</summary>
internal sealed record UndeliverableSlot(int Slot, OrderSide Side, double Mwh);

/// <summary>
/// How accepted orders miss what the battery can do, when it delivers as much as it can slot by slot.
/// </summary>
/// <param name="EndChargeErrorMwh">
/// How far the day then ends above the charge that it may end with, or if negative below it.
/// </param>
/// <param name="ChargeNotHeldMwh">
/// The most by which the charge then misses a limit before the day's end, for lack of an order.
/// </param>
internal sealed record Imbalance(
    IReadOnlyList<UndeliverableSlot> Undeliverable,
    double EndChargeErrorMwh,
    double ChargeNotHeldMwh
)
{
    public double UndeliverableMwh => Undeliverable.Sum(slot => slot.Mwh);

    /// <summary>The energy that must be traded elsewhere to set the day right.</summary>
    public double TotalMwh => UndeliverableMwh + Math.Max(Math.Abs(EndChargeErrorMwh), ChargeNotHeldMwh);

    /// <returns>The flows that are delivered too.</returns>
    public static (MeteredFlows Delivered, Imbalance Imbalance) Deliver(MeteredFlows traded, BatteryDay day)
    {
        if (day.CanDeliver(traded))
        {
            return (traded, new Imbalance([], 0, 0));
        }

        var (delivered, missed) = (MeteredFlows.Idle(day.SlotCount), new List<UndeliverableSlot>());
        var (chargeMwh, throughputMwh) = (day.StartMwh, day.ThroughputMwh);
        for (var slot = 0; slot < day.SlotCount; slot++)
        {
            var (keptMwh, netMw) = (day.ChargeAfter(chargeMwh, 0, 0), traded.BuyMw[slot] - traded.SellMw[slot]);
            var roomMwh = Math.Min(day.MaxChargeMwh(slot + 1) - keptMwh, throughputMwh);
            var heldMwh = keptMwh - Math.Max(day.MinChargeMwh(slot + 1), day.Battery.FloorMwh);
            var buyMw = Math.Max(0, Math.Min(netMw, Math.Min(day.MaxBuyMw(slot), roomMwh / day.StoredBy(1))));
            var sellMw = Math.Max(0, Math.Min(-netMw, Math.Min(day.MaxSellMw(slot), heldMwh / day.ReleasedBy(1))));
            (delivered.BuyMw[slot], delivered.SellMw[slot]) = (buyMw, sellMw);
            (chargeMwh, throughputMwh) = (
                day.ChargeAfter(chargeMwh, buyMw, sellMw),
                throughputMwh - day.StoredBy(buyMw)
            );
            if (day.Tidy((Math.Abs(netMw) - buyMw - sellMw) * day.SlotHours) is > 1e-6 and var missedMwh)
            {
                missed.Add(new UndeliverableSlot(slot, netMw > 0 ? OrderSide.Buy : OrderSide.Sell, missedMwh));
            }
        }

        var broken = day.Violations(delivered).ToArray();
        var isOffAtEnd = broken.Any(one => one.Kind is ViolationKind.EndChargeTooLow or ViolationKind.EndChargeTooHigh);
        var notHeldMwh = broken
            .Where(one => one.Kind is ViolationKind.ChargeTooLow or ViolationKind.ChargeTooHigh)
            .Select(one => one.ExcessMwh)
            .DefaultIfEmpty()
            .Max();
        return (
            delivered,
            new Imbalance(missed, isOffAtEnd ? day.Tidy(chargeMwh - day.EndMwh) : 0, day.Tidy(notHeldMwh))
        );
    }

    public IEnumerable<string> Warnings(IReadOnlyList<Slot> slots)
    {
        foreach (var side in Undeliverable.GroupBy(missed => missed.Side))
        {
            var starts = side.Select(missed => $"{slots[missed.Slot].Start.TimeOfDay:HH:mm}");
            yield return $"The battery cannot {(side.Key == OrderSide.Buy ? "take" : "deliver")} "
                + $"{side.Sum(missed => missed.Mwh).Text()} MWh of the accepted orders, in the slots from "
                + $"{Wording.List(starts)}. Trade that energy elsewhere, or it is an imbalance.";
        }

        if (ChargeNotHeldMwh > 0)
        {
            yield return $"The accepted orders miss a limit on the charge by up to {ChargeNotHeldMwh.Text()} MWh.";
        }

        if (EndChargeErrorMwh != 0)
        {
            yield return $"The day ends {Math.Abs(EndChargeErrorMwh).Text()} MWh "
                + $"{(EndChargeErrorMwh > 0 ? "above" : "below")} its final charge.";
        }
    }
}
