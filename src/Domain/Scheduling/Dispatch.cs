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

internal enum Optimality
{
    Proven,

    /// <summary>The solver reached its limit on nodes or time.</summary>
    Stopped,

    /// <summary>The limit on the shortfall was met through an approximation of the scenarios.</summary>
    Approximate,
}

/// <summary>What an optimiser decided, before its risk is measured.</summary>
internal sealed record Dispatch(
    IReadOnlyList<TradeVolume> Flows,
    IReadOnlyList<Leg> Remainder,
    Optimality Optimality = Optimality.Proven
)
{
    public static Dispatch Idle { get; } = new([], []);

    public SlotVolumes Volumes(int slotCount)
    {
        var volumes = new SlotVolumes(new double[slotCount], new double[slotCount]);
        foreach (var (pair, energy) in Flows)
        {
            volumes.StoredMwh[pair.Buy] += energy;
            volumes.ReleasedMwh[pair.Sell] += energy;
        }

        foreach (var purchase in Remainder)
        {
            volumes.StoredMwh[purchase.Slot] += purchase.EnergyMwh;
        }

        return volumes;
    }
}

/// <summary>The energy that goes into the battery and comes out of it in each slot.</summary>
internal sealed record SlotVolumes(double[] StoredMwh, double[] ReleasedMwh)
{
    public bool BuysAndSellsAtOnce => StoredMwh.Zip(ReleasedMwh).Any(slot => slot is ( > 0, > 0));
}
