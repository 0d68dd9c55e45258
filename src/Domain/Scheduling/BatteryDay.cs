using System.Numerics.Tensors;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling.Limits;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>
/// What a battery can do in each of one day's slots, and what that pays. Energy is counted as stored, and power at the
/// meter. Boundary 0 is the day's start, and boundary t + 1 the end of slot t.
/// </summary>
internal sealed class BatteryDay
{
    /// <summary>Less energy than this is rounding error.</summary>
    public const double EnergyTolerance = 1e-9;

    public BatteryDay(Strategy strategy, IReadOnlyList<Slot> slots)
    {
        (Battery, Terms, LotMw, CyclePrice) = (strategy.Battery, strategy.Terms, strategy.LotMw, strategy.CyclePrice);
        SlotHours = slots[0].Hours;
        Retention = Math.Pow(1 - Battery.Settings.SelfDischargePerHour, SlotHours);
        EndMwh = Battery.EndMwh;
        Bounds = new SlotBounds(Battery, slots, Battery.FloorMwh);
        MayLieBelowFloor = CannotKeepFloor();
        Bounds = MayLieBelowFloor ? new SlotBounds(Battery, slots, floorMwh: 0) : Bounds;
    }

    public Battery Battery { get; }

    public SlotBounds Bounds { get; }

    public PayoffTerms Terms { get; }

    public double? LotMw { get; }

    /// <summary>What a cycle must earn to be worth its share of a yearly budget. It is no cash flow.</summary>
    public double CyclePrice { get; }

    public IReadOnlyList<Slot> Slots => Bounds.Slots;

    public int SlotCount => Slots.Count;

    public double SlotHours { get; }

    /// <summary>The fraction of the charge at a slot's start that is left at its end.</summary>
    public double Retention { get; }

    public double StartMwh => Battery.StartMwh;

    /// <summary>The least that the day ends with.</summary>
    public double EndMwh { get; }

    /// <summary>How far above <see cref="EndMwh"/> it may end: just under one lot, or nothing without lots.</summary>
    public double MostRemainderMwh => LotMw is { } lot ? Math.Max(0, StoredBy(lot) - (100 * DustMwh)) : 0;

    /// <summary>
    /// It starts below the battery's floor, or must sink there. The floor then binds only at the end of a slot that
    /// sells.
    /// </summary>
    public bool MayLieBelowFloor { get; }

    /// <summary>The most that the day may store.</summary>
    public double ThroughputMwh => Battery.Settings.MaxCycles * Battery.CapacityMwh;

    /// <summary><see cref="CyclePrice"/> for 1 MWh stored.</summary>
    public double CyclePricePerMwh => CyclePrice / Battery.CapacityMwh;

    public double WindowMwh => Battery.CeilingMwh - Battery.FloorMwh;

    public double MostStoredInSlotMwh => Math.Min(StoredBy(Battery.Settings.ChargePowerMw), WindowMwh);

    public double MostReleasedInSlotMwh => Math.Min(ReleasedBy(Battery.Settings.DischargePowerMw), WindowMwh);

    /// <summary>The most that one slot can store and another release.</summary>
    public double LargestMoveMwh => Math.Min(MostStoredInSlotMwh, MostReleasedInSlotMwh);

    /// <summary>What a battery kept full would lose in the day.</summary>
    public double MostSelfDischargeMwh => SlotCount * (1 - Retention) * Battery.CeilingMwh;

    /// <summary>Less energy than this in a solver's answer is its rounding error.</summary>
    public double DustMwh => 1e-8 * LargestMoveMwh;

    public double MaxBuyMw(int slot) => Math.Max(0, Bounds.MaxBuyMw[slot].Value);

    public double MaxSellMw(int slot) => Math.Max(0, Bounds.MaxSellMw[slot].Value);

    public double MinChargeMwh(int boundary) => Bounds.MinChargeMwh[boundary].Value;

    public double MaxChargeMwh(int boundary) => Bounds.MaxChargeMwh[boundary].Value;

