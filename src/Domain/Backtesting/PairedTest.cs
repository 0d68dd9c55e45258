using MathNet.Numerics.Distributions;

namespace SpreadDesk.Domain.Backtesting;

/// <summary>
/// The Diebold-Mariano test that two daily series have the same mean, with Newey and West's variance for serial
/// correlation and Harvey, Leybourne and Newbold's correction for small samples.
/// </summary>
/// <param name="MeanDifference">The first less the second.</param>
/// <param name="Lags">How many days of serial correlation the variance allows for.</param>
/// <param name="Statistic">Null when the difference does not vary, or there is one day.</param>
/// <param name="PValue">Two-sided, from Student's t with one degree of freedom fewer than there are days.</param>
internal sealed record PairedTest(
    double FirstMean,
    double SecondMean,
    double MeanDifference,
    int Lags,
    double? Statistic,
    double? PValue
)
{
    /// <summary>A standard error below this is rounding, which must not pass for a significant difference.</summary>
    private const double NoVariation = 1e-9;

    /// <param name="first">In time order, with at least one day.</param>
    public static PairedTest Of(IReadOnlyList<double> first, IReadOnlyList<double> second)
    {
        var count = first.Count;
        double[] differences = [.. first.Zip(second, (one, other) => one - other)];
        var mean = differences.Average();
        var lags = Math.Min((int)(4 * Math.Pow(count / 100.0, 2.0 / 9)), (count - 1) / 2);
        var horizon = lags + 1.0;
        var variance =
            Autocovariance(0) + (2 * Enumerable.Range(1, lags).Sum(lag => (1 - (lag / horizon)) * Autocovariance(lag)));
        var error = Math.Sqrt(variance / count);
        var correction = Math.Sqrt((count + 1 - (2 * horizon) + (horizon * lags / count)) / count);
        double? statistic = error > NoVariation ? correction * mean / error : null;
        return new PairedTest(
            first.Average(),
            second.Average(),
            mean,
            lags,
            statistic,
            statistic is { } t ? 2 * StudentT.CDF(0, 1, count - 1, -Math.Abs(t)) : null
        );

        double Autocovariance(int lag) =>
            differences.Zip(differences.Skip(lag), (earlier, later) => (earlier - mean) * (later - mean)).Sum() / count;
    }
}
