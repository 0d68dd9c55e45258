namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>What 1 MWh stored or released in each slot pays in each scenario.</summary>
internal sealed class ScenarioPayoffs
{
    private readonly double[][] buying;
    private readonly double[][] selling;

    /// <param name="pairs">
    /// For a forecast whose payoff depends on the pairing, in order of precedence: each that brings a new slot is
    /// priced exactly by the parts of its two slots.
    /// </param>
    public ScenarioPayoffs(DayPayoffs payoffs, int slotCount, IEnumerable<TradePair> pairs)
    {
        var (bought, sold) = (new double[]?[slotCount], new double[]?[slotCount]);
        foreach (var pair in pairs)
        {
            var purchase = bought[pair.Buy] ??= sold[pair.Sell] is { } sale
                ? Less(pair, sale)
                : payoffs.Of(new Leg(pair.Buy, 1));
            sold[pair.Sell] ??= Less(pair, purchase);
        }

        buying = [.. bought.Select((part, slot) => part ?? payoffs.Of(new Leg(slot, 1)))];
        selling = [.. sold.Select((part, slot) => part ?? payoffs.Of(new Leg(slot, -1)))];

        double[] Less(TradePair pair, double[] part) => DayPayoffs.Sum([(payoffs.Of(pair), 1), (part, -1)]);
    }

    public int Count => buying[0].Length;

    public double[] Of(SlotVolumes volumes) =>
        DayPayoffs.Sum([.. buying.Zip(volumes.StoredMwh), .. selling.Zip(volumes.ReleasedMwh)]);

    /// <summary>One scenario's payoff, over the volumes that are free to move.</summary>
    public IEnumerable<Coefficient> Row(BatteryProgramme battery, int scenario) =>
        battery
            .Stored.Zip(buying)
            .Concat(battery.Released.Zip(selling))
            .Where(volume => battery.Most(volume.First) > 0)
            .Select(volume => new Coefficient(volume.First, volume.Second[scenario]));
}
