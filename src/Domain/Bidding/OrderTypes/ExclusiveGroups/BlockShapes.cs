using SpreadDesk.Domain.Bidding.Search;

namespace SpreadDesk.Domain.Bidding.OrderTypes.ExclusiveGroups;

/// <summary>The blocks that one group may hold: those of its energy, within its stretch, that keep the limits.</summary>
internal sealed class BlockShapes
{
    private readonly Stretch stretch;
    private readonly int sign;
    private readonly Headroom room;
    private readonly double[] mostMw;
    private readonly double totalMw;

    /// <summary>The most MW, summed over slots, up to and including each slot of the stretch, and after each.</summary>
    private readonly double[] mostUntil;
    private readonly double[] mostAfter;
    private readonly bool isChargeLimited;

    /// <param name="totalMw">Summed over the block's slots.</param>
    /// <param name="room">What the day's other orders leave.</param>
    public BlockShapes(Stretch stretch, OrderSide side, double totalMw, Headroom room)
    {
        (this.stretch, sign, this.room, mostMw, this.totalMw) = (
            stretch,
            side.Sign(),
            room,
            room.MostMw(side),
            totalMw
        );
        var (far, near) = side == OrderSide.Buy ? (room.Highest, room.Lowest) : (room.Lowest, room.Highest);
        var terms = room.Terms;
        var slots = Enumerable.Range(stretch.From, stretch.To - stretch.From - 1).ToArray();
        mostUntil = [.. slots.Select(slot => terms.InLots(far[slot] / terms.Level(stretch.From, sign)))];
        mostAfter = [.. slots.Select(slot => terms.InLots(totalMw - (near[slot] / terms.Level(slot, sign))))];
        isChargeLimited = mostUntil.Concat(mostAfter).Any(most => most < totalMw * (1 - 1e-9));
    }

    /// <summary>Fills the slots in order of price.</summary>
    /// <returns>MW by slot of the day, positive where it buys; null when that block would break a limit.</returns>
    public double[]? BestAt(double[] prices)
    {
        var netMw = new double[prices.Length];
        Span<double> costs = stackalloc double[stretch.To - stretch.From];
        for (var index = 0; index < costs.Length; index++)
        {
            costs[index] = sign * prices[stretch.From + index];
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
            var mw = Math.Min(leftMw, mostMw[stretch.From + best]);
            mw = room.Terms.InLots(isChargeLimited ? Math.Min(mw, MostByCharge(best, netMw)) : mw);
            netMw[stretch.From + best] = mw > dustMw ? sign * mw : 0;
            leftMw -= sign * netMw[stretch.From + best];
        }

        return room.KeepsLevels(netMw) ? netMw : null;
    }

    private double MostByCharge(int index, double[] netMw)
    {
        var (placedMw, untilMw, most) = (sign * netMw.Sum(), 0.0, double.PositiveInfinity);
        for (var end = 0; end < mostUntil.Length; end++)
        {
            untilMw += sign * netMw[stretch.From + end];
            most = Math.Min(most, index <= end ? mostUntil[end] - untilMw : mostAfter[end] - (placedMw - untilMw));
        }

        return most;
    }
}
