using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;
using static SpreadDesk.Domain.Forecasting.Ensemble.Drivers.Curve;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>A neighbour's prices of the day before, a forecast of its prices, and its load, wind and solar.</summary>
/// <param name="market">Its place among the plan's markets.</param>
internal sealed class NeighbourReader(MarketPlan plan, int market) : SourceReader(2 + plan.Power.Length)
{
    private static readonly double[] AfterMidnight = Decay(4);

    private readonly NeighbourPriceModel model = new();

    public override IEnumerable<Array> State => base.State.Concat(model.State);

    protected override double[]?[] Curves(RegionDay day, PowerDay[][] power, bool learn)
    {
        var (today, before) = day.Neighbours[market - 1];
        var last = plan.UsesLastPrices ? before.OnClock(Series.Price) : null;
        var forecast = plan.UsesLastPrices ? model.Forecast(today, power[market], learn) : null;
        double[]?[] curves = [last, last is null ? null : forecast, .. power[market].Select(one => one.Values)];
        return Array.ConvertAll(curves, curve => day.Aligned(curve, market));
    }

    protected override SourceSignals Signals(Reading[] readings, RunningProfile prices)
    {
        var forecast = AsPriceForecast(readings[1], prices);
        return new(
            forecast?.Prices ?? [],
            [
                .. forecast?.Anomalies ?? [Zero, Zero, Zero],
                .. OfLastPrices(readings[0], prices),
                .. readings[2..].SelectMany(one => new[] { one.Anomaly, one.Change }),
            ]
        );
    }

    private static double[][] OfLastPrices(Reading last, RunningProfile prices)
    {
        if (last is not { Curve: not null, Profile.Deviation: > 0 })
        {
            return [Zero, Zero, Zero, Zero, Zero];
        }

        var (theirs, ours) = (last.Anomaly, prices.Standardised(prices.Last, prices.Mean));
        var shapeGap = last.Profile.Shape().Less(prices.Shape());
        return
        [
            theirs,
            ours,
            AfterMidnight.Times(2 * (theirs[^1] - ours[^1])),
            shapeGap.Times(2),
            ByHour(hour => 3 * Curvature(shapeGap, hour)),
        ];
    }
}
