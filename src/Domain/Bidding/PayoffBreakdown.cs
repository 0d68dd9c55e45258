using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Bidding;

/// <summary>A payoff as sales − purchases − losses − costs, each in money.</summary>
/// <param name="Sales">The cash from the energy sold.</param>
/// <param name="Purchases">The cash paid for energy that is not lost: it is sold again, or kept.</param>
/// <param name="Losses">
/// The cash paid for the energy lost to efficiency and self-discharge, at the day's mean purchase price.
/// </param>
/// <param name="Costs">Costs, wear and fees.</param>
internal sealed record PayoffBreakdown(double Sales, double Purchases, double Losses, double Costs)
{
    public static PayoffBreakdown Of(MeteredFlows flows, BatteryDay day, double[] prices)
    {
        var (sales, paid, costs, boughtMwh, soldMwh, chargeMwh) = (0.0, 0.0, 0.0, 0.0, 0.0, day.StartMwh);
        for (var slot = 0; slot < prices.Length; slot++)
        {
            var (buyMw, sellMw) = (flows.BuyMw[slot], flows.SellMw[slot]);
            chargeMwh = day.ChargeAfter(chargeMwh, buyMw, sellMw);
            if (buyMw > 0 || sellMw > 0)
            {
                (boughtMwh, soldMwh) = (boughtMwh + (buyMw * day.SlotHours), soldMwh + (sellMw * day.SlotHours));
                paid += buyMw * day.SlotHours * prices[slot];
                sales += sellMw * day.SlotHours * prices[slot];
                costs -= day.Payoff(buyMw, sellMw, price: 0);
            }
        }

        var lostMwh = boughtMwh - soldMwh - (chargeMwh - day.StartMwh);
        var losses = boughtMwh > 0 ? paid * Math.Clamp(lostMwh / boughtMwh, 0, 1) : 0;
        return new PayoffBreakdown(sales, paid - losses, losses, costs);
    }

    public static PayoffBreakdown Mean(IReadOnlyList<PayoffBreakdown> all) =>
        new(
            all.Average(one => one.Sales),
            all.Average(one => one.Purchases),
            all.Average(one => one.Losses),
            all.Average(one => one.Costs)
        );

    public double Payoff() => Sales - Purchases - Losses - Costs;
}
