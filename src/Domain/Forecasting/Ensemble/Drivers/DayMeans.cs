using System.Numerics.Tensors;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>
/// Takes a share of the day's mean out of a regression's inputs and target. The hours of a day err together, and a
/// battery earns from spreads, so the day's level should count for less than its shape.
/// </summary>
internal static class DayMeans
{
    /// <param name="rows">One for each hour; changed in place.</param>
    public static void Discount(double[][] rows, double share)
    {
        var sums = new double[rows[0].Length];
        foreach (var row in rows)
        {
            TensorPrimitives.Add(sums, row, sums);
        }

        TensorPrimitives.Multiply(sums, share / rows.Length, sums);
        foreach (var row in rows)
        {
            TensorPrimitives.Subtract(row, sums, row);
        }
    }

    public static double[] Discounted(double[] curve, double share, double factor)
    {
        var discounted = new double[curve.Length];
        TensorPrimitives.Subtract(curve, share * curve.Average(), discounted);
        TensorPrimitives.Multiply(discounted, factor, discounted);
        return discounted;
    }
}
