using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Warranty;

/// <summary>
/// How many cycles a battery would have made on past days if each had cost a price. It knows those days' prices, and
/// starts and ends empty. Lots, limits, reserves and risk gates are left out: <see cref="CycleBudget"/> corrects for
/// them through the cycles really used.
/// </summary>
internal sealed class CycleDemand
{
    /// <summary>The search covers this many halvings of the best trade's worth, to within 1%.</summary>
    private const int Octaves = 14;
    private const int Bisections = 10;

    private readonly IReadOnlyList<double[]> days;
    private readonly PayoffTerms terms;
    private readonly double capacityMwh;
    private readonly double windowMwh;
    private readonly double storedInSlotMwh;
    private readonly double releasedInSlotMwh;
    private readonly double maxCycles;
    private readonly List<Tranche> held = [];

    /// <param name="days">At least one day's prices, at the strategy's resolution.</param>
    public CycleDemand(Strategy strategy, IReadOnlyList<double[]> days)
    {
        var (battery, hours) = (strategy.Battery.Settings, strategy.Resolution == Resolution.Hour ? 1 : 0.25);
        (this.days, terms, capacityMwh, maxCycles) = (days, strategy.Terms, battery.CapacityMwh, battery.MaxCycles);
        windowMwh = strategy.Battery.CeilingMwh - strategy.Battery.FloorMwh;
        storedInSlotMwh = battery.ChargePowerMw * hours * battery.ChargeEfficiency;
        releasedInSlotMwh = battery.DischargePowerMw * hours / battery.DischargeEfficiency;
    }

    /// <summary>The mean over the days. It falls as the price rises.</summary>
    public double CyclesPerDay(double cyclePrice) =>
        days.Average(prices => Math.Min(maxCycles, StoredMwh(prices, cyclePrice / capacityMwh) / capacityMwh));

    /// <summary>The lowest price at which the mean day uses no more than this.</summary>
    public double PriceFor(double cyclesPerDay)
    {
        var wanted = Math.Max(0, cyclesPerDay) + 1e-9;
        if (CyclesPerDay(0) <= wanted)
        {
            return 0;
        }

        var high = capacityMwh * days.Max(prices => terms.Payoff(prices.Min(), prices.Max()));
        var low = Math.ScaleB(high, -Octaves);
        for (var step = 0; step < Bisections; step++)
        {
            var middle = Math.Sqrt(low * high);
            (low, high) = CyclesPerDay(middle) <= wanted ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>
    /// The energy that the best schedule stores, by dynamic programming on the slopes of the concave value function.
    /// <see cref="held"/> lists the ways to hold energy after a slot, cheapest first: to buy it, or to undo a sale.
    /// </summary>
    private double StoredMwh(double[] prices, double costPerMwh)
    {
        var (stored, heldMwh) = (0.0, 0.0);
        held.Clear();
        foreach (var price in prices)
        {
            var (worth, sold) = (terms.OfSelling(price), 0.0);
            while (held is [var cheapest, ..] && cheapest.CostPerMwh < worth && sold < releasedInSlotMwh - 1e-12)
            {
                var taken = Take(0, releasedInSlotMwh - sold);
                sold += taken;
                stored += cheapest.IsPurchase ? taken : 0;
            }

            Add(new Tranche(worth, sold, IsPurchase: false));
            Add(new Tranche(costPerMwh - terms.OfBuying(price), storedInSlotMwh, IsPurchase: true));
            heldMwh += storedInSlotMwh;
            while (heldMwh > windowMwh * (1 + 1e-9))
            {
                heldMwh -= Take(held.Count - 1, heldMwh - windowMwh);
            }
        }

        return stored;
    }

    private void Add(Tranche tranche)
    {
        if (tranche.Mwh > 1e-12 * windowMwh)
        {
            var at = held.Count;
            while (at > 0 && held[at - 1].CostPerMwh > tranche.CostPerMwh)
            {
                at--;
            }

            held.Insert(at, tranche);
        }
    }

    private double Take(int index, double mostMwh)
    {
        var tranche = held[index];
        if (tranche.Mwh <= mostMwh)
        {
            held.RemoveAt(index);
            return tranche.Mwh;
        }

        held[index] = tranche with { Mwh = tranche.Mwh - mostMwh };
        return mostMwh;
    }

    private readonly record struct Tranche(double CostPerMwh, double Mwh, bool IsPurchase);
}
