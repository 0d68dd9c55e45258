using SpreadDesk.Domain.Bidding.Search;

namespace SpreadDesk.Domain.Bidding.OrderTypes.ExclusiveGroups;

/// <summary>
/// What a group with every possible block would pay or get: the expected best price of a stretch, its second best, and
/// so on. A buy's best price is its lowest. Slots that cannot trade on that side are left out.
/// </summary>
/// <param name="weights">The scenarios', with a sum of 1.</param>
internal sealed class OrderStatistics(ScenarioPrices prices, ScenarioVector weights, Headroom room)
{
    private readonly Dictionary<(OrderSide Side, int From), double[][]> byStart = [];
    private readonly Dictionary<Stretch, double[]> advantages = [];

    public double[] MeanCurve { get; } = prices.MeanCurve(weights);

    /// <summary>The level that a typical slot moves at full power.</summary>
    public double LevelPerSlot(OrderSide side) =>
        room.MostMw(side).Where(mw => mw > 0).Order().ToArray() is [_, ..] powers
            ? Math.Abs(room.Terms.Level(0, side.Sign() * powers[powers.Length / 2]))
            : double.PositiveInfinity;

    /// <summary>Best first, and as many as it takes to fill or empty the battery.</summary>
    public double[] BestPrices(OrderSide side, int from, int to)
    {
        if (!byStart.TryGetValue((side, from), out var byEnd))
        {
            byEnd = byStart[(side, from)] = Sweep(side, from);
        }

        return byEnd[to];
    }

    /// <summary>
    /// For each slot of a stretch, the order statistic of the same rank as its mean price, less that mean. Added to the
    /// mean curve, this gives the curve on which fixed volumes earn what the group would.
    /// </summary>
    public double[] Advantages(Stretch stretch, OrderSide side)
    {
        if (advantages.TryGetValue(stretch, out var known))
        {
            return known;
        }

        var (best, sign) = (BestPrices(side, stretch.From, stretch.To), side.Sign());
        var found = advantages[stretch] = new double[stretch.To - stretch.From];
        var slots = Enumerable.Range(stretch.From, found.Length).Where(slot => room.MostMw(side)[slot] > 0);
        foreach (var (rank, slot) in slots.OrderBy(slot => sign * MeanCurve[slot]).Index())
        {
            var advantage = best[Math.Min(rank, best.Length - 1)] - MeanCurve[slot];
            found[slot - stretch.From] = rank < best.Length || sign * advantage > 0 ? advantage : 0;
        }

        return found;
    }

    /// <summary>Insertion sort in all scenarios at once, with the means taken after each slot.</summary>
    private double[][] Sweep(OrderSide side, int from)
    {
        var depth = 1 + Math.Ceiling(Math.Min(room.WindowMwh, room.ThroughputMwh) / LevelPerSlot(side));
        var sorted = new List<ScenarioVector>();
        var byEnd = new double[room.SlotCount + 1][];
        var carried = new ScenarioVector(prices.Count);
        byEnd[from] = [];
        for (var slot = from; slot < room.SlotCount; slot++)
        {
            if (room.MostMw(side)[slot] <= 0)
            {
                byEnd[slot + 1] = byEnd[slot];
                continue;
            }

            carried.Values.Clear();
            carried.Add(prices.InSlot(slot), side.Sign());
            foreach (var rank in sorted)
            {
                rank.KeepLower(carried);
            }

            if (sorted.Count < depth)
            {
                sorted.Add(carried.Copy());
            }

            byEnd[slot + 1] = [.. sorted.Select(rank => side.Sign() * rank.Dot(weights))];
        }

        return byEnd;
    }
}
