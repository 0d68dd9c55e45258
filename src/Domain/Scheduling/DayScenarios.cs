using System.Numerics.Tensors;
using SpreadDesk.Domain.Forecasting;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>What pairs, remainders and whole dispatches pay in each of a forecast's joint scenarios.</summary>
internal sealed class DayScenarios(IDayForecast forecast, PayoffTerms terms)
{
    /// <summary>For 1 MWh.</summary>
    public double[] Of(TradePair pair) => forecast.PayoffScenarios(pair.Buy, pair.Sell, terms);

    /// <summary>
    /// For 1 MWh that is bought and never sold: what any trade from that slot loses by buying twice as much.
    /// </summary>
    public double[] OfPurchase(int slot)
    {
        var pair = new TradePair(slot, slot + 1 < forecast.Slots.Count ? slot + 1 : slot - 1);
        var doubled = forecast.PayoffScenarios(pair.Buy, pair.Sell, terms with { BuyWeight = 2 * terms.BuyWeight });
        return [.. doubled.Zip(Of(pair), (twice, once) => twice - once)];
    }

    public double ExpectedOfPurchase(int slot) => -terms.BuyWeight * forecast.Price(slot).Mean;

    /// <param name="dispatch">With at least one flow.</param>
    public double[] Of(Dispatch dispatch) =>
        Sum([
            .. dispatch.Flows.Select(flow => (Of(flow.Pair), flow.EnergyMwh)),
            .. dispatch.Remainder.Select(purchase => (OfPurchase(purchase.Slot), purchase.EnergyMwh)),
        ]);

    public static double[] Sum((double[] PayoffsPerMwh, double EnergyMwh)[] parts)
    {
        var sums = new double[parts[0].PayoffsPerMwh.Length];
        foreach (var (payoffs, energy) in parts)
        {
            TensorPrimitives.MultiplyAdd(payoffs, energy, sums, sums);
        }

        return sums;
    }
}
