namespace SpreadDesk.Domain.Scheduling;

/// <summary>Where a trade buys and where it sells.</summary>
internal readonly record struct Route(int Buy, int Sell)
{
    public bool BuysFirst => Buy < Sell;

    public int Opens => Math.Min(Buy, Sell);

    public int Closes => Math.Max(Buy, Sell);
}

/// <summary>The energy on a route, counted as stored.</summary>
internal readonly record struct Flow(Route Route, double EnergyMwh);

/// <summary>What an optimiser decided, before its risk is measured.</summary>
internal sealed record Dispatch(IReadOnlyList<Flow> Flows, IReadOnlyList<Purchase> Remainder, bool IsProvenOptimal)
{
    public static Dispatch Idle { get; } = new([], [], true);
}
