using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Bidding.Search;

/// <summary>
/// What a slot's volume does to the charge and what it pays, for MW that are positive where they buy.
/// </summary>
internal sealed class SlotTerms
{
    private readonly double startMwh;
    private readonly double releasedPerMw;
    private readonly double buyCostPerMw;
    private readonly double sellCostPerMw;

    /// <summary>Retention to the power −(slot + 1).</summary>
    private readonly double[] growth;

    public SlotTerms(BatteryDay day)
    {
        (Hours, LotMw, startMwh) = (day.SlotHours, day.LotMw, day.StartMwh);
        (StoredPerMw, releasedPerMw) = (day.StoredBy(1), day.ReleasedBy(1));
        buyCostPerMw = (day.CyclePricePerMwh * StoredPerMw) - day.Payoff(buyMw: 1, sellMw: 0, price: 0);
        sellCostPerMw = -day.Payoff(buyMw: 0, sellMw: 1, price: 0);
        growth = [.. Enumerable.Range(1, day.SlotCount).Select(slots => Math.Pow(day.Retention, -slots))];
        (DustMwh, ToleranceMwh) = (1e-11 * day.Battery.CapacityMwh, 5e-9 * Math.Max(1, day.Battery.CapacityMwh));
    }

    public double Hours { get; }

    public double? LotMw { get; }

    public double StoredPerMw { get; }

    /// <summary>Less than this is the searches' own rounding error.</summary>
    public double DustMwh { get; }

    /// <summary>Less than this is the rounding error of a solver's schedule.</summary>
    public double ToleranceMwh { get; }

    /// <summary>
    /// What a volume adds to the level. The level at the end of slot t is charge / retention^(t + 1) less the starting
    /// charge, so self-discharge leaves it unchanged and it is a plain sum over the slots so far.
    /// </summary>
    public double Level(int slot, double netMw) => netMw * (netMw > 0 ? StoredPerMw : releasedPerMw) * growth[slot];

    /// <summary>The level of a charge at a slot's end.</summary>
    public double LevelOf(int slot, double chargeMwh) => (chargeMwh * growth[slot]) - startMwh;

    /// <summary>A power cut down to whole lots, forgiving its rounding error.</summary>
    public double InLots(double mw) => LotMw is { } lot ? Math.Floor((mw / lot) + 1e-7) * lot : mw;

    /// <summary>After fees, costs, wear and the price of cycles.</summary>
    public double Payoff(double netMw, double price) =>
        -netMw * ((Hours * price) + (netMw > 0 ? buyCostPerMw : -sellCostPerMw));

    /// <inheritdoc cref="Payoff(double, double)"/>
    public double Payoff(double[] netMw, double[] prices)
    {
        var payoff = 0.0;
        for (var slot = 0; slot < netMw.Length; slot++)
        {
            payoff += Payoff(netMw[slot], prices[slot]);
        }

        return payoff;
    }

    /// <summary>Fees, costs, wear and the price of cycles.</summary>
    public double Costs(double[] netMw)
    {
        var costs = 0.0;
        foreach (var mw in netMw)
        {
            costs -= Payoff(mw, price: 0);
        }

        return costs;
    }
}
