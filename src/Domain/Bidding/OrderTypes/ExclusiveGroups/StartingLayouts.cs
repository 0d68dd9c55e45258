using SpreadDesk.Domain.Bidding.Search;

namespace SpreadDesk.Domain.Bidding.OrderTypes.ExclusiveGroups;

/// <summary>The layouts from which <see cref="LayoutSearch"/> starts.</summary>
internal static class StartingLayouts
{
    /// <summary>One stretch for each run of purchases or sales. The largest get the groups.</summary>
    public static Stretch[] Around(double[] netMw, int groups)
    {
        var stretches = new List<Stretch>();
        var last = -1;
        foreach (var (slot, mw) in netMw.Index().Where(slot => slot.Item != 0))
        {
            var side = mw > 0 ? OrderSide.Buy : OrderSide.Sell;
            if (stretches.Count == 0)
            {
                stretches.Add(new Stretch(0, netMw.Length, side));
            }
            else if (stretches[^1].Side != side)
            {
                var middle = (last + slot + 1) / 2;
                stretches[^1] = stretches[^1] with { To = middle };
                stretches.Add(new Stretch(middle, netMw.Length, side));
            }

            last = slot;
        }

        var largest = stretches
            .OrderByDescending(stretch => Math.Abs(netMw[stretch.From..stretch.To].Sum()))
            .Take(groups)
            .ToArray();
        return stretches.Count == 0
            ? [new Stretch(0, netMw.Length, null)]
            : [.. stretches.Select(stretch => largest.Contains(stretch) ? stretch : stretch with { Side = null })];
    }

    /// <summary>
    /// For each number of stretches and each first side, the best boundaries on the hour if every stretch swung the
    /// battery over its whole window, and if over half of it. With one stretch more than there are groups, each in
    /// turn has none.
    /// </summary>
    public static IEnumerable<Stretch[]> Alternating(OrderStatistics statistics, Headroom room, int groups) =>
        from count in Enumerable.Range(1, groups + 1)
        from first in Enum.GetValues<OrderSide>()
        from share in (double[])[1, 0.5]
        let sides = Enumerable.Range(0, count).Select(stretch => stretch % 2 == 0 ? first : first.Opposite()).ToArray()
        let swings = Swings(sides, room)
        where swings.All(swing => swing > 0.05 * room.WindowMwh)
        let stretches = BestBoundaries(sides, [.. swings.Select(swing => share * swing)], statistics, room)
        where stretches is not null
        from ungrouped in count > groups ? Enumerable.Range(0, count) : [-1]
        select stretches
            .Select((stretch, index) => index == ungrouped ? stretch with { Side = null } : stretch)
            .ToArray();

    private static double[] Swings(OrderSide[] sides, Headroom room)
    {
        double[] levels =
        [
            0,
            .. sides[..^1].Select(side => side == OrderSide.Buy ? room.Highest.Max() : room.Lowest.Min()),
            room.Lowest[^1],
        ];
        return [.. sides.Select((side, stretch) => side.Sign() * (levels[stretch + 1] - levels[stretch]))];
    }

    /// <summary>A dynamic programme, in which energy is worth the day's mean price between stretches.</summary>
    private static Stretch[]? BestBoundaries(
        OrderSide[] sides,
        double[] swings,
        OrderStatistics statistics,
        Headroom room
    )
    {
        var step = (int)Math.Round(1 / room.Terms.Hours);
        int[] ends = [.. Enumerable.Range(0, room.SlotCount).Where(slot => slot % step == 0), room.SlotCount];
        var meanPrice = statistics.MeanCurve.Average();
        var best = new (double Value, Stretch[] Stretches)?[ends.Length];
        best[0] = (0, []);
        foreach (var (side, swing) in sides.Zip(swings))
        {
            var (before, perSlot) = (best, statistics.LevelPerSlot(side));
            best = new (double Value, Stretch[] Stretches)?[ends.Length];
            for (var to = 1; to < ends.Length; to++)
            {
                for (var from = 0; from < to; from++)
                {
                    if (before[from] is not var (value, stretches))
                    {
                        continue;
                    }

                    var left = swing;
                    foreach (var price in statistics.BestPrices(side, ends[from], ends[to]))
                    {
                        value += Math.Clamp(left, 0, perSlot) * side.Sign() * (meanPrice - price);
                        left -= perSlot;
                    }

                    if (!(value <= best[to]?.Value))
                    {
                        best[to] = (value, [.. stretches, new Stretch(ends[from], ends[to], side)]);
                    }
                }
            }
        }

        return best[^1]?.Stretches;
    }
}
