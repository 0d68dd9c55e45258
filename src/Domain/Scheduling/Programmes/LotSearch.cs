namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>
/// The exact dynamic programme for volumes in whole lots, when the payoff depends on the slots' volumes alone. A state
/// is how many lots have been bought and sold so far, which fixes both the charge and the cycles used. It knows nothing
/// of pairing.
/// </summary>
internal sealed class LotSearch
{
    /// <summary>States times slots. It bounds the memory at 40 MB; a larger battery is left to the solver.</summary>
    private const double MostSteps = 20e6;

    private readonly BatteryDay battery;
    private readonly Lot lot;
    private readonly int buyCounts;
    private readonly int sellCounts;

    private LotSearch(BatteryDay battery, Lot lot, int buyCounts, int sellCounts)
    {
        this.battery = battery;
        this.lot = lot;
        this.buyCounts = buyCounts;
        this.sellCounts = sellCounts;
    }

    /// <returns>Null when there are too many states.</returns>
    public static LotSearch? For(BatteryDay battery, Lot lot)
    {
        var mostMwh = Math.Min(battery.ThroughputMwh, battery.MostStoredInSlotMwh * battery.SlotCount);
        var (buyCounts, sellCounts) = (Lot.Count(mostMwh, lot.StoredMwh) + 1, Lot.Count(mostMwh, lot.ReleasedMwh) + 1);
        return buyCounts * sellCounts * battery.SlotCount <= MostSteps && buyCounts <= short.MaxValue
            ? new LotSearch(battery, lot, (int)buyCounts, (int)sellCounts)
            : null;
    }

    public SlotVolumes Best(SlotPayoffs payoff, Work work)
    {
        var mostBought = (int)Lot.Count(battery.MostStoredInSlotMwh, lot.StoredMwh);
        var mostSold = (int)Lot.Count(battery.MostReleasedInSlotMwh, lot.ReleasedMwh);
        var buying = new Direction(
            Lines(sellCounts, buyCounts, across: buyCounts, along: 1),
            Stride: 1,
            Sign: 1,
            mostBought
        );
        var selling = new Direction(
            Lines(buyCounts, sellCounts, across: 1, along: buyCounts),
            Stride: buyCounts,
            Sign: -1,
            mostSold
        );
        var (before, after) = (new double[buyCounts * sellCounts], new double[buyCounts * sellCounts]);
        Array.Fill(after, double.NegativeInfinity, 1, after.Length - 1);
        var moves = new short[battery.SlotCount][];
        for (var slot = 0; slot < moves.Length; slot++)
        {
            work.Checkpoint();
            after.CopyTo(before, 0);
            moves[slot] = new short[after.Length];
            buying.Improve(payoff.OfBuying(slot) * lot.StoredMwh, before, after, moves[slot]);
            selling.Improve(payoff.OfSelling(slot) * lot.ReleasedMwh, before, after, moves[slot]);
        }

        var state = Enumerable
            .Range(0, after.Length)
            .Where(end => HasGained(end, 0, lot.MostLeftMwh))
            .MaxBy(end => after[end]);
        var volumes = new SlotVolumes(new double[moves.Length], new double[moves.Length]);
        for (var slot = moves.Length - 1; slot >= 0; slot--)
        {
            var (bought, sold) = (Math.Max(0, (int)moves[slot][state]), Math.Max(0, -moves[slot][state]));
            (volumes.StoredMwh[slot], volumes.ReleasedMwh[slot]) = (bought * lot.StoredMwh, sold * lot.ReleasedMwh);
            state -= bought + (sold * buyCounts);
        }

        return volumes;
    }

    /// <summary>State number sold·buyCounts + bought has this much more charge than the day began with.</summary>
    private bool HasGained(int state, double leastMwh, double mostMwh)
    {
        var gained = (state % buyCounts * lot.StoredMwh) - (state / buyCounts * lot.ReleasedMwh);
        var slack = lot.DustMwh / 100;
        return gained >= leastMwh - slack && gained <= mostMwh + slack;
    }

    /// <summary>The runs of states within the charge window along which only one of the two counts changes.</summary>
    private (int First, int Count)[] Lines(int lineCount, int length, int across, int along) =>
        [
            .. Enumerable
                .Range(0, lineCount)
                .Select(line => Enumerable.Range(0, length).Select(step => (line * across) + (step * along)))
                .Select(states =>
                    states.Where(state => HasGained(state, -battery.HeldMwh, battery.FreeRoomMwh)).ToArray()
                )
                .Where(states => states.Length > 1)
                .Select(states => (states[0], states.Length)),
        ];

    /// <summary>Buying or selling. A slot's move is recorded as Sign times its lots.</summary>
    private sealed record Direction((int First, int Count)[] Lines, int Stride, int Sign, int MostLots)
    {
        /// <summary>
        /// The payoff is linear in the lots, so each state's best source is a sliding maximum, kept in a queue of
        /// falling values.
        /// </summary>
        /// <param name="payoffPerLot">Null where the slot cannot trade in this direction.</param>
        public void Improve(double? payoffPerLot, double[] before, double[] after, short[] moves)
        {
            if (payoffPerLot is not { } gain || Lines.Length == 0)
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
                    head += queue[head].Step < step - MostLots ? 1 : 0;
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
