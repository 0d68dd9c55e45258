using SpreadDesk.Domain.Bidding.Search;

namespace SpreadDesk.Domain.Bidding.OrderTypes.ExclusiveGroups;

/// <summary>
/// Spends the groups that a day has left over. Two groups of n blocks that share out a stretch's slots give n² ways to
/// fill it, but fix how much of its energy lies in each share.
/// </summary>
internal static class GroupSplitting
{
    public static GroupPlan WithSpareGroups(this GroupPlan plan, BidProblem problem, ScenarioVector weights)
    {
        while (plan.Groups.Count < problem.Exchange.Groups)
        {
            var best = plan
                .Groups.Index()
                .Where(group =>
                    group.Item.Slots.Length > 1 && group.Item.Blocks.Length >= problem.Exchange.BlocksPerGroup
                )
                .SelectMany(
                    group => Splits(group.Item, problem),
                    (group, halves) =>
                        plan.Replacing(group.Index, halves)
                            .WithBlocksChosen(group.Index, problem, weights)
                            .WithBlocksChosen(group.Index + 1, problem, weights)
                )
                .MaxBy(split => split.Payoffs.Dot(weights));
            if (best is null || !problem.Score([best.Payoffs]).IsBetterThan(problem.Score([plan.Payoffs])))
            {
                break;
            }

            plan = best;
        }

        return plan;
    }

    /// <summary>Into earlier and later slots, and into alternate slots, each with a typical block's energy.</summary>
    private static IEnumerable<Group[]> Splits(Group group, BidProblem problem)
    {
        var (slots, blocks) = (group.Slots, group.Blocks);
        var middle = Enumerable
            .Range(1, slots.Length - 1)
            .MinBy(count => Math.Abs(blocks.Average(block => Mw(block, slots[..count])) - (group.TotalMw / 2)));
        int[][] firsts =
        [
            slots[..middle],
            [.. slots.Where((_, index) => index % 2 == 0)],
            [.. slots.Where((_, index) => index % 4 is 1 or 2)],
        ];
        foreach (var first in firsts)
        {
            var meanMw = blocks.Average(block => Mw(block, first));
            var typical = blocks.OrderBy(block => Math.Round(Math.Abs(Mw(block, first) - meanMw), 6)).First();
            int[] second = [.. slots.Except(first)];
            if (Mw(typical, first) > 0 && Mw(typical, second) > 0)
            {
                yield return
                [
                    Group.OfOneBlock(first, typical.NetMw, problem),
                    Group.OfOneBlock(second, typical.NetMw, problem),
                ];
            }
        }
    }

    private static double Mw(Block block, int[] slots) => Math.Abs(slots.Sum(slot => block.NetMw[slot]));
}
