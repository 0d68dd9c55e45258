namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>
/// The battery in a programme: what each slot stores and releases, and the charge that follows, under the limits on
/// power, charge and cycles. Energy is in units of the largest possible trade, so that the solver's tolerances suit a
/// battery of any size.
/// </summary>
internal sealed class SlotVariables
{
    private readonly BatteryDay battery;
    private readonly Lot? lot;

    /// <param name="pairs">A slot can buy or sell only where one of these does.</param>
    public SlotVariables(BatteryDay battery, IReadOnlyList<TradePair> pairs, Lot? lot)
    {
        this.battery = battery;
        this.lot = lot;
        UnitMwh = battery.LargestTradeMwh;
        var (buying, selling) = (
            pairs.Select(pair => pair.Buy).ToHashSet(),
            pairs.Select(pair => pair.Sell).ToHashSet()
        );
        var mostStored = Lot.Floor(battery.MostStoredInSlotMwh, lot?.StoredMwh);
        var mostReleased = Lot.Floor(battery.MostReleasedInSlotMwh, lot?.ReleasedMwh);
        Stored = [.. Slots.Select(slot => AddEnergy(0, buying.Contains(slot) ? mostStored : 0))];
        Released = [.. Slots.Select(slot => AddEnergy(0, selling.Contains(slot) ? mostReleased : 0))];

        var mostLeft = Math.Min(battery.FreeRoomMwh, lot?.MostLeftMwh ?? 0);
        Gained =
        [
            .. Slots.Select(slot =>
                slot < battery.SlotCount - 1 ? AddEnergy(-battery.HeldMwh, battery.FreeRoomMwh) : AddEnergy(0, mostLeft)
            ),
        ];
        foreach (var slot in Slots)
        {
            Programme.RequireZero([.. Fall(Gained, slot), new(Stored[slot], 1), new(Released[slot], -1)]);
        }

        Programme.RequireAtMost(Stored.Select(stored => new Coefficient(stored, 1)), battery.ThroughputMwh / UnitMwh);
    }

    public Programme Programme { get; } = new();

    public double UnitMwh { get; }

    public bool HasIntegers { get; private set; }

    public IEnumerable<int> Slots => Enumerable.Range(0, battery.SlotCount);

    public int[] Stored { get; }

    public int[] Released { get; }

    /// <summary>The charge at each slot's end, less the day's starting charge.</summary>
    public int[] Gained { get; }

    /// <summary>How far a level that starts the day at zero falls during a slot.</summary>
    public static Coefficient[] Fall(int[] level, int slot) =>
        slot == 0 ? [new(level[0], -1)] : [new(level[slot - 1], 1), new(level[slot], -1)];

    public int AddEnergy(double leastMwh, double mostMwh) =>
        Programme.Add(new Variable(leastMwh / UnitMwh, mostMwh / UnitMwh));

    public double EnergyMwh(double[] values, int variable) =>
        values[variable] * UnitMwh is var energy && energy > battery.DustMwh ? energy : 0;

    public SlotVolumes Volumes(double[] values) =>
        new(
            [.. Stored.Select(stored => EnergyMwh(values, stored))],
            [.. Released.Select(released => EnergyMwh(values, released))]
        );

    /// <summary>No slot both buys and sells, and each trades whole lots.</summary>
    public void AddIntegers()
    {
        HasIntegers = true;
        foreach (var slot in Slots.Where(slot => Most(Stored[slot]) > 0 && Most(Released[slot]) > 0))
        {
            var buys = Programme.Add(new Variable(0, 1, IsInteger: true));
            Programme.RequireAtMost([new(Stored[slot], 1), new(buys, -Most(Stored[slot]))], 0);
            Programme.RequireAtMost([new(Released[slot], 1), new(buys, Most(Released[slot]))], Most(Released[slot]));

            // Implied by the above, but they tighten its relaxation: a slot cannot sell what it buys, or buy into the
            // room that it frees.
            Programme.RequireAtMost([new(Gained[slot], 1), new(Released[slot], 1)], battery.FreeRoomMwh / UnitMwh);
            Programme.RequireAtLeast([new(Gained[slot], 1), new(Stored[slot], -1)], -battery.HeldMwh / UnitMwh);
        }

        if (lot is not null)
        {
            AddLotCounts(Stored, lot.StoredMwh);
            AddLotCounts(Released, lot.ReleasedMwh);
        }
    }

    /// <summary>
    /// The integers count the lots since the day began. Branching on those settles a peak of charge at once, however it
    /// is reached.
    /// </summary>
    private void AddLotCounts(int[] volumes, double lotMwh)
    {
        var mostLots = Lot.Count(battery.ThroughputMwh, lotMwh);
        int[] lotsSoFar = [.. Slots.Select(_ => Programme.Add(new Variable(0, mostLots, IsInteger: true)))];
        foreach (var slot in Slots)
        {
            Programme.RequireZero([.. Fall(lotsSoFar, slot), new(volumes[slot], UnitMwh / lotMwh)]);
        }
    }

    private double Most(int variable) => Programme.Variables[variable].Upper;
}
