using System.IO.Hashing;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using SpreadDesk.Domain.Bidding.Search;

namespace SpreadDesk.Domain.Bidding.OrderTypes.ExclusiveGroups;

/// <summary>
/// Chooses a group's blocks to maximise the expected payoff of the best of them, which is a facility location problem.
/// Blocks are added greedily from the scenarios' own best ones, and each is then swapped for a better one if there is
/// any. Lloyd's algorithm last moves each to the best block at the mean prices of the scenarios in which it wins.
/// </summary>
/// <param name="weights">The scenarios', with a sum of 1.</param>
internal sealed class BlockSelection(ScenarioPrices prices, ScenarioVector weights, BlockShapes shapes, SlotTerms terms)
{
    private const int LloydRounds = 2;

    /// <param name="planned">A block that is known to be deliverable.</param>
    /// <param name="keepsPlanned">Makes the group pay at least what that block does, in every scenario.</param>
    /// <returns>The likeliest first.</returns>
    public Block[] Best(Block planned, int count, bool keepsPlanned)
    {
        Block[] candidates =
        [
            .. prices.Curves.Select(shapes.BestAt).OfType<double[]>().DistinctBy(Signature).Select(Assess),
        ];
        var blocks = Greedy(planned, candidates, count);
        if (blocks.Length == count && count > 1)
        {
            Swap(blocks, candidates, keepsPlanned);
        }

        for (var round = 0; round < LloydRounds; round++)
        {
            blocks = Recentred(blocks, keepsPlanned);
        }

        var winners = Winners(blocks);
        return
        [
            .. blocks
                .Select((block, index) => (Block: block, Wins: winners.AsSpan().Count(index)))
                .Where(block => block.Wins > 0)
                .OrderByDescending(block => block.Wins)
                .Select(block => block.Block),
        ];
    }

    /// <summary>A block's gain can only fall as others are added, so most need not be looked at again.</summary>
    private Block[] Greedy(Block first, Block[] all, int count)
    {
        var (blocks, best) = (new List<Block> { first }, first.Payoffs.Copy());
        var candidates = new PriorityQueue<Block, double>(
            all.Select(block => (block, -block.Payoffs.GainOver(best, weights)))
        );
        while (blocks.Count < count && candidates.TryDequeue(out var block, out _))
        {
            var gain = block.Payoffs.GainOver(best, weights);
            if (gain <= SearchScore.LeastGain / count)
            {
                continue;
            }

            if (candidates.TryPeek(out _, out var next) && gain < -next)
            {
                candidates.Enqueue(block, -gain);
                continue;
            }

            blocks.Add(block);
            best.RaiseTo(block.Payoffs);
        }

        return [.. blocks];
    }

    private void Swap(Block[] blocks, Block[] candidates, bool keepsFirst)
    {
        for (var index = keepsFirst ? 1 : 0; index < blocks.Length; index++)
        {
            var others = Block.BestOf([.. blocks[..index], .. blocks[(index + 1)..]]);
            var gain = blocks[index].Payoffs.GainOver(others, weights);
            foreach (var candidate in candidates)
            {
                if (candidate.Payoffs.GainOver(others, weights) is var other && other > gain)
                {
                    (blocks[index], gain) = (candidate, other);
                }
            }
        }
    }

    private Block[] Recentred(Block[] blocks, bool keepsFirst)
    {
        var sums = Array.ConvertAll(blocks, block => new double[block.NetMw.Length]);
        var winners = Winners(blocks);
        for (var scenario = 0; scenario < winners.Length; scenario++)
        {
            var sum = sums[winners[scenario]];
            TensorPrimitives.MultiplyAdd(prices.Curves[scenario], weights.Values[scenario], sum, sum);
        }

        return
        [
            .. blocks.Select(
                (block, index) =>
                    !(keepsFirst && index == 0)
                    && shapes.BestAt(sums[index]) is { } moved
                    && terms.Payoff(moved, sums[index]) > terms.Payoff(block.NetMw, sums[index]) + 1e-9
                        ? Assess(moved)
                        : block
            ),
        ];
    }

    /// <summary>The number of the best block in each scenario.</summary>
    private int[] Winners(Block[] blocks)
    {
        var (winners, best) = (new int[prices.Count], blocks[0].Payoffs.Values.ToArray());
        for (var index = 1; index < blocks.Length; index++)
        {
            var payoffs = blocks[index].Payoffs.Values;
            for (var scenario = 0; scenario < winners.Length; scenario++)
            {
                if (payoffs[scenario] > best[scenario])
                {
                    (winners[scenario], best[scenario]) = (index, payoffs[scenario]);
                }
            }
        }

        return winners;
    }

    private Block Assess(double[] netMw) => new(netMw, prices.Payoffs(netMw, terms));

    private static ulong Signature(double[] netMw) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(netMw.AsSpan()));
}
