using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Bidding.OrderTypes.SpreadBlocks;

/// <summary>
/// Pairs of a buy and a sell block, each of which clears only when it pays. Any subset is deliverable.
/// </summary>
internal sealed class SpreadBlockOrders : IOrderType
{
    public string Name => "spread-blocks";

    public bool NeedsScenarios => true;

    public string? WhyUnavailable(BidProblem problem) =>
        problem.Exchange.SpreadPairs == 0 ? "The exchange allows no spread pair: 'exchange.spreadPairs' is 0."
        : problem.Day.Violations(MeteredFlows.Idle(problem.Day.SlotCount)).FirstOrDefault() is { } broken
            ? $"The auction may reject every pair, and a battery that does not trade misses '{broken.Field}' "
                + $"at the end of the slot from {problem.Forecast.Slots[broken.Slot].Start.TimeOfDay:HH:mm}. "
                + "Only orders that are sure to be filled can move a charge or make up for self-discharge."
        : null;

    public OrderProposal Propose(BidProblem problem)
    {
        var writer = new OrderWriter(problem.Exchange);
        var meanCurve = problem.Prices.MeanCurve(problem.Prices.EqualWeights);
        foreach (var netMw in new PairSearch(problem).Best().OrderBy(netMw => Array.FindIndex(netMw, mw => mw != 0)))
        {
            if (PairLimits.Of(netMw, meanCurve, problem.Room.Terms, problem.Exchange) is var (buyLimit, sellLimit))
            {
                writer.AddPair(netMw, buyLimit, sellLimit);
            }
        }

        var orders = problem.KeepsRiskLimit(writer.Orders) ? writer.Orders : [];
        return new OrderProposal(orders, IsProvenOptimal: false, Warnings: []);
    }
}
