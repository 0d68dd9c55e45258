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
    /// it can use. It has no lots and no self-discharge, and ends as it starts.
    /// </summary>
    public static bool Suits(BatteryDay day)
    {
        var cycles = day.ThroughputMwh / day.WindowMwh;
        var (floor, ceiling) = (day.Battery.FloorMwh, day.Battery.CeilingMwh);
        return day is { LotMw: null, Retention: 1 }
            && day.StartMwh == day.EndMwh
            && Math.Min(ceiling - day.StartMwh, day.StartMwh - floor) <= BatteryDay.EnergyTolerance
            && Enumerable
                .Range(0, day.SlotCount + 1)
                .All(at => day.MinChargeMwh(at) == floor && day.MaxChargeMwh(at) == ceiling)
            && Enumerable
                .Range(0, day.SlotCount)
                .All(slot =>
                    MovesAllOrNothing(day.StoredBy(day.MaxBuyMw(slot)))
                    && MovesAllOrNothing(day.ReleasedBy(day.MaxSellMw(slot)))
                )
            && (Math.Abs(cycles - Math.Round(cycles)) <= BatteryDay.EnergyTolerance || cycles >= day.SlotCount / 2);

        bool MovesAllOrNothing(double mostMwh) => mostMwh == 0 || mostMwh >= day.WindowMwh - BatteryDay.EnergyTolerance;
    }

    public static Dispatch Best(BatteryDay day, TradeGate gate)
    {
        var cycles = (int)Math.Round(Math.Min(day.ThroughputMwh / day.WindowMwh, day.SlotCount / 2));
        var closingIn = gate.Allowed.Where(pair => Worth(pair).IsProfit()).ToLookup(pair => pair.Closes);

        // before[t] is the best chain within the slots before t, of at most as many trades as there have been rounds.
        var before = Enumerable.Repeat(Chain.Empty, day.SlotCount + 1).ToArray();
        for (var round = 0; round < cycles; round++)
        {
            var shorter = before.ToArray();
            for (var slot = 0; slot < day.SlotCount; slot++)
            {
                var best = before[slot];
                foreach (var pair in closingIn[slot])
                {
                    var start = shorter[pair.Opens];
                    var payoff = start.Payoff + Worth(pair);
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

        return new Dispatch([.. before[^1].Pairs.Select(pair => new TradeVolume(pair, day.WindowMwh))], Unpaired: []);

        double Worth(TradePair pair) => gate.ExpectedPayoff(pair) - day.CyclePricePerMwh;
    }

    private sealed record Chain(double Payoff, TradePair[] Pairs)
    {
        public static Chain Empty { get; } = new(0, []);
    }
}
