using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>
/// Corrects the mean curve by stacked regression. For each source, a ridge regression predicts the curve's error from
/// that source's signals. Those predictions are then added with weights learnt from how they did out of sample, so a
/// source that has not helped has none.
/// </summary>
internal sealed class SourceCorrection(int sources)
{
    /// <summary>The most that any source has, which the weather does. The others' last inputs stay zero.</summary>
    private const int Inputs = 33;
    private const double HalfLifeDays = 150;
    private const double Penalty = 100;
    private const double WeightHalfLifeDays = 150;
    private const double WeightRidge = 0.02;
    private const double Threshold = 0.7;
    private const double LevelDiscount = 0.75;
    private const double MaxWeight = 1.2;

    /// <summary>A day whose root mean square error is this many price scales counts half.</summary>
    private const double OutlierError = 0.7;

    private readonly ForgettingRidge[] ridges =
    [
        .. Enumerable.Range(0, sources).Select(_ => new ForgettingRidge(Inputs, 1, HalfLifeDays, Penalty)),
    ];

    private readonly NonNegativeRegression stack = new(sources, WeightHalfLifeDays);

    public int Sources => sources;

    public IEnumerable<Array> State => [.. ridges.SelectMany(ridge => ridge.State), .. stack.State];

    public double[] Correct(ClockDay day, MarketScaling scaling, double[] prices) =>
        sources == 0 ? prices : Corrected(Propose(day, scaling, prices), scaling, prices);

    /// <returns>What <see cref="Correct"/> gave before the day was learnt.</returns>
    public double[] CorrectAndLearn(ClockDay day, MarketScaling scaling, double[] prices)
    {
        if (sources == 0)
        {
            return prices;
        }

        var proposals = Propose(day, scaling, prices);
        var corrected = Corrected(proposals, scaling, prices);
        var errors = ByHour(hour => scaling.ToAsinh(day.Price[hour]) - scaling.ToAsinh(prices[hour]));
        errors = DayMeans.Discounted(errors, LevelDiscount, 1);
        var weight = 1 / Math.Sqrt(1 + (errors.Average(error => error * error) / (OutlierError * OutlierError)));
        stack.Add(
            Array.ConvertAll(proposals, proposal => DayMeans.Discounted(proposal.Change, LevelDiscount, weight)),
            DayMeans.Discounted(errors, 0, weight)
        );
        stack.Solve(new double[sources], WeightRidge, Threshold);
        foreach (var (ridge, proposal) in ridges.Zip(proposals))
        {
            if (proposal.Rows is { } rows)
            {
                DayMeans.Discount(rows, LevelDiscount);
                for (var hour = 0; hour < Hours; hour++)
                {
                    rows[hour][Inputs] = errors[hour];
                    System.Numerics.Tensors.TensorPrimitives.Multiply(rows[hour], weight, rows[hour]);
                }

                ridge.LearnDay(rows);
            }
        }

        return corrected;
    }

    /// <summary>Each row ends with room for its target.</summary>
    private static double[][] Rows(SourceSignals signals, MarketScaling scaling, double[] curve)
    {
        // A source can steepen the curve as well as shift it, as an outage does.
        var (level, tightness) = (curve.Average(), signals.Anomalies[0].Average());
        return Curve.Rows(
            [ByHour(hour => tightness * (curve[hour] - level) / 2), Rival(0), Rival(1), .. signals.Anomalies],
            Inputs + 1
        );

        double[] Rival(int index) =>
            signals.Prices.ElementAtOrDefault(index) is { } rival
                ? ByHour(hour => 3 * (scaling.ToAsinh(rival[hour]) - curve[hour]))
                : Curve.Zero;
    }

    private (double[][]? Rows, double[] Change)[] Propose(ClockDay day, MarketScaling scaling, double[] prices)
    {
        var curve = Array.ConvertAll(prices, scaling.ToAsinh);
        return [.. day.Signals.Zip(ridges, (signals, ridge) =>
            {
                var rows = signals is null ? null : Rows(signals, scaling, curve);
                return (rows, ByHour(hour => rows is null ? 0 : ridge.Predict(rows[hour].AsSpan(0, Inputs))));
            })];
    }

    private double[] Corrected(
        (double[][]? Rows, double[] Change)[] proposals,
        MarketScaling scaling,
        double[] prices
    ) =>
        ByHour(hour =>
        {
            var change = 0.0;
            for (var source = 0; source < sources; source++)
            {
                change += Math.Min(stack.Weights[source], MaxWeight) * proposals[source].Change[hour];
            }

            return change == 0 ? prices[hour] : scaling.FromAsinh(scaling.ToAsinh(prices[hour]) + change).Price;
        });
}
