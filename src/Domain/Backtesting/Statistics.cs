using MathNet.Numerics.Statistics;

namespace SpreadDesk.Domain.Backtesting;

/// <summary>Figures that are null, never NaN, when there is too little to compute them from.</summary>
internal static class Statistics
{
    public static double? Per(this double total, double count) => count > 0 ? total / count : null;

    public static double? StandardError(IReadOnlyList<double> values) =>
        values.Count > 1 ? values.StandardDeviation() / Math.Sqrt(values.Count) : null;
}
