namespace SpreadDesk.Domain.Bidding;

/// <summary>A way to place a day's volumes in the auction. <see cref="Bidder"/> lists them.</summary>
internal interface IOrderType
{
    /// <summary>As in a request's <c>orderType</c>.</summary>
    string Name { get; }

    /// <summary>Whether it is chosen on joint price curves, which not every model has.</summary>
    bool NeedsScenarios { get; }

    /// <summary>A sentence on why this type cannot serve the day; null when it can.</summary>
    string? WhyUnavailable(BidProblem problem);

    /// <summary>
    /// The orders with the highest expected payoff that it finds within the risk limit. Whatever the auction accepts
    /// of them must be deliverable.
    /// </summary>
    OrderProposal Propose(BidProblem problem);
}

/// <param name="IsProvenOptimal">No better orders of this type exist.</param>
/// <param name="Warnings">Whole sentences, for the trader.</param>
internal sealed record OrderProposal(IReadOnlyList<Order> Orders, bool IsProvenOptimal, IReadOnlyList<string> Warnings);
