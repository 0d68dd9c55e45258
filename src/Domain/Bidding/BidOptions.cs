namespace SpreadDesk.Domain.Bidding;

/// <summary>Which orders to place, and under which rules.</summary>
internal sealed record BidOptions
{
    /// <summary>The order type with the highest expected payoff within the risk limit.</summary>
    public const string Best = "best";

    public const double DefaultLotMw = 0.1;

    public const string NoScenarios =
        "Blocks are chosen on joint price curves, and this model has none. The models ensemble and given have.";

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

    /// <summary>The type asked for, or all of them for <see cref="Best"/>.</summary>
    public IEnumerable<IOrderType> Candidates =>
        Bidder.Types.Where(type => OrderType == Best || OrderType == type.Name);

    /// <summary>For a model with no joint price curves, so that it can be refused before it is fitted.</summary>
    /// <exception cref="RefusalException">The order type needs them.</exception>
    public void CheckNeedsNoScenarios(string prefix = "")
    {
        if (Candidates.All(type => type.NeedsScenarios))
        {
            throw Unavailable(NoScenarios, prefix);
        }
    }

    public RefusalException Unavailable(string reason, string prefix = "") =>
        new(
            RefusalKind.Invalid,
            "order-type-unavailable",
            $"'{prefix}orderType' cannot be {OrderType}. {reason} Ask for best or market."
        );
}
