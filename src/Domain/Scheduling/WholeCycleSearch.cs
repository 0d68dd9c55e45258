namespace SpreadDesk.Domain.Scheduling;

/// <summary>
/// The exact dynamic programme for the paper's battery, which trades its whole window at once, one trade after another.
/// Of equally good schedules it takes the one with the fewest trades, then the one that closes first, then the one that
/// opens first.
/// </summary>
internal static class WholeCycleSearch
{
    /// <summary>
    /// The battery fills and empties in one slot, starts empty or full, and has a whole number of cycles or more than
    /// it can use.
    /// </summary>
    public static bool Suits(BatteryDay battery)
    {
        var cycles = battery.ThroughputMwh / battery.WindowMwh;
        return Math.Min(battery.MostStoredInSlotMwh, battery.MostReleasedInSlotMwh)
                >= battery.WindowMwh - BatteryDay.EnergyTolerance
            && Math.Min(battery.FreeRoomMwh, battery.HeldMwh) <= BatteryDay.EnergyTolerance
            && (Math.Abs(cycles - Math.Round(cycles)) <= BatteryDay.EnergyTolerance || cycles >= battery.SlotCount / 2);
    }

    public static Dispatch Best(BatteryDay battery, TradeGate gate)
    {
        var cycles = (int)Math.Round(Math.Min(battery.ThroughputMwh / battery.WindowMwh, battery.SlotCount / 2));
        var closingIn = gate.Allowed.Where(pair => gate.ExpectedPayoff(pair).IsProfit()).ToLookup(pair => pair.Closes);

        // before[t] is the best chain within the slots before t, of at most as many trades as there have been rounds.
        var before = Enumerable.Repeat(Chain.Empty, battery.SlotCount + 1).ToArray();
        for (var round = 0; round < cycles; round++)
        {
            var shorter = before.ToArray();
            for (var slot = 0; slot < battery.SlotCount; slot++)
            {
                var best = before[slot];
                foreach (var pair in closingIn[slot])
                {
                    var start = shorter[pair.Opens];
                    var payoff = start.Payoff + gate.ExpectedPayoff(pair);
                    if (
                        payoff.Exceeds(best.Payoff)
                        || (!best.Payoff.Exceeds(payoff) && start.Pairs.Length + 1 < best.Pairs.Length)
                    )
                    {
                        best = new Chain(payoff, [.. start.Pairs, pair]);
                    }
                }

                before[slot + 1] = best;
            }
        }

        return new Dispatch(
            [.. before[^1].Pairs.Select(pair => new TradeVolume(pair, battery.WindowMwh))],
            Remainder: []
        );
    }

    private sealed record Chain(double Payoff, TradePair[] Pairs)
    {
        public static Chain Empty { get; } = new(0, []);
    }
}
