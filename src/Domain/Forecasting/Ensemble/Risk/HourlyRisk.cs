using System.Collections.Concurrent;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Risk;

/// <summary>One day's hours, from the quantile networks and the calibration as they stood before it.</summary>
internal sealed class HourlyRisk : IDayRisk
{
    private static readonly SlotPair[] Pairs = SlotPair.All(Hours);

    private readonly HourlyForecast forecast;
    private readonly QuantileNetwork[] networks;
    private readonly TailCalibration trades;
    private readonly TailCalibration prices;
    private readonly Appeal appeal;
    private readonly Position[] spreads;

    /// <summary>The spreads in the order of <see cref="Pairs"/>, then the prices.</summary>
    private readonly Knots[] plain;
    private readonly ConcurrentDictionary<(double Dear, double Cheap), Knots[]> weighted = new();

    public HourlyRisk(
        HourlyForecast forecast,
        QuantileNetwork[] networks,
        TailCalibration trades,
        TailCalibration prices
    )
    {
        (this.forecast, this.networks, this.trades, this.prices) = (forecast, networks, trades, prices);
        var point = forecast.Point.Prices;
        appeal = new Appeal(point);
        spreads = Array.ConvertAll(Pairs, pair => Position.Between(pair.Earlier, pair.Later, point));
        plain = Predict([.. spreads, .. Enumerable.Range(0, Hours).Select(Position.Price)]);

        // Skewed errors have means that are not zero. The one curve that comes closest to all of them makes expected
        // payoffs add up.
        var level = plain[^Hours..].Average(knots => KnotDistribution.MeanOf(knots));
        Means = ByHour(hour => point[hour] + level);
        for (var index = 0; index < spreads.Length; index++)
        {
            var share = KnotDistribution.MeanOf(plain[index]) / Hours;
            Means[spreads[index].Dear] += share;
            Means[spreads[index].Cheap] -= share;
        }
    }

    public double[] Means { get; }

    /// <summary>
    /// The size of each hour's error: the distance from its 10% to its 90% quantile, against that of a typical error.
    /// </summary>
    public double[] Sizes() =>
        Array.ConvertAll(plain[^Hours..], knots => (knots[^4] - knots[3]) / (2 * KnotDistribution.TypicalError[^4]));

    public Knots Error(int buy, int sell, double buyWeight, double sellWeight)
    {
        if (buy == sell)
        {
            return plain[Pairs.Length + sell].Affine(sellWeight - buyWeight, 0).WithMean(0);
        }

        var index = new SlotPair(Math.Min(buy, sell), Math.Max(buy, sell)).Index(Hours);
        var (size, sellsDear) = (Math.Max(buyWeight, sellWeight), spreads[index].Dear == sell);
        var weights = sellsDear ? (sellWeight / size, buyWeight / size) : (buyWeight / size, sellWeight / size);
        var table =
            buyWeight == sellWeight
                ? plain
                : weighted.GetOrAdd(weights, static (key, risk) => risk.Weighted(key), this);
        return table[index].Affine(sellsDear ? size : -size, 0).WithMean(0);
    }

    /// <summary>Once the day has prices, tells the calibrations how each spread and price turned out.</summary>
    public void Calibrate()
    {
        var actual = forecast.Day.Price;
        trades.Learn(
            spreads.Select(
                (spread, index) =>
                    (
                        plain[index].WithMean(spread.Value(Means)),
                        appeal.Of(spread.Dear, spread.Cheap),
                        spread.Value(actual)
                    )
            )
        );
        prices.Learn(actual.Select((price, hour) => (plain[Pairs.Length + hour].WithMean(Means[hour]), 0.0, price)));
    }

    private Knots[] Weighted((double Dear, double Cheap) weights) =>
        Predict(
            Array.ConvertAll(spreads, spread => spread with { DearWeight = weights.Dear, CheapWeight = weights.Cheap })
        );

    private Knots[] Predict(Position[] positions)
    {
        var errors = QuantileNetwork.Predict(networks, forecast.Trades, positions);
        for (var index = 0; index < errors.Length; index++)
        {
            var (dear, cheap) = (positions[index].Dear, positions[index].Cheap);
            errors[index] = (dear == cheap ? prices : trades).Apply(errors[index], appeal.Of(dear, cheap));
        }

        return errors;
    }
}
