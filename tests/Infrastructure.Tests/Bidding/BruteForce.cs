using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Infrastructure.Tests.Bidding;

/// <summary>
/// The highest expected payoff of each order type on a tiny day, by trying every bid whose blocks hold no or one lot
/// in each slot. It uses <see cref="PlainBattery"/> alone.
/// </summary>
internal sealed class BruteForce(BatterySettings battery, double lotMw, IReadOnlyList<Slot> slots, double[][] curves)
{
    private readonly PlainBattery plain = new(battery, lotMw, slots);

    public double Market() => Days().Where(IsDeliverable).Max(day => curves.Average(prices => plain.Payoff(day, prices)));

    /// <summary>Up to two pairs, each accepted where it pays.</summary>
    public double Pairs()
    {
        var pairs = Days().Where(day => day.All(block => block.Periods.Count > 0) && IsDeliverable(day)).Append([]);
        return (
            from one in pairs
            from other in pairs
            where IsDeliverable([.. one, .. other])
            select curves.Average(prices =>
                Math.Max(0, plain.Payoff(one, prices)) + Math.Max(0, plain.Payoff(other, prices))
            )
        ).Max();
    }

    /// <summary>A group that buys and one that sells, of up to two blocks each, or else market orders.</summary>
    public double Groups()
    {
        var sells = GroupsOf(OrderSide.Sell);
        return (
            from buys in GroupsOf(OrderSide.Buy)
            from sales in sells
            where buys.All(buy => sales.All(sale => IsDeliverable([buy, sale])))
            select curves.Average(prices => Best(buys, prices) + Best(sales, prices))
        )
            .Append(Market())
            .Max();

        double Best(Order[] group, double[] prices) => group.Max(block => plain.Payoff([block], prices));
    }

    private Order[][] GroupsOf(OrderSide side) =>
        [
            .. from one in SlotSets()
            from other in SlotSets()
            where one > 0 && one <= other && int.PopCount(one) == int.PopCount(other)
            select new[] { Block(side, one), Block(side, other) },
        ];

    private IEnumerable<Order[]> Days() =>
        from buys in SlotSets()
        from sales in SlotSets()
        where (buys & sales) == 0
        select new[] { Block(OrderSide.Buy, buys), Block(OrderSide.Sell, sales) };

    /// <summary>Bit t of a set stands for slot t.</summary>
    private IEnumerable<int> SlotSets() => Enumerable.Range(0, 1 << slots.Count);

    private Order Block(OrderSide side, int set) =>
        new(
            Id: "",
            OrderKind.Block,
            side,
            LimitPrice: 0,
            [
                .. from slot in Enumerable.Range(0, slots.Count)
                where ((set >> slot) & 1) == 1
                select new OrderPeriod(slot, lotMw),
            ]
        );

    private bool IsDeliverable(Order[] accepted) => plain.Fault(accepted) is null;
}
