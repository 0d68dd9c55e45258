using NodaTime;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Infrastructure.Tests.Bidding;

/// <summary>
/// A battery and an auction simulated from the manual's rules, with none of the product's code. Periods must be daily,
/// on whole hours and not over midnight.
/// </summary>
internal sealed class PlainBattery(BatterySettings battery, double? lotMw, IReadOnlyList<Slot> slots)
{
    private readonly double hours = slots[0].Hours;
    private readonly double slack = 1e-6 * battery.CapacityMwh;

    /// <summary>Each lone order, one block of each group, and any subset of the pairs.</summary>
    public static IEnumerable<Order[]> Combinations(IReadOnlyList<Order> orders)
    {
        IEnumerable<Order[]> all =
        [
            [.. orders.Where(order => order is { ExclusiveGroup: null, SpreadWith: null })],
        ];
        foreach (var group in orders.Where(order => order.ExclusiveGroup is not null).GroupBy(o => o.ExclusiveGroup))
        {
            all = all.SelectMany(some => group.Select(block => some.Append(block).ToArray()));
        }

        foreach (var buy in orders.Where(order => order is { SpreadWith: not null, Side: OrderSide.Buy }))
        {
            var sell = orders.Single(order => order.Id == buy.SpreadWith);
            all = all.SelectMany(some => new[] { some, [.. some, buy, sell] });
        }

        return all;
    }

    public static double Mw(IEnumerable<Order> orders, OrderSide side, int slot) =>
        orders.Where(order => order.Side == side).Sum(order => order.Periods.Sum(p => p.Slot == slot ? p.Mw : 0));

    /// <summary>The auction's choices are independent, so it takes the combination with the highest surplus.</summary>
    public double ClearedPayoff(IReadOnlyList<Order> orders, double[] prices) =>
        Payoff(Combinations(orders).MaxBy(some => some.Sum(order => Surplus(order, prices))) ?? [], prices);

    public double Payoff(Order[] accepted, double[] prices) =>
        accepted.Sum(order => order.Periods.Sum(period => period.Mw * hours * PerMwh(order.Side, prices[period.Slot])));

    public double[] Charges(Order[] accepted)
    {
        var charge = battery.InitialCharge * battery.CapacityMwh;
        return
        [
            .. slots.Select(
                (_, slot) =>
                    charge =
                        (charge * Math.Pow(1 - battery.SelfDischargePerHour, hours))
                        + (Mw(accepted, OrderSide.Buy, slot) * hours * battery.ChargeEfficiency)
                        - (Mw(accepted, OrderSide.Sell, slot) * hours / battery.DischargeEfficiency)
            ),
        ];
    }

    /// <summary>The first rule that the orders break; null when they keep all.</summary>
    public string? Fault(Order[] accepted)
    {
        var (charges, capacity, storedMwh) = (Charges(accepted), battery.CapacityMwh, 0.0);
        for (var slot = 0; slot < slots.Count; slot++)
        {
            var (buy, sell) = (Mw(accepted, OrderSide.Buy, slot), Mw(accepted, OrderSide.Sell, slot));
            double[] ends = [slot == 0 ? battery.InitialCharge * capacity : charges[slot - 1], charges[slot]];
            storedMwh += buy * hours * battery.ChargeEfficiency;
            if (SlotFault(slots[slot], buy, sell, ends) is { } fault)
            {
                return $"{fault} in slot {slot}";
            }
        }

        var over =
            charges[^1] - ((battery.FinalCharge ?? Math.Max(battery.InitialCharge, battery.MinCharge)) * capacity);
        var mostOver = lotMw is { } lot ? (lot * hours * battery.ChargeEfficiency) - (slack / 1e4) : slack;
        return storedMwh > (battery.MaxCycles * capacity) + slack ? "cycles"
            : over < -slack || over > mostOver ? "end charge"
            : null;
    }

    private static bool Covers(TimeRange period, Slot slot) =>
        period is TimeRange.Daily(LocalTime from, LocalTime to)
        && slot.Start.Hour >= from.Hour
        && slot.Start.Hour < to.Hour;

    private string? SlotFault(Slot slot, double buy, double sell, double[] ends)
    {
        var (capacity, floor) = (battery.CapacityMwh, battery.MinCharge * battery.CapacityMwh);
        var reserves = battery.Reserves.Where(reserve => Covers(reserve.Period, slot)).ToArray();
        var limits = battery.Limits.Where(limit => Covers(limit.Period, slot)).ToArray();
        var upMwh = reserves.Sum(reserve => reserve.UpMw * reserve.Minutes / 60) / battery.DischargeEfficiency;
        var downMwh = reserves.Sum(reserve => reserve.DownMw * reserve.Minutes / 60) * battery.ChargeEfficiency;
        var maySink = battery.InitialCharge < battery.MinCharge || battery.SelfDischargePerHour > 0;
        (string Rule, bool IsBroken)[] rules =
        [
            ("both sides", buy > 0 && sell > 0),
            ("outage", buy + sell > 0 && battery.Unavailable.Any(period => Covers(period, slot))),
            ("buy power", buy > battery.ChargePowerMw - reserves.Sum(reserve => reserve.DownMw) + slack),
            ("sell power", sell > battery.DischargePowerMw - reserves.Sum(reserve => reserve.UpMw) + slack),
            ("connection", limits.Any(limit => buy > limit.MaxBuyMw + slack || sell > limit.MaxSellMw + slack)),
            ("floor", ends[1] < (sell > 0 || !maySink ? floor : 0) - slack),
            ("ceiling", ends.Max() > (battery.MaxCharge * capacity) - downMwh + slack),
            ("reserve energy", upMwh > 0 && ends.Min() < floor + upMwh - slack),
            ("held charge", limits.Any(limit => ends.Min() < (limit.MinCharge * capacity) - slack)),
            ("held room", limits.Any(limit => ends.Max() > (limit.MaxCharge * capacity) + slack)),
        ];
        return Array.Find(rules, rule => rule.IsBroken).Rule;
    }

    private double PerMwh(OrderSide side, double price) =>
        side == OrderSide.Buy
            ? -price - battery.BuyFeePerMwh
            : price
                - battery.SellFeePerMwh
                - ((battery.CostPerMwh + battery.WearCostPerMwh) / battery.DischargeEfficiency);

    private double Surplus(Order order, double[] prices) =>
        order.Periods.Sum(period => period.Mw * hours * (order.LimitPrice - prices[period.Slot]))
        * (order.Side == OrderSide.Buy ? 1 : -1);
}
