using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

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
                Lanes.AddScaled(row.AsSpan(input), row[input], Row(input));
            }
        }

        Solve();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve()
    {
        var size = Matrix.RoundUp(inputs, Matrix.RowBlock);
        var width = size + Matrix.RoundUp(targets, Matrix.RowBlock);
        var rented = ArrayPool<double>.Shared.Rent(size * width);
        var system = rented.AsSpan(0, size * width);
        system.Clear();
        for (var input = 0; input < size; input++)
        {
            var row = system.Slice(input * width, width);
            if (input < inputs)
            {
                Row(input)[..^targets].CopyTo(row[input..]);
                Row(input)[^targets..].CopyTo(row[size..]);
            }

            row[input] += input < inputs ? penalty : 1;
        }

        SymmetricSystem.Solve(system, size, width);
        for (var input = 0; input < inputs; input++)
        {
            system.Slice((input * width) + size, targets).CopyTo(coefficients.AsSpan(input * targets));
        }

        TensorPrimitives.Negate(coefficients, coefficients);
        ArrayPool<double>.Shared.Return(rented);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Row(int row) =>
        sums.AsSpan((row * (inputs + targets)) - (row * (row - 1) / 2), inputs + targets - row);
}
