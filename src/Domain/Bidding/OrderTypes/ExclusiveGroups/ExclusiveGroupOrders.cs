namespace SpreadDesk.Domain.Bidding.OrderTypes.ExclusiveGroups;

/// <summary>
/// For each charge and each discharge, a group of blocks of equal energy at the cap or the floor, so that the auction
/// picks the slots. One block of each group, in any combination, is deliverable. A day with more charges and discharges
/// than the exchange has groups places the rest as single orders.
/// </summary>
internal sealed class ExclusiveGroupOrders : IOrderType
{
    public string Name => "exclusive-groups";

    public bool NeedsScenarios => true;

    public string? WhyUnavailable(BidProblem problem) =>
        problem.Exchange.Groups == 0 ? "The exchange allows no exclusive group: 'exchange.groups' is 0." : null;

    public OrderProposal Propose(BidProblem problem)
    {
        var search = new GroupSearch(problem);
        var best = Written(search.Best(), problem);
        return problem.KeepsRiskLimit(best.Orders) ? best : Written(search.AroundSchedule(), problem);
    }

    private static OrderProposal Written(GroupPlan plan, BidProblem problem)
    {
        var writer = new OrderWriter(problem.Exchange);
        foreach (var group in plan.Groups)
        {
            writer.AddGroup(group.Side, group.Volumes);
        }

        writer.AddSingles(plan.Fixed.NetMw);
        return new OrderProposal(writer.Orders, IsProvenOptimal: false, [.. Warnings(plan, problem.Room.Terms.Hours)]);
    }

    private static IEnumerable<string> Warnings(GroupPlan plan, double slotHours)
    {
        if (plan.Groups.Count > 0)
        {
            var largestMwh = plan.Groups.Max(group => group.TotalMw) * slotHours;
            yield return "The auction may reject every block of an exclusive group, even in the money, and accept the "
                + $"other orders. A rejected leg leaves an imbalance: the largest here is {largestMwh.Text()} MWh. "
                + "The risk figures assume that each group's best block is accepted, which is an upper bound.";
        }
    }
}
