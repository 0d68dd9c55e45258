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
        return new OrderProposal(
            writer.Orders,
            problem.Schedule.IsProvenOptimal,
            [.. problem.Schedule.Warnings.Except(problem.Forecast.Warnings)]
        );
    }
}
