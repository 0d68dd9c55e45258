using System.Buffers;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>
/// Ridge regression of one or more targets on the same inputs, in which a day's weight halves at a steady rate.
/// It keeps only the sums XᵀX and XᵀY, so a day costs the same however long the history is.
/// </summary>
internal sealed class ForgettingRidge(int inputs, int targets, double halfLifeDays, double penalty)
{
    /// <summary>Row after row, each holding XᵀX from the diagonal rightwards and then XᵀY.</summary>
    private readonly double[] sums = new double[(inputs * (inputs + 1) / 2) + (inputs * targets)];

    /// <summary>Input by input.</summary>
    private readonly double[] coefficients = new double[inputs * targets];

    public IEnumerable<Array> State => [sums, coefficients];

    public double Predict(ReadOnlySpan<double> values, int target = 0)
    {
        var sum = 0.0;
        for (var input = 0; input < inputs; input++)
        {
            sum += values[input] * coefficients[(input * targets) + target];
        }

        return sum;
    }

    /// <param name="rows">Each has the inputs, then the targets.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LearnDay(double[][] rows)
    {
        TensorPrimitives.Multiply(sums, Math.Pow(0.5, 1 / halfLifeDays), sums);
        foreach (var row in rows)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(row.Length, inputs + targets);
            for (var input = 0; input < inputs; input++)
            {
                AddScaled(row.AsSpan(input), row[input], Row(sums, input));
            }
        }

        Solve();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(ReadOnlySpan<double> values, double factor, Span<double> sum)
    {
        var added = MemoryMarshal.Cast<double, Vector<double>>(values);
        var totals = MemoryMarshal.Cast<double, Vector<double>>(sum)[..added.Length];
        for (var index = 0; index < added.Length; index++)
        {
            totals[index] += added[index] * factor;
        }

        for (var index = added.Length * Vector<double>.Count; index < values.Length; index++)
        {
            sum[index] += values[index] * factor;
        }
    }

    /// <summary>
    /// By Gaussian elimination, which needs no pivoting as the penalty makes the matrix positive definite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve()
    {
        var reduced = ArrayPool<double>.Shared.Rent(sums.Length);
        sums.CopyTo(reduced, 0);
        for (var pivot = 0; pivot < inputs; pivot++)
        {
            var above = Row(reduced, pivot);
            var inverse = 1 / (above[0] += penalty);
            for (var below = 1; below < inputs - pivot; below++)
            {
                AddScaled(above[below..], -above[below] * inverse, Row(reduced, pivot + below));
            }
        }

        for (var input = inputs - 1; input >= 0; input--)
        {
            var row = Row(reduced, input);
            var solved = coefficients.AsSpan(input * targets, targets);
            row[^targets..].CopyTo(solved);
            for (var later = input + 1; later < inputs; later++)
            {
                AddScaled(coefficients.AsSpan(later * targets, targets), -row[later - input], solved);
            }

            TensorPrimitives.Divide(solved, row[0], solved);
        }

        ArrayPool<double>.Shared.Return(reduced);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(double[] matrix, int row) =>
        matrix.AsSpan((row * (inputs + targets)) - (row * (row - 1) / 2), inputs + targets - row);
}
