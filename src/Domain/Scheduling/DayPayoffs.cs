using System.Numerics.Tensors;
using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Forecasting;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>
/// What a dispatch pays under a forecast. On price curves that follows from the slots' volumes alone. A model that
/// forecasts each spread on its own prices each trade apart, so there the pairing counts too.
/// </summary>
internal sealed class DayPayoffs(IDayForecast forecast, BatteryDay day)
{
    private readonly PayoffTerms terms = day.Terms;

    public bool DependsOnPairing => forecast.Scenarios is null;

    public double[] MeanPrices { get; } =
        forecast.Scenarios?.MeanCurve.ToArray()
        ?? [.. Enumerable.Range(0, day.SlotCount).Select(slot => forecast.Price(slot).Mean)];

    /// <summary>For 1 MWh, in each scenario.</summary>
    public double[] Of(TradePair pair) => forecast.PayoffScenarios(pair.Buy, pair.Sell, terms);

    /// <summary>In each scenario.</summary>
    public double[] Of(Leg leg) => Array.ConvertAll(Prices(leg.Slot), price => leg.Payoff(terms, price));

    /// <summary>In each scenario.</summary>
    public double[] Of(Dispatch dispatch)
    {
        if (forecast.Scenarios is { } curves)
        {
            return day.Payoffs(day.Metered(dispatch.Volumes(day.SlotCount)), curves);
        }

        return dispatch.IsIdle
            ? [0]
            : Sum([
                .. dispatch.Trades.Select(trade => (Of(trade.Pair), trade.EnergyMwh)),
                .. dispatch.Unpaired.Select(leg => (Of(leg), 1.0)),
            ]);
    }

    public double Expected(Dispatch dispatch) =>
        dispatch.Trades.Sum(trade => trade.EnergyMwh * forecast.ExpectedPayoff(trade.Pair.Buy, trade.Pair.Sell, terms))
        + dispatch.Unpaired.Sum(leg => leg.Payoff(terms, MeanPrices[leg.Slot]));

    /// <summary>What 1 MWh on a pair is expected to pay beyond what the mean prices of its slots say.</summary>
    public double PairingPremium(TradePair pair) =>
        forecast.ExpectedPayoff(pair.Buy, pair.Sell, terms) - terms.Payoff(MeanPrices[pair.Buy], MeanPrices[pair.Sell]);

    public PayoffRisk Risk(Dispatch dispatch, double tailProbability) =>
        dispatch.IsIdle
            ? PayoffRisk.None
            : PayoffRisk.Of(new SampleDistribution(Of(dispatch)), tailProbability) with
            {
                ExpectedPayoff = Expected(dispatch),
            };

    public static double[] Sum((double[] Payoffs, double Weight)[] parts)
    {
        var sums = new double[parts[0].Payoffs.Length];
        foreach (var (payoffs, weight) in parts)
        {
            TensorPrimitives.MultiplyAdd(payoffs, weight, sums, sums);
        }

        return sums;
    }

    /// <summary>Without curves, a price is what a trade from its slot loses by buying 1 MWh more.</summary>
    private double[] Prices(int slot)
    {
        if (forecast.Scenarios is { } curves)
        {
            return curves.InSlot(slot).ToArray();
        }

        var pair = new TradePair(slot, slot + 1 < day.SlotCount ? slot + 1 : slot - 1);
        var dearer = forecast.PayoffScenarios(pair.Buy, pair.Sell, terms with { BuyWeight = terms.BuyWeight + 1 });
        return [.. Of(pair).Zip(dearer, (payoff, less) => payoff - less)];
    }
}
