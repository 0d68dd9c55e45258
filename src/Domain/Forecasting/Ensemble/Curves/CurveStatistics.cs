using System.Runtime.CompilerServices;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// In place of LINQ's, which a new process runs unoptimised for much of its first walk, at many times the cost.
/// </summary>
internal static class CurveStatistics
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Mean(this double[] curve)
    {
        var sum = 0.0;
        foreach (var value in curve)
        {
            sum += value;
        }

        return sum / curve.Length;
    }

    /// <summary>The mean absolute deviation from a centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double MeanDistance(this double[] curve, double centre)
    {
        var sum = 0.0;
        foreach (var value in curve)
        {
            sum += Math.Abs(value - centre);
        }

        return sum / curve.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Lowest, double Highest) Range(this double[] curve)
    {
        var (lowest, highest) = (curve[0], curve[0]);
        foreach (var value in curve)
        {
            (lowest, highest) = (double.MinNative(lowest, value), double.MaxNative(highest, value));
        }

        return (lowest, highest);
    }
}
