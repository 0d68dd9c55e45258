namespace SpreadDesk.Domain.Scheduling.Lots;

/// <summary>
/// The exact dynamic programme for whole lots in a small battery without self-discharge. A state is how many lots have
/// been bought and sold so far, which fixes both the charge and the cycles used.
/// </summary>
internal sealed class LotGridSearch
{
    /// <summary>States times slots. It bounds the memory at 40 MB.</summary>
    private const double MostSteps = 20e6;

    private readonly StorageProblem problem;
    private readonly Lot lot;
    private readonly int buyCounts;
    private readonly int sellCounts;

    /// <summary>Of each state, whose number is sold·buyCounts + bought.</summary>
    private readonly double[] chargesMwh;

    private LotGridSearch(StorageProblem problem, Lot lot, int buyCounts, int sellCounts)
    {
        (this.problem, this.lot, this.buyCounts, this.sellCounts) = (problem, lot, buyCounts, sellCounts);
        chargesMwh = new double[buyCounts * sellCounts];
        for (var state = 0; state < chargesMwh.Length; state++)
        {
            chargesMwh[state] = problem.Day.StartMwh + lot.Change(state % buyCounts) + lot.Change(-(state / buyCounts));
        }
    }

    /// <returns>Null with self-discharge, or too many states.</returns>
    public static LotGridSearch? For(StorageProblem problem, Lot lot)
    {
        var storedMwh = Math.Min(problem.ThroughputMwh, problem.MostStoredMwh.Sum());
        var releasedMwh = Math.Clamp(
            storedMwh + problem.Day.StartMwh - problem.Day.EndMwh,
            0,
            problem.MostReleasedMwh.Sum()
        );
        var (buyCounts, sellCounts) = (
            Lot.Count(storedMwh, lot.StoredMwh) + 1,
            Lot.Count(releasedMwh, lot.ReleasedMwh) + 1
        );
        var fits = buyCounts * sellCounts * problem.SlotCount <= MostSteps && buyCounts + sellCounts <= short.MaxValue;
        return fits && problem.Day.Retention == 1 ? new(problem, lot, (int)buyCounts, (int)sellCounts) : null;
    }

    public SearchResult<SlotVolumes> Best(Work work)
    {
        var (lowest, highest) = (problem.MinChargeMwh.Min(), problem.MaxChargeMwh.Max());
        var floor = problem.Day.Battery.FloorMwh;
        var buying = new Direction(Lines(sellCounts, buyCounts, across: buyCounts, along: 1, lowest), 1, Sign: 1);
        var selling = new Direction(Lines(buyCounts, sellCounts, across: 1, along: buyCounts, floor), buyCounts, -1);
        var (before, after) = (new double[chargesMwh.Length], new double[chargesMwh.Length]);
        Array.Fill(after, double.NegativeInfinity, 1, after.Length - 1);
        var moves = new short[problem.SlotCount][];
        for (var slot = 0; slot < moves.Length; slot++)
        {
            work.Checkpoint();
            after.CopyTo(before, 0);
            moves[slot] = new short[after.Length];
            var (bought, sold) = lot.MostIn(problem, slot);
            buying.Improve(problem.BuyValues[slot] * lot.StoredMwh, bought, before, after, moves[slot]);
            selling.Improve(problem.SellValues[slot] * lot.ReleasedMwh, sold, before, after, moves[slot]);
            var (least, most) = (problem.MinChargeMwh[slot + 1], problem.MaxChargeMwh[slot + 1]);
            for (var state = 0; (least > lowest || most < highest) && state < after.Length; state++)
            {
                after[state] = Holds(state, least, most) ? after[state] : double.NegativeInfinity;
            }
        }

        var end = Enumerable.Range(0, after.Length).MaxBy(state => after[state]);
        return new(double.IsFinite(after[end]) ? TraceBack(end, moves) : null);

        // The runs of states within the charge window along which only one of the two counts changes.
        (int First, int Count)[] Lines(int lineCount, int length, int across, int along, double leastMwh) =>
            [
                .. Enumerable
                    .Range(0, lineCount)
                    .Select(line => Enumerable.Range(0, length).Select(step => (line * across) + (step * along)))
                    .Select(states => states.Where(state => Holds(state, leastMwh, highest)).ToArray())
                    .Where(states => states.Length > 1)
                    .Select(states => (states[0], states.Length)),
            ];
    }

    private SlotVolumes TraceBack(int state, short[][] moves)
    {
        var volumes = SlotVolumes.Idle(moves.Length);
        for (var slot = moves.Length - 1; slot >= 0; slot--)
        {
            var (bought, sold) = (Math.Max(0, (int)moves[slot][state]), Math.Max(0, -moves[slot][state]));
            (volumes.StoredMwh[slot], volumes.ReleasedMwh[slot]) = (bought * lot.StoredMwh, sold * lot.ReleasedMwh);
            state -= bought + (sold * buyCounts);
        }

        return volumes;
    }

    private bool Holds(int state, double leastMwh, double mostMwh) =>
        chargesMwh[state] >= leastMwh - (lot.DustMwh / 100) && chargesMwh[state] <= mostMwh + (lot.DustMwh / 100);

    /// <summary>Buying or selling. A slot's move is recorded as Sign times its lots.</summary>
    private sealed record Direction((int First, int Count)[] Lines, int Stride, int Sign)
    {
        /// <summary>
        /// The payoff is linear in the lots, so each state's best source is a sliding maximum, kept in a queue of
        /// falling values.
        /// </summary>
        /// <param name="gain">For each lot.</param>
        public void Improve(double gain, int mostLots, double[] before, double[] after, short[] moves)
        {
            if (mostLots == 0 || Lines.Length == 0)
            {
                return;
            }

            var queue = new (int Step, double Value)[Lines.Max(line => line.Count)];
            foreach (var (first, count) in Lines)
            {
                for (int step = 0, head = 0, tail = 0; step < count; step++)
                {
                    var state = first + (step * Stride);
                    var value = before[state] - (gain * step);
                    while (tail > head && queue[tail - 1].Value <= value)
                    {
                        tail--;
                    }

                    queue[tail++] = (step, value);
                    head += queue[head].Step < step - mostLots ? 1 : 0;
                    var reached = queue[head].Value + (gain * step);
                    if (reached.Exceeds(after[state]))
                    {
                        (after[state], moves[state]) = (reached, (short)(Sign * (step - queue[head].Step)));
                    }
                }
            }
        }
    }
}
