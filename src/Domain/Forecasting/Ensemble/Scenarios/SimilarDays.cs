using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;

/// <summary>The nearest neighbours of a day's forecast among those of the last two years.</summary>
internal static class SimilarDays
{
    private const int DaysBack = 730;
    private const double DistancePerDayOfAge = 0.001;

    /// <summary>The standardised curve, and then how far its lowest hour lies above zero.</summary>
    public static float[] ShapeOf(double[] forecast)
    {
        var level = forecast.Mean();
        var deviation = forecast.MeanDistance(level) + MarketScaling.MinScale;
        return
        [
            .. Array.ConvertAll(forecast, price => (float)((price - level) / deviation)),
            (float)(2 * Math.Log(0.3 + (Math.Max(forecast.Range().Lowest, 0) / deviation))),
        ];
    }

    /// <returns>At most that many, the nearest first.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ErrorFactors[] Find(ReadOnlySpan<ErrorExample> past, double[] forecast, int count)
    {
        var shape = ShapeOf(forecast);
        Span<double> ranked = stackalloc double[Math.Min(past.Length, DaysBack)];
        for (var age = 0; age < ranked.Length; age++)
        {
            var (other, lanes) = (past[past.Length - 1 - age].Shape, Vector128<float>.Zero);
            for (var hour = 0; hour < ClockDay.Hours; hour += Vector128<float>.Count)
            {
                var gap = Vector128.Create(shape, hour) - Vector128.Create(other, hour);
                lanes += gap * gap;
            }

            // One sort key holds the distance in millionths and, as its remainder, the age.
            var squares =
                lanes[0] + lanes[1] + lanes[2] + lanes[3] + ((shape[^1] - other[^1]) * (shape[^1] - other[^1]));
            ranked[age] = (Math.Floor(1e6 * (MathF.Sqrt(squares) + (DistancePerDayOfAge * age))) * DaysBack) + age;
        }

        BitonicSort.Sort(ranked);
        var nearest = new ErrorFactors[Math.Min(count, ranked.Length)];
        for (var rank = 0; rank < nearest.Length; rank++)
        {
            nearest[rank] = past[past.Length - 1 - (int)((long)ranked[rank] % DaysBack)].Factors;
        }

        return nearest;
    }
}
