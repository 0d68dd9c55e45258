using SpreadDesk.Domain.Bidding.Search;

namespace SpreadDesk.Domain.Bidding.OrderTypes.ExclusiveGroups;

/// <summary>The blocks that a group may hold: those of its energy, in its slots, that keep the limits.</summary>
internal sealed class BlockShapes
{
    private readonly int[] slots;
    private readonly int sign;
    private readonly Headroom room;
    private readonly double[] mostMw;
    private readonly double totalMw;

    /// <summary>
    /// The most MW, summed over slots, up to and including each of the group's slots, and after each.
    /// </summary>
    private readonly double[] mostUntil;
    private readonly double[] mostAfter;
    private readonly bool isChargeLimited;

    /// <param name="room">What the day's other orders leave.</param>
    public BlockShapes(Group group, Headroom room)
    {
        (slots, sign, totalMw) = (group.Slots, group.Side.Sign(), group.TotalMw);
        (this.room, mostMw) = (room, room.MostMw(group.Side));
        var terms = room.Terms;
        var bounds = slots
            .Zip(slots[1..], room.Tightest)
            .Select(level =>
                sign > 0 ? (Near: level.Lowest, Far: level.Highest) : (Near: level.Highest, Far: level.Lowest)
            )
            .ToArray();
        mostUntil = [.. bounds.Select(bound => terms.InLots(bound.Far / terms.Level(slots[0], sign)))];
        mostAfter =
        [
            .. bounds.Zip(slots, (bound, slot) => terms.InLots(totalMw - (bound.Near / terms.Level(slot, sign)))),
        ];
        isChargeLimited = mostUntil.Concat(mostAfter).Any(most => most < totalMw * (1 - 1e-9));
    }

    /// <summary>The slots in which some of a group's energy could lie.</summary>
    public static IEnumerable<int> UsableSlots(Group group, Headroom room)
    {
        var all = new BlockShapes(new Group([.. Enumerable.Range(0, room.SlotCount)], group.Blocks), room);
        var (none, dustMw) = (new double[room.SlotCount], group.TotalMw * 1e-9);
        return all.slots.Where(slot =>
            Array.Exists(group.Blocks, block => block.NetMw[slot] != 0)
            || Math.Min(all.mostMw[slot], all.MostByCharge(slot, placedMw: 0, none)) > dustMw
        );
    }

    /// <summary>Fills the slots in order of price.</summary>
    /// <returns>MW by slot of the day, positive where it buys; null when the energy does not fit that way.</returns>
    public double[]? BestAt(double[] prices)
    {
        var netMw = new double[prices.Length];
        Span<double> costs = stackalloc double[slots.Length];
        for (var index = 0; index < costs.Length; index++)
        {
            costs[index] = sign * prices[slots[index]];
        }

        var dustMw = totalMw * 1e-11;
        for (var (leftMw, tried) = (totalMw, 0); leftMw > dustMw; tried++)
        {
            if (tried == costs.Length)
            {
                return null;
            }

            var best = 0;
            for (var index = 1; index < costs.Length; index++)
            {
                best = costs[index] < costs[best] ? index : best;
            }

            costs[best] = double.PositiveInfinity;
            var mw = Math.Min(leftMw, mostMw[slots[best]]);
            mw = room.Terms.InLots(isChargeLimited ? Math.Min(mw, MostByCharge(best, totalMw - leftMw, netMw)) : mw);
            netMw[slots[best]] = mw > dustMw ? sign * mw : 0;
            leftMw -= sign * netMw[slots[best]];
        }

        return room.KeepsLevels(netMw) ? netMw : null;
    }

    private double MostByCharge(int index, double placedMw, double[] netMw)
    {
        var (untilMw, most) = (0.0, double.PositiveInfinity);
        for (var end = 0; end < mostUntil.Length; end++)
        {
            untilMw += sign * netMw[slots[end]];
            most = Math.Min(most, index <= end ? mostUntil[end] - untilMw : mostAfter[end] - (placedMw - untilMw));
        }

        return most;
    }
}
