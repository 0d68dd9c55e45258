namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>
/// The trades in a programme. Every slot's volume is made up of energy on allowed pairs and of an unpaired part, which
/// is no more than the day's forced movement, its self-discharge and the remainder of its lots call for.
/// </summary>
internal sealed class TradeVariables
{
    private readonly BatteryProgramme battery;
    private readonly BatteryDay day;
    private readonly IReadOnlyList<TradePair> pairs;
    private readonly int[] energies;

    public TradeVariables(BatteryProgramme battery, IReadOnlyList<TradePair> pairs, ForcedMovement forced)
    {
        (this.battery, this.pairs, day) = (battery, pairs, battery.Problem.Day);
        var programme = battery.Programme;
        energies = [.. pairs.Select(_ => battery.AddEnergy(0, double.PositiveInfinity))];
        var mostUnpairedSales = forced.MostUnpairedSalesMwh(day);
        var purchases = Unpaired(battery.Stored, pair => pair.Buy, double.PositiveInfinity);
        var sales = Unpaired(battery.Released, pair => pair.Sell, mostUnpairedSales);

        // With the sales capped, the balance of the charge caps the unpaired purchases.
        programme.RequireAtMost(sales.Select(sale => new Coefficient(sale, 1)), mostUnpairedSales / battery.UnitMwh);
        if (forced is { StoredMwh: > 0, ReleasedMwh: > 0 })
        {
            KeepUnpairedToTheirPurpose(purchases, sales);
        }

        if (forced.FreeRoomMwh(day) > 0 && forced.HeldMwh(day) > 0)
        {
            KeepDirectionsApart(forced.HeldMwh(day));
        }
    }

    /// <summary>Each pair's energy times a weight.</summary>
    public IEnumerable<Coefficient> Coefficients(Func<TradePair, double> weight) =>
        pairs.Zip(energies, (pair, energy) => new Coefficient(energy, weight(pair)));

    public Dispatch Read(Candidate candidate)
    {
        var all = pairs.Zip(energies, (pair, energy) =>
            new TradeVolume(pair, battery.EnergyMwh(candidate.Values, energy))
        );
        var traded = new Dispatch([.. all.Where(trade => trade.EnergyMwh > 0)], Unpaired: []);
        var (whole, paired) = (candidate.Volumes, traded.Volumes(day.SlotCount));
        var unpaired = new SlotVolumes(
            Less(whole.StoredMwh, paired.StoredMwh),
            Less(whole.ReleasedMwh, paired.ReleasedMwh)
        );
        return traded with { Unpaired = unpaired.Legs(day.DustMwh) };

        static double[] Less(double[] from, double[] taken) => [.. from.Zip(taken, (a, b) => Math.Max(0, a - b))];
    }

    private int[] Unpaired(int[] volumes, Func<TradePair, int?> slotOf, double mostMwh)
    {
        var paired = EnergiesBy(slotOf);
        var unpaired = Array.ConvertAll(volumes, _ => battery.AddEnergy(0, mostMwh));
        foreach (var slot in battery.Slots)
        {
            battery.Programme.RequireZero([.. paired[slot], new(unpaired[slot], 1), new(volumes[slot], -1)]);
        }

        return unpaired;
    }

    /// <summary>
    /// The unpaired legs alone must keep the limits on the charge. Otherwise a forced round trip's exemption from the
    /// gate could be spent on any other spread.
    /// </summary>
    private void KeepUnpairedToTheirPurpose(int[] purchases, int[] sales)
    {
        var (problem, slack) = (battery.Problem, day.MostSelfDischargeMwh);
        int[] gained =
        [
            .. battery.Slots.Select(slot =>
                battery.AddEnergy(
                    problem.MinChargeMwh[slot + 1] - day.StartMwh - slack - day.MostRemainderMwh,
                    problem.MaxChargeMwh[slot + 1] - day.StartMwh + slack + day.MostRemainderMwh
                )
            ),
        ];
        foreach (var slot in battery.Slots)
        {
            battery.Programme.RequireZero([
                .. BatteryProgramme.Fall(gained, slot),
                new(purchases[slot], 1),
                new(sales[slot], -1),
            ]);
        }
    }

    /// <summary>
    /// Only energy held may be sold first, and only the free room may be bought first. With a limit on the charge
    /// alone, a trade of one kind could borrow what an open trade of the other kind brought.
    /// </summary>
    private void KeepDirectionsApart(double heldMwh)
    {
        var opening = EnergiesBy(pair => pair.BuysFirst ? null : pair.Sell);
        var closing = EnergiesBy(pair => pair.BuysFirst ? null : pair.Buy);
        int[] owed = [.. battery.Slots.Select(_ => battery.AddEnergy(0, heldMwh))];
        var ceiling = (day.Battery.CeilingMwh + day.MostSelfDischargeMwh) / battery.UnitMwh;
        foreach (var slot in battery.Slots)
        {
            var boughtBack = closing[slot].Select(coefficient => coefficient with { Weight = -1 });
            battery.Programme.RequireZero([.. BatteryProgramme.Fall(owed, slot), .. opening[slot], .. boughtBack]);
            battery.Programme.RequireAtMost([new(battery.Charge[slot + 1], 1), new(owed[slot], 1)], ceiling);
        }
    }

    private ILookup<int?, Coefficient> EnergiesBy(Func<TradePair, int?> slotOf) =>
        pairs.Index().ToLookup(pair => slotOf(pair.Item), pair => new Coefficient(energies[pair.Index], 1));
}
