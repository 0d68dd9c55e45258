namespace SpreadDesk.Domain.Bidding;

/// <summary>
/// Turns volumes into named orders: buys B1, B2..., sells S1, S2... and groups G1, G2... Volumes are in MW by slot, and
/// positive where they buy.
/// </summary>
internal sealed class OrderWriter(ExchangeRules exchange)
{
    private readonly List<Order> orders = [];
    private int buys;
    private int sells;
    private int groups;

    public IReadOnlyList<Order> Orders => orders;

    /// <summary>One order at the cap or the floor for each slot that trades.</summary>
    public void AddSingles(double[] netMw)
    {
        foreach (var (slot, mw) in netMw.Index().Where(period => period.Item != 0))
        {
            var side = mw > 0 ? OrderSide.Buy : OrderSide.Sell;
            orders.Add(new Order(NextId(side), OrderKind.Single, side, exchange.AnyPrice(side), [Period(slot, mw)]));
        }
    }

    /// <summary>Blocks at the cap or the floor, of which the auction takes the best.</summary>
    public void AddGroup(OrderSide side, IEnumerable<double[]> blocks)
    {
        var (group, limit) = ($"G{++groups}", exchange.AnyPrice(side));
        orders.AddRange(
            blocks.Select(netMw => new Order(NextId(side), OrderKind.Block, side, limit, Periods(netMw, side), group))
        );
    }

    /// <summary>The purchases as one block and the sales as another.</summary>
    public void AddPair(double[] netMw, double buyLimit, double sellLimit)
    {
        var (buy, sell) = (NextId(OrderSide.Buy), NextId(OrderSide.Sell));
        orders.Add(Block(buy, OrderSide.Buy, buyLimit, sell));
        orders.Add(Block(sell, OrderSide.Sell, sellLimit, buy));

        Order Block(string id, OrderSide side, double limit, string other) =>
            new(id, OrderKind.Block, side, limit, Periods(netMw, side), SpreadWith: other);
    }

    private static OrderPeriod[] Periods(double[] netMw, OrderSide side) =>
        [.. netMw.Index().Where(slot => slot.Item * side.Sign() > 0).Select(slot => Period(slot.Index, slot.Item))];

    /// <summary>Rounded so that three lots of 0.1 read 0.3.</summary>
    private static OrderPeriod Period(int slot, double mw) => new(slot, Math.Round(Math.Abs(mw), 12));

    private string NextId(OrderSide side) => side == OrderSide.Buy ? $"B{++buys}" : $"S{++sells}";
}
