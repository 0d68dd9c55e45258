namespace SpreadDesk.Domain.Scheduling;

/// <summary>Where a trade buys and where it sells.</summary>
internal readonly record struct TradePair(int Buy, int Sell)
{
    public bool BuysFirst => Buy < Sell;

    public int Opens => Math.Min(Buy, Sell);

    public int Closes => Math.Max(Buy, Sell);
}

/// <summary>The energy on a pair, counted as stored.</summary>
internal readonly record struct TradeVolume(TradePair Pair, double EnergyMwh);

/// <summary>Whether no better dispatch exists, or why that is not known.</summary>
internal enum Optimality
{
    Proven,

    /// <summary>A search reached its limit on nodes or states.</summary>
    Stopped,

    /// <summary>A limit on the day's risk was met through an approximation of the scenarios.</summary>
    Approximate,

    /// <summary>The scenarios that may fall below the day gate were chosen by a local search.</summary>
    LocalSearch,

    /// <summary>Whole lots were searched only in the slots that the best fractional volumes use.</summary>
    Rounded,
}

/// <summary>What a search decided, before its risk is measured.</summary>
/// <param name="Unpaired">The purchases and sales that belong to no trade.</param>
internal sealed record Dispatch(
    IReadOnlyList<TradeVolume> Trades,
    IReadOnlyList<Leg> Unpaired,
    Optimality Optimality = Optimality.Proven
)
{
    public static Dispatch Idle { get; } = new([], []);

    public bool IsIdle => Trades.Count + Unpaired.Count == 0;

    public SlotVolumes Volumes(int slotCount)
    {
        var volumes = SlotVolumes.Idle(slotCount);
        foreach (var (pair, energy) in Trades)
        {
            volumes.StoredMwh[pair.Buy] += energy;
            volumes.ReleasedMwh[pair.Sell] += energy;
        }

        foreach (var leg in Unpaired)
        {
            (leg.EnergyMwh > 0 ? volumes.StoredMwh : volumes.ReleasedMwh)[leg.Slot] += Math.Abs(leg.EnergyMwh);
        }

        return volumes;
    }
}

/// <summary>The energy that goes into the battery and comes out of it in each slot.</summary>
internal sealed record SlotVolumes(double[] StoredMwh, double[] ReleasedMwh)
{
    public static SlotVolumes Idle(int slotCount) => new(new double[slotCount], new double[slotCount]);

    /// <summary>Those that are more than rounding error, in order of slot.</summary>
    public Leg[] Legs(double dustMwh) =>
        [
            .. StoredMwh
                .SelectMany((stored, slot) => new Leg[] { new(slot, stored), new(slot, -ReleasedMwh[slot]) })
                .Where(leg => Math.Abs(leg.EnergyMwh) > dustMwh),
        ];
}

/// <summary>What a search ended with.</summary>
/// <param name="Best">Null when it found nothing; if that is proven, there is nothing to find.</param>
internal readonly record struct SearchResult<T>(T? Best, Optimality Optimality = Optimality.Proven)
    where T : class
{
    public bool IsProven => Optimality == Optimality.Proven;
}
