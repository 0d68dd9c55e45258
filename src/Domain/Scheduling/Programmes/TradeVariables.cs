namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>
/// The trades in a programme: every slot's volume is made up of energy on allowed pairs, and of the remainder.
/// </summary>
internal sealed class TradeVariables
{
    private readonly SlotVariables slots;
    private readonly BatteryDay battery;
    private readonly IReadOnlyList<TradePair> pairs;
    private readonly int[] flows;

    public TradeVariables(SlotVariables slots, BatteryDay battery, IReadOnlyList<TradePair> pairs)
    {
        this.slots = slots;
        this.battery = battery;
        this.pairs = pairs;
        flows = [.. pairs.Select(_ => slots.AddEnergy(0, double.PositiveInfinity))];
        var (buyingIn, sellingIn) = (FlowsBy(pair => pair.Buy), FlowsBy(pair => pair.Sell));
        foreach (var slot in slots.Slots)
        {
            // What a slot stores beyond its pairs is remainder, which the limit on the last charge keeps below one
            // lot.
            slots.Programme.RequireAtMost([.. buyingIn[slot], new(slots.Stored[slot], -1)], 0);
            slots.Programme.RequireZero([.. sellingIn[slot], new(slots.Released[slot], -1)]);
        }

        if (battery.FreeRoomMwh > 0 && battery.HeldMwh > 0)
        {
            KeepDirectionsApart();
        }
    }

    /// <summary>Each pair's energy times a weight.</summary>
    public IEnumerable<Coefficient> Coefficients(Func<TradePair, double> weight) =>
        pairs.Zip(flows, (pair, flow) => new Coefficient(flow, weight(pair)));

    public Dispatch Read(double[] values)
    {
        var all = pairs.Zip(flows, (pair, flow) => new TradeVolume(pair, slots.EnergyMwh(values, flow)));
        var traded = new Dispatch([.. all.Where(flow => flow.EnergyMwh > 0)], Remainder: []);
        var unsold = slots
            .Volumes(values)
            .StoredMwh.Zip(traded.Volumes(battery.SlotCount).StoredMwh, (stored, sold) => stored - sold);
        return traded with { Remainder = Leg.Above(battery.DustMwh, unsold) };
    }

    /// <summary>
    /// Only energy held at the start may be sold first, and only the free room may be bought first. With a limit on the
    /// charge alone, a trade of one kind could borrow what an open trade of the other kind brought.
    /// </summary>
    private void KeepDirectionsApart()
    {
        var opening = FlowsBy(pair => pair.BuysFirst ? null : pair.Sell);
        var closing = FlowsBy(pair => pair.BuysFirst ? null : pair.Buy);
        int[] owed = [.. slots.Slots.Select(_ => slots.AddEnergy(0, battery.HeldMwh))];
        foreach (var slot in slots.Slots)
        {
            var boughtBack = closing[slot].Select(coefficient => coefficient with { Weight = -1 });
            slots.Programme.RequireZero([.. SlotVariables.Fall(owed, slot), .. opening[slot], .. boughtBack]);
            slots.Programme.RequireAtMost(
                [new(slots.Gained[slot], 1), new(owed[slot], 1)],
                battery.FreeRoomMwh / slots.UnitMwh
            );
        }
    }

    private ILookup<int?, Coefficient> FlowsBy(Func<TradePair, int?> slotOf) =>
        pairs.Index().ToLookup(pair => slotOf(pair.Item), pair => new Coefficient(flows[pair.Index], 1));
}
