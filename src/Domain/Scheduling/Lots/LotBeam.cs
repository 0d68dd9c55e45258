namespace SpreadDesk.Domain.Scheduling.Lots;

/// <summary>One pass of <see cref="LotBeamSearch"/> through the day.</summary>
/// <param name="target">A state is followed when its bound reaches this.</param>
/// <param name="width">The most states at each boundary; those with the highest bounds stay.</param>
internal sealed class LotBeam(StorageProblem problem, Lot lot, PayoffBound bound, double target, int width)
{
    /// <summary>New states held before they are thinned, as a multiple of those kept.</summary>
    private const int Headroom = 4;

    /// <summary>When room is short, one state stands for all whose charge is in the same such part of a lot.</summary>
    private const int CellsPerLot = 8;

    private readonly int mostLots = (int)Math.Min(Lot.Count(problem.ThroughputMwh, lot.StoredMwh), int.MaxValue);
    private readonly HashSet<(int Lots, long Cell)> seen = [];
    private List<State> states = [];
    private double threshold;

    /// <summary>No day that was dropped for want of room is worth more.</summary>
    public double HighestDropped { get; private set; } = double.NegativeInfinity;

    public SlotVolumes? Run(Work work)
    {
        var steps = new (int Move, int Previous)[problem.SlotCount][];
        states = [new(problem.Day.StartMwh, LotsBought: 0, Value: 0, Bound: 0, Move: 0, Previous: 0)];
        for (var slot = 0; slot < problem.SlotCount && states.Count > 0; slot++)
        {
            work.Checkpoint();
            Advance(slot);
            steps[slot] = [.. states.Select(state => (state.Move, state.Previous))];
        }

        if (states.Count == 0)
        {
            return null;
        }

        var index = states.Index().MaxBy(state => state.Item.Value).Index;
        var volumes = SlotVolumes.Idle(problem.SlotCount);
        for (var slot = problem.SlotCount - 1; slot >= 0; slot--)
        {
            (var move, index) = steps[slot][index];
            (move > 0 ? volumes.StoredMwh : volumes.ReleasedMwh)[slot] = Math.Abs(lot.Change(move));
        }

        return volumes;
    }

    private void Advance(int slot)
    {
        var (earlier, ahead) = (states, bound.At(slot + 1));
        (states, threshold) = (new(2 * earlier.Count), target);
        var (bought, sold) = lot.MostIn(problem, slot);
        var floorMwh = Math.Max(ahead.From, problem.Day.Battery.FloorMwh - (lot.DustMwh / 100));
        var buysTo = ahead.WhereSlopeIs(bound.ThroughputPrice - problem.BuyValues[slot]);
        var sellsTo = ahead.WhereSlopeIs(problem.SellValues[slot]);
        for (var index = 0; index < earlier.Count; index++)
        {
            var from = earlier[index] with
            {
                ChargeMwh = problem.Day.Retention * earlier[index].ChargeMwh,
                Previous = index,
            };
            var allowed = Math.Min(bought, mostLots - from.LotsBought);
            TryMoves(slot, from, (0, allowed), lot.StoredMwh, (ahead.From, buysTo, ahead.To));
            TryMoves(slot, from, (-sold, -1), lot.ReleasedMwh, (floorMwh, sellsTo, ahead.To));
            if (states.Count > Headroom * width)
            {
                Thin();
            }
        }

        Thin();
    }

    /// <summary>
    /// The bound is concave in the lots moved, so it walks both ways from the relaxation's own move until the bound is
    /// too low and falling.
    /// </summary>
    /// <param name="endMwh">
    /// The charges that the slot may end with, and the one that the relaxation would choose.
    /// </param>
    private void TryMoves(
        int slot,
        in State from,
        (int Least, int Most) moves,
        double lotMwh,
        (double Least, double Best, double Most) endMwh
    )
    {
        var first = Math.Max(moves.Least, Math.Ceiling((endMwh.Least - from.ChargeMwh) / lotMwh));
        var last = Math.Min(moves.Most, Math.Floor((endMwh.Most - from.ChargeMwh) / lotMwh));
        if (first > last)
        {
            return;
        }

        var start = (int)Math.Clamp(Math.Round((endMwh.Best - from.ChargeMwh) / lotMwh), first, last);
        var atStart = Try(slot, from, start);
        for (var direction = -1; direction <= 1; direction += 2)
        {
            var previous = atStart;
            for (var move = start + direction; move >= first && move <= last; move += direction)
            {
                var reached = Try(slot, from, move);
                if (reached < threshold && reached <= previous)
                {
                    break;
                }

                previous = reached;
            }
        }
    }

    /// <returns>The bound after the move.</returns>
    private double Try(int slot, in State from, int move)
    {
        var change = lot.Change(move);
        var value = from.Value + (change * (move > 0 ? problem.BuyValues[slot] : -problem.SellValues[slot]));
        var (charge, lots) = (from.ChargeMwh + change, from.LotsBought + Math.Max(0, move));
        var reached = value + bound.Ahead(slot + 1, charge, problem.ThroughputMwh - (lots * lot.StoredMwh));
        if (reached >= threshold)
        {
            states.Add(new(charge, lots, value, reached, move, from.Previous));
        }

        return reached;
    }

    private void Thin()
    {
        var (all, order, costs) = (states, new int[states.Count], new double[states.Count]);
        for (var index = 0; index < order.Length; index++)
        {
            (order[index], costs[index]) = (index, -all[index].Bound);
        }

        Array.Sort(costs, order);
        states = BestInEachCell(all, order, lot.DustMwh / 1000);
        if (states.Count <= width)
        {
            return;
        }

        // Both lists are in order of bound, so the first difference is the best state that is lost.
        var distinct = states;
        states = problem.Day.Retention == 1 ? distinct : BestInEachCell(all, order, lot.StoredMwh / CellsPerLot);
        var kept = Enumerable.Range(0, Math.Min(width, states.Count)).TakeWhile(at => states[at] == distinct[at]);
        HighestDropped = Math.Max(HighestDropped, distinct[kept.Count()].Bound);
        if (states.Count > width)
        {
            threshold = Math.BitIncrement(states[width].Bound);
            states.RemoveAt(width);
        }
    }

    /// <returns>At most one more than the width.</returns>
    private List<State> BestInEachCell(List<State> all, int[] bestFirst, double cellMwh)
    {
        var kept = new List<State>(Math.Min(all.Count, Headroom * width));
        seen.Clear();
        for (var rank = 0; rank < bestFirst.Length && kept.Count <= width; rank++)
        {
            var state = all[bestFirst[rank]];
            if (seen.Add((state.LotsBought, (long)Math.Round(state.ChargeMwh / cellMwh))))
            {
                kept.Add(state);
            }
        }

        return kept;
    }

    /// <param name="Bound">The most that any whole day through this state can be worth.</param>
    /// <param name="Move">The lots that the last slot bought; negative for a sale.</param>
    /// <param name="Previous">An index into the states of the boundary before.</param>
    private readonly record struct State(
        double ChargeMwh,
        int LotsBought,
        double Value,
        double Bound,
        int Move,
        int Previous
    );
}
