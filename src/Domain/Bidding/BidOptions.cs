namespace SpreadDesk.Domain.Bidding;

/// <summary>Which orders to place, and under which rules.</summary>
internal sealed record BidOptions
{
    /// <summary>The order type with the highest expected payoff within the risk limit.</summary>
    public const string Best = "best";

    public const double DefaultLotMw = 0.1;

    /// <param name="orderType">In any letter case.</param>
    /// <param name="prefix">Leads to <c>orderType</c> in the request, such as <c>strategies[0].</c>.</param>
    /// <exception cref="RefusalException">There is no such order type.</exception>
    public BidOptions(string orderType = Best, ExchangeRules? exchange = null, string prefix = "")
    {
        OrderType = OrderTypes.FirstOrDefault(name => name.Equals(orderType, StringComparison.OrdinalIgnoreCase))
            ?? throw RefusalException.InvalidField(
                $"{prefix}orderType",
                $"must be {Wording.List(OrderTypes, "or")}; it is {Wording.Quote(orderType)}."
            );
        Exchange = exchange ?? ExchangeRules.Default;
    }

    public static IReadOnlyList<string> OrderTypes { get; } = [.. Bidder.Types.Select(type => type.Name), Best];

    public string OrderType { get; }

    public ExchangeRules Exchange { get; }
}
