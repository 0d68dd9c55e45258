using SpreadDesk.Domain.Bidding.Search;

namespace SpreadDesk.Domain.Bidding.OrderTypes.ExclusiveGroups;

/// <summary>Blocks of one side and equal energy, the likeliest first.</summary>
/// <param name="slots">Where its blocks may trade, in rising order.</param>
internal sealed class Group(int[] slots, Block[] blocks)
{
    public int[] Slots => slots;

    public Block[] Blocks => blocks;

    public double[][] Volumes => Array.ConvertAll(blocks, block => block.NetMw);

    /// <summary>A block's MW, summed over its slots.</summary>
    public double TotalMw => Math.Abs(blocks[0].NetMw.Sum());

    public OrderSide Side => blocks[0].NetMw.Sum() > 0 ? OrderSide.Buy : OrderSide.Sell;

    /// <summary>Of the best block in each scenario.</summary>
    public ScenarioVector Payoffs { get; } = Block.BestOf(blocks);

    public static Group OfOneBlock(int[] slots, double[] netMw, BidProblem problem) =>
        new(slots, [Block.Within(slots, netMw, problem)]);
}

/// <param name="NetMw">By slot of the day, positive where it buys.</param>
internal sealed record Block(double[] NetMw, ScenarioVector Payoffs)
{
    /// <summary>The highest payoff in each scenario.</summary>
    public static ScenarioVector BestOf(Block[] blocks)
    {
        var best = blocks[0].Payoffs.Copy();
        Array.ForEach(blocks, block => best.RaiseTo(block.Payoffs));
        return best;
    }

    /// <summary>The part of a day's volumes that lies in some slots.</summary>
    public static Block Within(IEnumerable<int> slots, double[] netMw, BidProblem problem)
    {
        var part = new double[netMw.Length];
        foreach (var slot in slots)
        {
            part[slot] = netMw[slot];
        }

        return new Block(part, problem.Prices.Payoffs(part, problem.Room.Terms));
    }
}
