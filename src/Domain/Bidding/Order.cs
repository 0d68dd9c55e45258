namespace SpreadDesk.Domain.Bidding;

internal enum OrderSide
{
    Buy,
    Sell,
}

internal enum OrderKind
{
    /// <summary>Accepted in all of its periods or in none, on its volume-weighted mean price.</summary>
    Block,

    /// <summary>Of one period.</summary>
    Single,
}

/// <param name="Slot">One of the day's real slots, numbered from 0.</param>
/// <param name="Mw">Above zero.</param>
internal readonly record struct OrderPeriod(int Slot, double Mw);

/// <summary>An order in the day-ahead auction.</summary>
/// <param name="Id">Unique within its bid.</param>
/// <param name="LimitPrice">Per MWh: the most that a buy pays, or the least that a sell takes.</param>
/// <param name="Periods">In time order.</param>
/// <param name="ExclusiveGroup">At most one order of a group is accepted.</param>
/// <param name="SpreadWith">The id of the order that is accepted with this one, or not at all.</param>
internal sealed record Order(
    string Id,
    OrderKind Kind,
    OrderSide Side,
    double LimitPrice,
    IReadOnlyList<OrderPeriod> Periods,
    string? ExclusiveGroup = null,
    string? SpreadWith = null
)
{
    /// <summary>The share of scenarios that accept it; null for a model with no joint price curves.</summary>
    public double? AcceptanceProbability { get; init; }

    /// <summary>Σ MWh·(limit − price) for a buy, and Σ MWh·(price − limit) for a sell.</summary>
    public double Surplus(ReadOnlySpan<double> prices, double slotHours)
    {
        var surplus = 0.0;
        for (var index = 0; index < Periods.Count; index++)
        {
            var (slot, mw) = Periods[index];
            surplus += mw * (LimitPrice - prices[slot]);
        }

        return surplus * slotHours * Side.Sign();
    }
}

internal static class OrderSides
{
    /// <summary>Wherever one number holds a volume and its side, a purchase is positive and a sale negative.</summary>
    public static int Sign(this OrderSide side) => side == OrderSide.Buy ? 1 : -1;

    public static OrderSide Opposite(this OrderSide side) => side == OrderSide.Buy ? OrderSide.Sell : OrderSide.Buy;
}
