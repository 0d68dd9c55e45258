using SpreadDesk.Domain.Bidding.Search;

namespace SpreadDesk.Domain.Bidding.OrderTypes.ExclusiveGroups;

/// <summary>A day's groups with their blocks, and the volumes of any stretches that have no group.</summary>
internal sealed record GroupPlan(IReadOnlyList<Group> Groups, Block Fixed)
{
    /// <summary>In each scenario, with the best block of each group.</summary>
    public ScenarioVector Payoffs { get; } = Sum(Groups, Fixed);

    /// <summary>Gives each stretch of deliverable volumes as many alternatives as stay deliverable together.</summary>
    /// <param name="keepsPlanned">Makes the groups pay at least what the volumes do, in every scenario.</param>
    public static GroupPlan Of(
        Stretch[] layout,
        double[] netMw,
        BidProblem problem,
        ScenarioVector weights,
        bool keepsPlanned = false
    )
    {
        Group[] groups =
        [
            .. from stretch in layout
            where stretch.Side is not null
            let slots = stretch.Slots().ToArray()
            where slots.Any(slot => netMw[slot] != 0)
            select Group.OfOneBlock(slots, netMw, problem),
        ];
        var ungrouped = layout.Where(stretch => stretch.Side is null).SelectMany(stretch => stretch.Slots());
        return Enumerable
            .Range(0, groups.Length)
            .Aggregate(new GroupPlan(groups, Block.Within(ungrouped, netMw, problem)), (plan, index) =>
                plan.WithBlocksChosen(index, problem, weights, keepsPlanned)
            );
    }

    /// <summary>The same, with one group's blocks chosen anew within the room that the others leave.</summary>
    public GroupPlan WithBlocksChosen(int index, BidProblem problem, ScenarioVector weights, bool keepsFirst = false)
    {
        problem.Work.Checkpoint();
        var group = Groups[index];
        var room = RoomFor(index, problem);
        var selection = new BlockSelection(problem.Prices, weights, new BlockShapes(group, room), room.Terms);
        var blocks = selection.Best(group.Blocks[0], problem.Exchange.BlocksPerGroup, keepsFirst);
        return Replacing(index, [new Group(group.Slots, blocks)]);
    }

    /// <summary>What the day's other orders leave for a group.</summary>
    public Headroom RoomFor(int index, BidProblem problem) =>
        Groups
            .Where((_, other) => other != index)
            .Aggregate(problem.Room.BesideOneOf([Fixed.NetMw]), (left, other) => left.BesideOneOf(other.Volumes));

    public GroupPlan Replacing(int index, Group[] groups) =>
        new([.. Groups.Take(index), .. groups, .. Groups.Skip(index + 1)], Fixed);

    private static ScenarioVector Sum(IReadOnlyList<Group> groups, Block ungrouped)
    {
        var payoffs = ungrouped.Payoffs.Copy();
        foreach (var group in groups)
        {
            payoffs.Add(group.Payoffs, 1);
        }

        return payoffs;
    }
}
