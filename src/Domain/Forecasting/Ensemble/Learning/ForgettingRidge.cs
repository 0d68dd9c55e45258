using System.Numerics;
using System.Runtime.CompilerServices;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>
/// Ridge regression of one or more targets on the same inputs, in which a day's weight halves at a steady rate.
/// It keeps only the sums XᵀX and XᵀY, so a day costs the same however long the history is.
/// </summary>
internal sealed class ForgettingRidge(int inputs, int targets, double halfLifeDays, double penalty)
{
    /// <summary>Row i holds XᵀX from the diagonal rightwards, then XᵀY.</summary>
    private readonly double[] sums = new double[inputs * (inputs + targets)];

    public Array State => sums;

    private int Width => inputs + targets;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AgeOneDay() => System.Numerics.Tensors.TensorPrimitives.Multiply(sums, Math.Pow(0.5, 1 / halfLifeDays), sums);

    /// <param name="row">The inputs, then the targets.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<double> row, double weight = 1)
    {
        for (var input = 0; input < inputs; input++)
        {
            if (row[input] != 0)
            {
                AddScaled(row[input..Width], weight * row[input], Row(sums, input, input));
            }
        }
    }

    /// <summary>Solves by Gaussian elimination, which needs no pivoting as the penalty makes the matrix positive definite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LinearFit Fit()
    {
        var reduced = System.Buffers.ArrayPool<double>.Shared.Rent(sums.Length);
        sums.CopyTo(reduced, 0);
        for (var pivot = 0; pivot < inputs; pivot++)
        {
            var inverse = 1 / (reduced[(pivot * Width) + pivot] += penalty);
            for (var row = pivot + 1; row < inputs; row++)
            {
                AddScaled(Row(reduced, pivot, row), -reduced[(pivot * Width) + row] * inverse, Row(reduced, row, row));
            }
        }

        var coefficients = new double[inputs * targets];
        for (var row = inputs - 1; row >= 0; row--)
        {
            var solved = coefficients.AsSpan(row * targets, targets);
            var inverse = 1 / reduced[(row * Width) + row];
            AddScaled(Row(reduced, row, inputs), inverse, solved);
            for (var later = row + 1; later < inputs; later++)
            {
                AddScaled(coefficients.AsSpan(later * targets, targets), -reduced[(row * Width) + later] * inverse, solved);
            }
        }

        System.Buffers.ArrayPool<double>.Shared.Return(reduced);
        return new LinearFit(coefficients, targets);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(ReadOnlySpan<double> values, double factor, Span<double> sum)
    {
        var index = 0;
        for (; index <= values.Length - Vector<double>.Count; index += Vector<double>.Count)
        {
            (new Vector<double>(sum[index..]) + (new Vector<double>(values[index..]) * factor)).CopyTo(sum[index..]);
        }

        for (; index < values.Length; index++)
        {
            sum[index] += values[index] * factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(double[] matrix, int row, int fromColumn) => matrix.AsSpan((row * Width) + fromColumn, Width - fromColumn);
}

/// <param name="coefficients">Input by input.</param>
internal sealed class LinearFit(double[] coefficients, int targets)
{
    public double Predict(ReadOnlySpan<double> inputs, int target = 0)
    {
        var sum = 0.0;
        for (var input = 0; input < inputs.Length; input++)
        {
            sum += inputs[input] * coefficients[(input * targets) + target];
        }

        return sum;
    }
}
