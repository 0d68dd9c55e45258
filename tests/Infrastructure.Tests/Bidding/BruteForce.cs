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

    public double Market() =>
        Days().Where(IsDeliverable).Max(day => curves.Average(prices => plain.Payoff(day, prices)));

    /// <summary>Up to two pairs, each accepted where it pays.</summary>
    public double Pairs()
    {
        Order[][] pairs =
        [
            [],
            .. Days().Where(day => day.All(block => block.Periods.Count > 0) && IsDeliverable(day)),
        ];
        return (
            from one in pairs
            from other in pairs
            where IsDeliverable([.. one, .. other])
            select curves.Average(prices =>
                Math.Max(0, plain.Payoff(one, prices)) + Math.Max(0, plain.Payoff(other, prices))
            )
        ).Max();
    }

    /// <summary>A group that buys and one that sells, of up to two blocks each.</summary>
    public double Groups()
    {
        var days = Splits().Where(day => IsDeliverable(Blocks(day))).ToHashSet();
        return (
            from one in days
            from other in days
            where int.PopCount(one.Buys) == int.PopCount(other.Buys)
            where days.Contains((one.Buys, other.Sales)) && days.Contains((other.Buys, one.Sales))
            select curves.Average(prices =>
                Blocks(one).Zip(Blocks(other), (first, second) => Best(first, second, prices)).Sum()
            )
        ).Max();

        double Best(Order first, Order second, double[] prices) =>
            Math.Max(plain.Payoff([first], prices), plain.Payoff([second], prices));
    }

    private IEnumerable<Order[]> Days() => Splits().Select(Blocks);

    /// <summary>Bit t of a set stands for slot t.</summary>
    private IEnumerable<(int Buys, int Sales)> Splits() =>
        from buys in Enumerable.Range(0, 1 << slots.Count)
        from sales in Enumerable.Range(0, 1 << slots.Count)
        where (buys & sales) == 0
        select (buys, sales);

    private Order[] Blocks((int Buys, int Sales) day) =>
        [Block(OrderSide.Buy, day.Buys), Block(OrderSide.Sell, day.Sales)];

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
