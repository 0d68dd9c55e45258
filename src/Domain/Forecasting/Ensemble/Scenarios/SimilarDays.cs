using System.Runtime.CompilerServices;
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
        var level = forecast.Average();
        var deviation = forecast.Average(price => Math.Abs(price - level)) + MarketScaling.MinScale;
        return
        [
            .. Array.ConvertAll(forecast, price => (float)((price - level) / deviation)),
            (float)(2 * Math.Log(0.3 + (Math.Max(forecast.Min(), 0) / deviation))),
        ];
    }

    /// <returns>At most that many, the nearest first.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ErrorFactors[] Find(ReadOnlySpan<ErrorExample> past, double[] forecast, int count)
    {
        var (shape, ranked) = (ShapeOf(forecast), new long[Math.Min(past.Length, DaysBack)]);
        for (var age = 0; age < ranked.Length; age++)
        {
            var (other, squares) = (past[past.Length - 1 - age].Shape, 0f);
            for (var index = 0; index < shape.Length; index++)
            {
                squares += (shape[index] - other[index]) * (shape[index] - other[index]);
            }

            // The bits of a positive number sort as it does. The age in the low half settles ties.
            var distance = (float)(MathF.Sqrt(squares) + (DistancePerDayOfAge * age));
            ranked[age] = ((long)BitConverter.SingleToInt32Bits(distance) << 32) + age;
        }

        Array.Sort(ranked);
        var nearest = new ErrorFactors[Math.Min(count, ranked.Length)];
        for (var rank = 0; rank < nearest.Length; rank++)
        {
            nearest[rank] = past[past.Length - 1 - (int)ranked[rank]].Factors;
        }

        return nearest;
    }
}
