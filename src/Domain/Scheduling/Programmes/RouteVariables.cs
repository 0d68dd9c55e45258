namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>
/// The trades in a programme: every slot's volume is made up of energy on allowed routes, and of the remainder.
/// </summary>
internal sealed class RouteVariables
{
    private readonly SlotVariables slots;
    private readonly BatteryDay battery;
    private readonly IReadOnlyList<Route> routes;
    private readonly int[] flows;

    public RouteVariables(SlotVariables slots, BatteryDay battery, IReadOnlyList<Route> routes)
    {
        this.slots = slots;
        this.battery = battery;
        this.routes = routes;
        flows = [.. routes.Select(_ => slots.AddEnergy(0, double.PositiveInfinity))];
        var (buyingIn, sellingIn) = (FlowsBy(route => route.Buy), FlowsBy(route => route.Sell));
        foreach (var slot in slots.Slots)
        {
            // What a slot stores beyond its routes is remainder, which the limit on the last charge keeps below one
            // lot.
            slots.Programme.RequireAtMost([.. buyingIn[slot], new(slots.Stored[slot], -1)], 0);
            slots.Programme.RequireZero([.. sellingIn[slot], new(slots.Released[slot], -1)]);
        }

        if (battery.FreeRoomMwh > 0 && battery.HeldMwh > 0)
        {
            KeepDirectionsApart();
        }
    }

    /// <summary>Each route's energy times a weight.</summary>
    public IEnumerable<Term> Terms(Func<Route, double> weight) =>
        routes.Zip(flows, (route, flow) => new Term(flow, weight(route)));

    public Dispatch Read(double[] values)
    {
        var all = routes.Zip(flows, (route, flow) => new Flow(route, slots.EnergyMwh(values, flow)));
        var traded = new Dispatch([.. all.Where(flow => flow.EnergyMwh > 0)], Remainder: []);
        var unsold = slots
            .Volumes(values)
            .StoredMwh.Zip(traded.Volumes(battery.SlotCount).StoredMwh, (stored, sold) => stored - sold);
        return traded with { Remainder = Purchase.Above(battery.DustMwh, unsold) };
    }

    /// <summary>
    /// Only energy held at the start may be sold first, and only the free room may be bought first. With a limit on the
    /// charge alone, a trade of one kind could borrow what an open trade of the other kind brought.
    /// </summary>
    private void KeepDirectionsApart()
    {
        var opening = FlowsBy(route => route.BuysFirst ? null : route.Sell);
        var closing = FlowsBy(route => route.BuysFirst ? null : route.Buy);
        int[] owed = [.. slots.Slots.Select(_ => slots.AddEnergy(0, battery.HeldMwh))];
        foreach (var slot in slots.Slots)
        {
            var boughtBack = closing[slot].Select(term => term with { Weight = -1 });
            slots.Programme.RequireZero([.. SlotVariables.Fall(owed, slot), .. opening[slot], .. boughtBack]);
            slots.Programme.RequireAtMost(
                [new(slots.Gained[slot], 1), new(owed[slot], 1)],
                battery.FreeRoomMwh / slots.UnitMwh
            );
        }
    }

    private ILookup<int?, Term> FlowsBy(Func<Route, int?> slotOf) =>
        routes.Index().ToLookup(route => slotOf(route.Item), route => new Term(flows[route.Index], 1));
}
