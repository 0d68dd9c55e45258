namespace SpreadDesk.Domain.Bidding;

/// <summary>
/// One decision of the auction, which is independent of its others: it accepts at most one of the options. A lone
/// order is a choice of one option, a spread pair is one option of two orders, and an exclusive group has an option for
/// each block.
/// </summary>
internal sealed record OrderChoice(IReadOnlyList<IReadOnlyList<Order>> Options)
{
    /// <summary>A block can be rejected although it is in the money; a single order cannot.</summary>
    public bool HasBlocks => Options[0][0].Kind == OrderKind.Block;

    /// <summary>In the order in which each first appears.</summary>
    public static OrderChoice[] Of(IEnumerable<Order> orders) =>
        [
            .. orders
                .GroupBy(order => (order.ExclusiveGroup, order.ExclusiveGroup is null ? FirstIdOf(order) : null))
                .Select(members => new OrderChoice(
                    members.Key.ExclusiveGroup is null
                        ?
                        [
                            [.. members],
                        ]
                        : [.. members.Select(order => new[] { order })]
                )),
        ];

    /// <summary>
    /// Whether it is a lone order or a group, and in the money at every price from the floor to the cap.
    /// </summary>
    public bool AlwaysClears(ExchangeRules exchange) =>
        Options[0][0].SpreadWith is null
        && Options.Any(option => option.All(order => order.LimitPrice == exchange.AnyPrice(order.Side)));

    private static string FirstIdOf(Order order) =>
        order.SpreadWith is { } other && string.CompareOrdinal(other, order.Id) < 0 ? other : order.Id;
}
