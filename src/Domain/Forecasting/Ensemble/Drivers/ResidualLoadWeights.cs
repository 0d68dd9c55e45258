using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>
/// How much each load, wind and solar series, here or next door, counts in the residual load that sets this market's
/// price. The weights come from a regression of the price's departures from its recent profile on those of the series.
/// </summary>
internal sealed class ResidualLoadWeights
{
    private const double HalfLifeDays = 170;
    private const double ProfileRate = 0.045;
    private const double LevelDiscount = 0.65;
    private const double Ridge = 0.003;
    private const double EarlyDays = 3;
    private const double Smoothing = 0.1;

    /// <summary>In price scales: how far from the centre a price may enter the profile.</summary>
    private const double WinsorLimit = 6;

    /// <summary>A day whose root mean square departure is this many price scales counts half.</summary>
    private const double OutlierMove = 1.4;

    private readonly double[] signs;
    private readonly double[] plain;
    private readonly bool isLearnt;
    private readonly NonNegativeRegression regression;
    private readonly RunningProfile prices = new(ProfileRate);
    private readonly RunningProfile[] series;
    private readonly double[] offset = [0];

    /// <param name="signs">1 for a load, and −1 for wind or solar.</param>
    /// <param name="plain">The weights of the market's own residual load: 1 for its series in MW, otherwise 0.</param>
    /// <param name="isLearnt">Otherwise the weights stay the plain ones.</param>
    public ResidualLoadWeights(double[] signs, double[] plain, bool isLearnt)
    {
        (this.signs, this.plain, this.isLearnt, Weights) = (signs, plain, isLearnt, [.. plain]);
        regression = new NonNegativeRegression(signs.Length, HalfLifeDays);
        series = Array.ConvertAll(signs, _ => new RunningProfile(ProfileRate));
    }

    public double[] Weights { get; }

    /// <summary>Added to the load, so that a change of weights does not move the level (chain linking).</summary>
    public double Offset => offset[0];

    public IEnumerable<Array> State =>
        [Weights, offset, .. regression.State, .. prices.State, .. series.SelectMany(one => one.State)];

    /// <summary>Stands in for a series on a day that lacks it.</summary>
    public double[] Usual(int index) => series[index].Mean;

    /// <param name="curves">Null where the day lacks a series.</param>
    public void Learn(double[]?[] curves, double[] price, MarketScaling scaling)
    {
        var limit = WinsorLimit * scaling.PriceScale;
        if (prices.Days > 0 && isLearnt)
        {
            var target = ByHour(hour => scaling.ToAsinh(price[hour]) - scaling.ToAsinh(prices.Mean[hour]));
            target = DayMeans.Discounted(target, LevelDiscount, 1);
            var weight = 1 / Math.Sqrt(1 + (target.Average(value => value * value) / (OutlierMove * OutlierMove)));
            regression.Add(
                [.. curves.Select((curve, index) => Departures(curve, index, weight))],
                DayMeans.Discounted(target, 0, weight)
            );
            Reweigh();
        }

        prices.Add(ByHour(hour => Math.Clamp(price[hour], scaling.PriceCentre - limit, scaling.PriceCentre + limit)));
        for (var index = 0; index < curves.Length; index++)
        {
            if (curves[index] is { } curve)
            {
                series[index].Add(curve);
            }
        }
    }

    private double[] Departures(double[]? curve, int index, double weight) =>
        curve is null || series[index].Days == 0
            ? new double[Hours]
            : DayMeans.Discounted(
                ByHour(hour => curve[hour] - series[index].Mean[hour]),
                LevelDiscount,
                signs[index] * weight
            );

    private void Reweigh()
    {
        // The regression shrinks towards the plain residual load, at the slope that this has by itself.
        var plainSquares = regression.SumOfSquares(plain);
        var slope = plainSquares > 0 ? Math.Max(regression.Covariation(plain) / plainSquares, 0) : 0;
        regression.Solve(
            Array.ConvertAll(plain, weight => weight * slope),
            Ridge + (EarlyDays / prices.Days),
            threshold: 0
        );
        var squares = regression.SumOfSquares(regression.Weights);
        if (squares <= 0)
        {
            return;
        }

        // Only the ratios matter, so the sum is scaled to vary as much as the plain one, if there is one.
        var scale = plainSquares > 0 ? Math.Sqrt(plainSquares / squares) : 1;
        for (var index = 0; index < Weights.Length; index++)
        {
            var change = Smoothing * ((scale * regression.Weights[index]) - Weights[index]);
            Weights[index] += change;
            offset[0] -= change * signs[index] * series[index].Mean.Average();
        }
    }
}
