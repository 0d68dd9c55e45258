namespace SpreadDesk.Domain.Bidding.OrderTypes;

/// <summary>The best schedule, as single orders at the cap and the floor.</summary>
internal sealed class MarketOrders : IOrderType
{
    public string Name => "market";

    public bool NeedsScenarios => false;

    public string? WhyUnavailable(BidProblem problem) => null;

    public OrderProposal Propose(BidProblem problem)
    {
        var writer = new OrderWriter(problem.Exchange);
        writer.AddSingles(problem.ScheduledMw);
        var isProven = problem.Schedule.IsProvenOptimal;
        return new OrderProposal(
            writer.Orders,
            isProven,
            isProven ? [] : ["The market orders keep every rule, but their schedule is not proven to be the best."]
        );
    }
}
