using SpreadDesk.Domain.Bidding.Search;

namespace SpreadDesk.Domain.Bidding.OrderTypes.ExclusiveGroups;

/// <summary>
/// Chooses the groups' stretches and energies together, before any block. A layout is valued by the best volumes on
/// the curve of its <see cref="OrderStatistics"/>, and its boundaries are moved one at a time while that rises.
/// </summary>
internal sealed class LayoutSearch(OrderStatistics statistics, Headroom room, Work work)
{
    private const int StartsImproved = 4;
    private const int MostLayouts = 16;
    private static readonly int[] Moves = [-1, 1, -2, 2, -4, 4, -8, 8];

    /// <summary>The best layouts that the search met, best first, with volumes in whole lots.</summary>
    /// <param name="coverage">The share of the gain from unlimited blocks that the groups are taken to get.</param>
    public IEnumerable<LayoutPlan> Best(IEnumerable<Stretch[]> starts, double coverage)
    {
        var met = Ranked(starts.Select(stretches => Plan(stretches, coverage)).OfType<LayoutPlan>()).ToList();
        foreach (var start in met.Take(StartsImproved).ToArray())
        {
            Improve(start, coverage, met);
        }

        return Ranked(met)
            .Take(MostLayouts)
            .Select(plan =>
                LotRounding.Round(plan.NetMw, RoomOf(plan.Stretches), plan.Curve) is { } inLots
                    ? plan with
                    {
                        NetMw = inLots,
                    }
                    : null
            )
            .OfType<LayoutPlan>();

        static IEnumerable<LayoutPlan> Ranked(IEnumerable<LayoutPlan> plans) =>
            plans.OrderByDescending(plan => plan.Value).DistinctBy(plan => Math.Round(plan.Value, 3));
    }

    private void Improve(LayoutPlan plan, double coverage, List<LayoutPlan> met)
    {
        var boundaries = plan.Stretches.Length - 1;
        for (int boundary = 0, unmoved = 0; unmoved < boundaries; boundary = (boundary + 1) % boundaries)
        {
            work.Checkpoint();
            var stretches = plan.Stretches;
            unmoved++;
            foreach (var at in Moves.Select(move => stretches[boundary].To + move))
            {
                if (at < stretches[boundary].From || at > stretches[boundary + 1].To)
                {
                    continue;
                }

                Stretch[] moved = [.. stretches];
                (moved[boundary], moved[boundary + 1]) = (
                    stretches[boundary] with
                    {
                        To = at,
                    },
                    stretches[boundary + 1] with
                    {
                        From = at,
                    }
                );
                if (Plan(moved, coverage) is { } other)
                {
                    met.Add(other);
                    (plan, unmoved) = other.Value > plan.Value + SearchScore.LeastGain ? (other, 0) : (plan, unmoved);
                }
            }
        }
    }

    private LayoutPlan? Plan(Stretch[] stretches, double coverage)
    {
        double[] curve = [.. statistics.MeanCurve];
        foreach (var stretch in stretches)
        {
            var advantages =
                stretch.Side is { } side && stretch.To > stretch.From ? statistics.Advantages(stretch, side) : [];
            for (var index = 0; index < advantages.Length; index++)
            {
                curve[stretch.From + index] += coverage * advantages[index];
            }
        }

        return StorageFlow.Best(RoomOf(stretches), curve) is { } netMw
            ? new LayoutPlan(stretches, netMw, curve, room.Terms.Payoff(netMw, curve))
            : null;
    }

    private Headroom RoomOf(Stretch[] stretches)
    {
        var sides = new OrderSide?[room.SlotCount];
        Array.ForEach(stretches, stretch => Array.Fill(sides, stretch.Side, stretch.From, stretch.To - stretch.From));
        return room.Only((slot, side) => sides[slot] != side.Opposite());
    }
}

/// <param name="NetMw">Deliverable volumes, which set each stretch's energy.</param>
/// <param name="Curve">The prices on which they were chosen, and pay <paramref name="Value"/>.</param>
internal sealed record LayoutPlan(Stretch[] Stretches, double[] NetMw, double[] Curve, double Value);
