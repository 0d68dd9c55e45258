using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>A day's load, wind and solar on the clock, each a weighted sum of series that starts at zero.</summary>
internal sealed class PowerCurves
{
    private readonly double[][] sums = [new double[Hours], new double[Hours], new double[Hours]];
    private readonly double[] ownWeights = new double[3];

    public static IReadOnlyList<Series> Kinds { get; } = [Series.Load, Series.Wind, Series.Solar];

    public double[] this[Series series] => sums[IndexOf(series)];

    /// <summary>The weight in a sum of the market's own stored series; zero where that is not part of it.</summary>
    public double OwnWeight(Series series) => ownWeights[IndexOf(series)];

    public void Add(Series series, double weight, double[] curve, bool isOwnStored)
    {
        var sum = this[series];
        for (var hour = 0; hour < Hours; hour++)
        {
            sum[hour] += weight * curve[hour];
        }

        ownWeights[IndexOf(series)] += isOwnStored ? weight : 0;
    }

    private static int IndexOf(Series series) =>
        series == Series.Load ? 0
        : series == Series.Wind ? 1
        : series == Series.Solar ? 2
        : throw new ArgumentOutOfRangeException(nameof(series));
}
