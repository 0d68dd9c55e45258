using SpreadDesk.Domain.Bidding.Search;

namespace SpreadDesk.Domain.Bidding.OrderTypes.ExclusiveGroups;

/// <summary>A day's groups with their blocks, and the volumes of any stretches that have no group.</summary>
/// <param name="Payoffs">In each scenario, with the best block of each group.</param>
internal sealed record GroupPlan(
    IReadOnlyList<(OrderSide Side, double[][] Blocks)> Groups,
    double[] FixedMw,
    ScenarioVector Payoffs
)
{
    /// <summary>Gives each stretch of deliverable volumes the alternatives that keep every combination deliverable.</summary>
    /// <param name="keepsPlanned">Makes the groups pay at least what the volumes do, in every scenario.</param>
    public static GroupPlan Of(
        Stretch[] layout,
        double[] netMw,
        BidProblem problem,
        ScenarioVector weights,
        bool keepsPlanned = false
    )
    {
        var stretches = layout.Where(stretch => netMw[stretch.From..stretch.To].Any(mw => mw != 0)).ToArray();
        var options = Array.ConvertAll(stretches, stretch => new[] { Within([stretch], netMw) });
        var fixedMw = Within([.. stretches.Where(stretch => stretch.Side is null)], netMw);
        var payoffs = problem.Prices.Payoffs(fixedMw, problem.Room.Terms);
        var groups = new List<(OrderSide, double[][])>();
        foreach (var (index, stretch) in stretches.Index())
        {
            if (stretch.Side is not { } side)
            {
                continue;
            }

            problem.Work.Checkpoint();
            var room = options
                .Where((_, other) => other != index)
                .Aggregate(problem.Room, (left, blocks) => left.BesideOneOf(blocks));
            var planned = options[index][0];
            var shapes = new BlockShapes(stretch, side, Math.Abs(planned.Sum()), room);
            var blocks = new BlockSelection(problem.Prices, weights, shapes, room.Terms).Best(
                planned,
                problem.Exchange.BlocksPerGroup,
                keepsPlanned
            );
            options[index] = Array.ConvertAll(blocks, block => block.NetMw);
            groups.Add((side, options[index]));
            var best = blocks[0].Payoffs.Copy();
            Array.ForEach(blocks, block => best.RaiseTo(block.Payoffs));
            payoffs.Add(best, 1);
        }

        return new GroupPlan(groups, fixedMw, payoffs);
    }

    private static double[] Within(Stretch[] stretches, double[] netMw) =>
        [.. netMw.Select((mw, slot) => Array.Exists(stretches, stretch => stretch.Contains(slot)) ? mw : 0)];
}
