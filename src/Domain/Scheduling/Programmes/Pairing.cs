namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>Turns the slots' volumes into trades by a fixed rule, since many pairings give the same dispatch.</summary>
internal sealed class Pairing(
    StorageProblem problem,
    TradeGate gate,
    ForcedMovement forced,
    IProgrammeSolver solver,
    Work work
)
{
    /// <summary>First in, first out, or as near to that as the gate allows; null when it allows no pairing.</summary>
    public Dispatch? Of(SlotVolumes volumes)
    {
        var inOrder = FirstInFirstOut(volumes);
        return inOrder.Trades.All(trade => gate.Allows(trade.Pair)) ? inOrder : Nearest(volumes);
    }

    /// <summary>The k-th MWh bought is the k-th MWh sold. What is left over, of either, is unpaired.</summary>
    public Dispatch FirstInFirstOut(SlotVolumes volumes)
    {
        var (unsold, unbought, dustMwh) = (
            volumes.StoredMwh.ToArray(),
            volumes.ReleasedMwh.ToArray(),
            problem.Day.DustMwh
        );
        var trades = new List<TradeVolume>();
        for (int buy = 0, sell = 0; buy < unsold.Length && sell < unbought.Length;)
        {
            if (unsold[buy] <= dustMwh)
            {
                buy++;
            }
            else if (unbought[sell] <= dustMwh)
            {
                sell++;
            }
            else
            {
                var energy = Math.Min(unsold[buy], unbought[sell]);
                trades.Add(new TradeVolume(new TradePair(buy, sell), energy));
                unsold[buy] -= energy;
                unbought[sell] -= energy;
            }
        }

        return new Dispatch(trades, new SlotVolumes(unsold, unbought).Legs(dustMwh));
    }

    /// <summary>
    /// Pairs as much as it can, and then minimises the squared holding times: a convex cost, for which matching in
    /// order is best wherever the pairs allow it.
    /// </summary>
    private Dispatch? Nearest(SlotVolumes volumes)
    {
        TradePair[] pairs =
        [
            .. gate.Allowed.Where(pair => volumes.StoredMwh[pair.Buy] > 0 && volumes.ReleasedMwh[pair.Sell] > 0),
        ];
        var battery = new BatteryProgramme(problem);
        var trades = new TradeVariables(battery, pairs, forced);
        foreach (
            var (volume, energy) in battery
                .Stored.Zip(volumes.StoredMwh)
                .Concat(battery.Released.Zip(volumes.ReleasedMwh))
        )
        {
            battery.Programme.Fix(volume, energy / battery.UnitMwh);
        }

        var reward = forced.Exists ? 2.0 * problem.SlotCount * problem.SlotCount : 0;
        battery.Programme.Objective = [.. trades.Coefficients(pair => reward - Math.Pow(pair.Sell - pair.Buy, 2))];
        return battery.Solve([], solver, work).Best is { } paired ? trades.Read(paired) : null;
    }
}
