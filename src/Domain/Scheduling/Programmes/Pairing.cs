namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>Turns the slots' volumes into trades by a fixed rule, since many pairings give the same dispatch.</summary>
internal sealed class Pairing(IProgrammeSolver solver, BatteryDay battery, Lot? lot, TradeGate gate, Work work)
{
    /// <summary>First in, first out, or as near to that as the gate allows; null when it allows no pairing.</summary>
    public Dispatch? Of(SlotVolumes volumes)
    {
        var inOrder = FirstInFirstOut(volumes);
        return inOrder.Flows.All(flow => gate.Allows(flow.Pair)) ? inOrder : Nearest(volumes);
    }

    /// <summary>
    /// The k-th MWh bought is the k-th MWh sold, and the last bought is the remainder. Trades then buy first exactly
    /// while the charge is above its start, so any volumes that the battery can deliver are paired within its limits.
    /// </summary>
    public Dispatch FirstInFirstOut(SlotVolumes volumes)
    {
        var (unsold, unbought) = (volumes.StoredMwh.ToArray(), volumes.ReleasedMwh.ToArray());
        var flows = new List<TradeVolume>();
        for (int buy = 0, sell = 0; buy < unsold.Length && sell < unbought.Length;)
        {
            if (unsold[buy] <= battery.DustMwh)
            {
                buy++;
            }
            else if (unbought[sell] <= battery.DustMwh)
            {
                sell++;
            }
            else
            {
                var energy = Math.Min(unsold[buy], unbought[sell]);
                flows.Add(new TradeVolume(new TradePair(buy, sell), energy));
                unsold[buy] -= energy;
                unbought[sell] -= energy;
            }
        }

        return new Dispatch(flows, Leg.Above(battery.DustMwh, unsold));
    }

    /// <summary>
    /// Minimises the squared holding times: a convex cost, for which matching in order is best wherever the pairs
    /// allow it.
    /// </summary>
    private Dispatch? Nearest(SlotVolumes volumes)
    {
        TradePair[] pairs =
        [
            .. gate.Allowed.Where(pair => volumes.StoredMwh[pair.Buy] > 0 && volumes.ReleasedMwh[pair.Sell] > 0),
        ];
        var slots = new SlotVariables(battery, pairs, lot);
        var flows = new TradeVariables(slots, battery, pairs);
        foreach (
            var (variable, energy) in slots
                .Stored.Zip(volumes.StoredMwh)
                .Concat(slots.Released.Zip(volumes.ReleasedMwh))
        )
        {
            slots.Programme.Require(energy / slots.UnitMwh, [new(variable, 1)], energy / slots.UnitMwh);
        }

        slots.Programme.Objective = [.. flows.Coefficients(pair => -Math.Pow(pair.Sell - pair.Buy, 2))];
        return solver.Solve(slots.Programme, solver.TimeLimit, work).Values is { } values ? flows.Read(values) : null;
    }
}
