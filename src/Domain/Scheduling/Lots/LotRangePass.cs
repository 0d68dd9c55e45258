namespace SpreadDesk.Domain.Scheduling.Lots;

/// <summary>One pass of <see cref="LotRangeSearch"/>, from the day's end to its start.</summary>
/// <param name="target">A plan is kept when its bound reaches this.</param>
/// <param name="mostPlans">At each boundary; those with the highest bounds stay.</param>
internal sealed class LotRangePass(
    StorageProblem problem,
    Lot lot,
    PayoffBound bound,
    bool countsLots,
    double target,
    int mostPlans
)
{
    /// <summary>New plans held before they are thinned, as a multiple of those kept.</summary>
    private const int Headroom = 8;

    private readonly double retention = problem.Day.Retention;
    private readonly double slackMwh = lot.DustMwh / 100;
    private readonly int mostLots = (int)Math.Min(Lot.Count(problem.ThroughputMwh, lot.StoredMwh), int.MaxValue);
    private List<PartialPlan> plans = [];
    private double threshold;

    /// <summary>No day that this pass left out is worth more.</summary>
    public double HighestDropped { get; private set; } = double.NegativeInfinity;

    public bool RanOutOfRoom { get; private set; }

    public SlotVolumes? Run(Work work)
    {
        var end = bound.At(problem.SlotCount);
        var steps = new (int Move, int Next)[problem.SlotCount][];
        plans = [new(end.From, end.To, Value: 0, Bound: 0, LotsBought: 0, FirstMove: 0, Rest: 0)];
        for (var slot = problem.SlotCount - 1; slot >= 0; slot--)
        {
            work.Checkpoint();
            Prepend(slot);
            steps[slot] = [.. plans.Select(plan => (Move: plan.FirstMove, Next: plan.Rest))];
        }

        if (plans.Count == 0)
        {
            return null;
        }

        var index = plans.Index().MaxBy(plan => plan.Item.Value).Index;
        var volumes = SlotVolumes.Idle(problem.SlotCount);
        for (var slot = 0; slot < problem.SlotCount; slot++)
        {
            (var move, index) = steps[slot][index];
            (move > 0 ? volumes.StoredMwh : volumes.ReleasedMwh)[slot] = Math.Abs(lot.Change(move));
        }

        return volumes;
    }

    private void Prepend(int slot)
    {
        var (later, before) = (plans, bound.At(slot));
        (plans, threshold) = (new(2 * later.Count), target);
        var (bought, sold) = lot.MostIn(problem, slot);
        var buysFrom = retention * before.WhereSlopeIs(retention * (problem.BuyValues[slot] - bound.ThroughputPrice));
        var sellsFrom = retention * before.WhereSlopeIs(-retention * problem.SellValues[slot]);
        var floorMwh = problem.Day.Battery.FloorMwh - slackMwh;
        for (var rest = 0; rest < later.Count; rest++)
        {
            var plan = later[rest] with { Rest = rest };
            var allowed = countsLots ? Math.Min(bought, mostLots - plan.LotsBought) : bought;
            TryMoves(slot, plan, 0, allowed, lot.StoredMwh, buysFrom);
            if (plan.ToMwh >= floorMwh)
            {
                var aboveFloor = plan with { FromMwh = Math.Max(plan.FromMwh, floorMwh) };
                TryMoves(slot, aboveFloor, -sold, -1, lot.ReleasedMwh, sellsFrom);
            }

            if (plans.Count > Headroom * mostPlans)
            {
                Thin();
            }
        }

        Thin();
    }

    /// <summary>
    /// The bound is concave in the lots moved, so it walks both ways from the likeliest move until the bound is too low
    /// and falling.
    /// </summary>
    /// <param name="bestFromMwh">The charge that the relaxation would make this move from.</param>
    private void TryMoves(int slot, in PartialPlan rest, int least, int most, double lotMwh, double bestFromMwh)
    {
        var before = bound.At(slot);
        var first = Math.Max(least, Math.Ceiling((rest.FromMwh - (retention * before.To)) / lotMwh));
        var last = Math.Min(most, Math.Floor((rest.ToMwh - (retention * before.From)) / lotMwh));
        if (first > last)
        {
            return;
        }

        var start = (int)Math.Clamp(Math.Round((rest.ToMwh - bestFromMwh) / lotMwh), first, last);
        var atStart = Try(slot, rest, start);
        for (var direction = -1; direction <= 1; direction += 2)
        {
            var previous = atStart;
            for (var move = start + direction; move >= first && move <= last; move += direction)
            {
                var reached = Try(slot, rest, move);
                if (reached < threshold && reached <= previous)
                {
                    break;
                }

                previous = reached;
            }
        }
    }

    /// <returns>The bound of the plan that starts with the move.</returns>
    private double Try(int slot, in PartialPlan rest, int move)
    {
        var (before, change) = (bound.At(slot), lot.Change(move));
        var from = Math.Clamp((rest.FromMwh - change) / retention, before.From, before.To);
        var to = Math.Clamp((rest.ToMwh - change) / retention, before.From, before.To);
        var value = rest.Value + (change * (move > 0 ? problem.BuyValues[slot] : -problem.SellValues[slot]));
        var lots = rest.LotsBought + (countsLots && move > 0 ? move : 0);
        var reached = value + bound.Max(slot, from, to, problem.ThroughputMwh - (lots * lot.StoredMwh));
        if (reached >= threshold)
        {
            plans.Add(new(from, to, value, reached, lots, move, rest.Rest));
        }
        else if (reached > HighestDropped)
        {
            HighestDropped = reached;
        }

        return reached;
    }

    private void Thin()
    {
        plans = PartialPlan.Undominated(plans, slackMwh / 10);
        if (plans.Count > mostPlans)
        {
            var ranked = plans.OrderByDescending(plan => plan.Bound).ToList();
            (plans, RanOutOfRoom) = (ranked[..mostPlans], true);
            threshold = Math.BitIncrement(ranked[mostPlans].Bound);
            HighestDropped = Math.Max(HighestDropped, ranked[mostPlans].Bound);
        }
    }
}
