using System.Numerics.Tensors;
using SpreadDesk.Domain.Scheduling.Lots;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>
/// The choice of a day's volumes at one price curve, with no thought of risk. Energy is counted as stored.
/// </summary>
internal sealed record StorageProblem
{
    /// <summary>Of schedules that pay the same, this picks the one that works the battery least.</summary>
    public const double TieBreakPerMwh = 1e-5;

    /// <summary>For each slot that passes. It picks the earliest of equal slots, which keeps a run together.</summary>
    private const double DelayCostPerMwh = 1e-6;

    public StorageProblem(BatteryDay day, IReadOnlyList<double> prices)
    {
        (Day, Lot) = (day, Lot.Of(day));
        var (battery, last) = (day.Battery, day.SlotCount);
        var lowestMwh = Math.Min(day.StartMwh, battery.FloorMwh);
        MinChargeMwh = Each(last + 1, at => Math.Max(day.MinChargeMwh(at), lowestMwh * Math.Pow(day.Retention, at)));
        MaxChargeMwh = Each(last + 1, day.MaxChargeMwh);
        (MinChargeMwh[0], MaxChargeMwh[0]) = (day.StartMwh, day.StartMwh);
        MinChargeMwh[last] = Math.Max(MinChargeMwh[last], day.EndMwh);
        MaxChargeMwh[last] = Math.Clamp(day.EndMwh + day.MostRemainderMwh, 0, MaxChargeMwh[last]);
        MostStoredMwh = Each(last, slot =>
            Cap(day.StoredBy(day.MaxBuyMw(slot)), Rise(MinChargeMwh[slot], MaxChargeMwh[slot + 1]), Lot?.StoredMwh)
        );
        MostReleasedMwh = Each(last, slot =>
            Cap(
                day.ReleasedBy(day.MaxSellMw(slot)),
                -Rise(MaxChargeMwh[slot], MinChargeMwh[slot + 1]),
                Lot?.ReleasedMwh
            )
        );
        ThroughputMwh = Lot.Floor(day.ThroughputMwh, Lot?.StoredMwh);
        BuyValues = Each(last, slot =>
            day.Terms.OfBuying(prices[slot]) - day.CyclePricePerMwh - TieBreakPerMwh - (slot * DelayCostPerMwh)
        );
        SellValues = Each(last, slot => day.Terms.OfSelling(prices[slot]) - (slot * DelayCostPerMwh));

        double Rise(double fromMwh, double toMwh) => toMwh - (day.Retention * fromMwh);
    }

    public BatteryDay Day { get; }

    public Lot? Lot { get; init; }

    public int SlotCount => Day.SlotCount;

    /// <summary>At each boundary, the day's start and end included.</summary>
    public double[] MinChargeMwh { get; }

    /// <inheritdoc cref="MinChargeMwh"/>
    public double[] MaxChargeMwh { get; }

    /// <summary>In each slot; whole lots where there are lots.</summary>
    public double[] MostStoredMwh { get; init; }

    /// <inheritdoc cref="MostStoredMwh"/>
    public double[] MostReleasedMwh { get; init; }

    /// <summary>The most that the day may store.</summary>
    public double ThroughputMwh { get; init; }

    /// <summary>What 1 MWh stored in each slot adds to the objective: its payoff, less the price of cycles.</summary>
    public double[] BuyValues { get; }

    /// <summary>What 1 MWh released in each slot adds to the objective.</summary>
    public double[] SellValues { get; }

    public double Value(SlotVolumes volumes) =>
        TensorPrimitives.Dot<double>(BuyValues, volumes.StoredMwh)
        + TensorPrimitives.Dot<double>(SellValues, volumes.ReleasedMwh);

    /// <summary>The same problem, in which only some slots may buy or sell.</summary>
    public StorageProblem Only(Func<int, bool> buys, Func<int, bool> sells) =>
        this with
        {
            MostStoredMwh = Each(SlotCount, slot => buys(slot) ? MostStoredMwh[slot] : 0),
            MostReleasedMwh = Each(SlotCount, slot => sells(slot) ? MostReleasedMwh[slot] : 0),
        };

    private static double Cap(double byPowerMwh, double byChargeMwh, double? lotMwh) =>
        Lot.Floor(Math.Clamp(byChargeMwh, 0, byPowerMwh), lotMwh);

    private static double[] Each(int count, Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];
}
