namespace SpreadDesk.Domain.Bidding.OrderTypes.ExclusiveGroups;

/// <summary>
/// Frees groups from their stretches. Each in turn may use any slot that the other orders leave, and take the single
/// orders of its side into its blocks, so that a charge or discharge with no group of its own has alternatives too.
/// </summary>
internal static class GroupWidening
{
    public static GroupPlan Widened(this GroupPlan plan, BidProblem problem)
    {
        for (var index = 0; index < plan.Groups.Count; index++)
        {
            var sign = plan.Groups[index].Side.Sign();
            var hasSingles = Array.Exists(plan.Fixed.NetMw, mw => mw * sign > 0);
            foreach (var start in hasSingles ? [plan, WithSinglesIn(index, plan, problem)] : (GroupPlan[])[plan])
            {
                var group = start.Groups[index];
                int[] slots = [.. BlockShapes.UsableSlots(group, start.RoomFor(index, problem))];
                var wider = start
                    .Replacing(index, [new Group(slots, group.Blocks)])
                    .WithBlocksChosen(index, problem, problem.Prices.EqualWeights);
                plan = problem.Score([wider.Payoffs]).IsBetterThan(problem.Score([plan.Payoffs])) ? wider : plan;
            }
        }

        return plan;
    }

    private static GroupPlan WithSinglesIn(int index, GroupPlan plan, BidProblem problem)
    {
        var (group, singles) = (plan.Groups[index], plan.Fixed.NetMw);
        int[] all = [.. Enumerable.Range(0, singles.Length)];
        double[] joined =
        [
            .. group.Blocks[0].NetMw.Zip(singles, (own, single) => single * group.Side.Sign() > 0 ? own + single : own),
        ];
        return new GroupPlan(
            plan.Replacing(index, [Group.OfOneBlock(all, joined, problem)]).Groups,
            Block.Within(all.Where(slot => singles[slot] * group.Side.Sign() < 0), singles, problem)
        );
    }
}