    /// <summary>What buying at a power for one slot stores.</summary>
    public double StoredBy(double buyMw) => buyMw * SlotHours * Battery.Settings.ChargeEfficiency;

    /// <summary>What selling at a power for one slot takes out.</summary>
    public double ReleasedBy(double sellMw) => sellMw * SlotHours / Battery.Settings.DischargeEfficiency;

    /// <summary>The charge at a slot's end, from that at its start.</summary>
    public double ChargeAfter(double chargeMwh, double buyMw, double sellMw) =>
        (Retention * chargeMwh) + StoredBy(buyMw) - ReleasedBy(sellMw);

    /// <summary>The flows with the charge that follows from them.</summary>
    public SlotFlow[] Follow(MeteredFlows flows)
    {
        var charge = StartMwh;
        var slots = new SlotFlow[SlotCount];
        for (var slot = 0; slot < SlotCount; slot++)
        {
            charge = ChargeAfter(charge, flows.BuyMw[slot], flows.SellMw[slot]);
            slots[slot] = new SlotFlow(Tidy(flows.BuyMw[slot]), Tidy(flows.SellMw[slot]), Tidy(charge));
        }

        return slots;
    }

    /// <summary>What one slot's flow pays at a price, after fees, costs and wear.</summary>
    public double Payoff(double buyMw, double sellMw, double price) =>
        (StoredBy(buyMw) * Terms.OfBuying(price)) + (ReleasedBy(sellMw) * Terms.OfSelling(price));

    /// <param name="prices">One for each slot.</param>
    public double Payoff(MeteredFlows flows, ReadOnlySpan<double> prices)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(prices.Length, SlotCount);
        var payoff = 0.0;
        for (var slot = 0; slot < SlotCount; slot++)
        {
            payoff += Payoff(flows.BuyMw[slot], flows.SellMw[slot], prices[slot]);
        }

        return payoff;
    }

    /// <summary>The payoff in each scenario.</summary>
    public double[] Payoffs(MeteredFlows flows, PriceScenarios scenarios)
    {
        var (payoffs, costs) = (new double[scenarios.Count], 0.0);
        for (var slot = 0; slot < SlotCount; slot++)
        {
            var (stored, released) = (StoredBy(flows.BuyMw[slot]), ReleasedBy(flows.SellMw[slot]));
            if (stored != 0 || released != 0)
            {
                var weight = (released * Terms.SellWeight) - (stored * Terms.BuyWeight);
                TensorPrimitives.MultiplyAdd(scenarios.InSlot(slot), weight, payoffs, payoffs);
                costs += Payoff(flows.BuyMw[slot], flows.SellMw[slot], price: 0);
            }
        }

        TensorPrimitives.Add(payoffs, costs, payoffs);
        return payoffs;
    }

    /// <summary>The energy stored, in capacities.</summary>
    public double Cycles(MeteredFlows flows) => StoredBy(flows.BuyMw.Sum()) / Battery.CapacityMwh;

    public MeteredFlows Metered(SlotVolumes volumes) =>
        new(
            Array.ConvertAll(volumes.StoredMwh, energy => energy / StoredBy(1)),
            Array.ConvertAll(volumes.ReleasedMwh, energy => energy / ReleasedBy(1))
        );

    /// <summary>
    /// Rounds to about a billionth of the battery's size, so that 0.1 + 0.2 reads 0.3. Adding zero turns −0 into 0.
    /// </summary>
    public double Tidy(double volume) => Math.Round(volume, 9 - (int)Math.Log10(Math.Max(1, WindowMwh))) + 0.0;

    private bool CannotKeepFloor()
    {
        var highest = StartMwh;
        for (var slot = 0; slot < SlotCount && highest >= Battery.FloorMwh - EnergyTolerance; slot++)
        {
            highest = Math.Min(ChargeAfter(highest, MaxBuyMw(slot), 0), Battery.CeilingMwh);
        }

        return highest < Battery.FloorMwh - EnergyTolerance;
    }
}
