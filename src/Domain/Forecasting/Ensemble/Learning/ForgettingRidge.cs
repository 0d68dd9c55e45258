using System.Buffers;
using System.Runtime.CompilerServices;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>
/// Ridge regression of one or more targets on the same inputs, in which a day's weight halves at a steady rate.
/// It keeps only the sums XᵀX and XᵀY, so a day costs the same however long the history is.
/// </summary>
internal sealed class ForgettingRidge(int inputs, int targets, double halfLifeDays, double penalty)
{
    private const int Block = Matrix.RowBlock;

    /// <summary>The inputs, and then those with the targets, each rounded up to whole blocks.</summary>
    private readonly int size = Matrix.RoundUp(inputs, Block);
    private readonly int width = Matrix.RoundUp(inputs, Block) + Matrix.RoundUp(targets, Block);

    /// <summary>The rows of [XᵀX XᵀY], without the blocks below the diagonal.</summary>
    private readonly double[] sums = new double[Start(Matrix.RoundUp(inputs, Block), inputs, targets)];

    /// <summary>Target by target.</summary>
    private readonly double[] coefficients = new double[inputs * targets];

    public IEnumerable<Array> State => [sums, coefficients];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Predict(ReadOnlySpan<double> values, int target = 0)
    {
        var own = coefficients.AsSpan(target * inputs, inputs);
        var sum = 0.0;
        for (var input = 0; input < own.Length; input++)
        {
            sum += values[input] * own[input];
        }

        return sum;
    }

    /// <param name="rows">Each has the inputs, then the targets.</param>
    public void LearnDay(double[][] rows)
    {
        var cells = new double[rows.Length * (inputs + targets)];
        for (var row = 0; row < rows.Length; row++)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(rows[row].Length, inputs + targets);
            rows[row].CopyTo(cells, row * rows[row].Length);
        }

        LearnDay(cells);
    }

    /// <param name="cells">Such rows, one after another.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LearnDay(ReadOnlySpan<double> cells)
    {
        var count = cells.Length / (inputs + targets);
        var rented = ArrayPool<double>.Shared.Rent((size + count) * width);
        var system = rented.AsSpan(0, size * width);
        var rows = rented.AsSpan(size * width, count * width);
        rows.Clear();
        for (var row = 0; row < count; row++)
        {
            var given = cells.Slice(row * (inputs + targets), inputs + targets);
            given[..inputs].CopyTo(rows[(row * width)..]);
            given[inputs..].CopyTo(rows[((row * width) + size)..]);
        }

        UpdateSums(rows, system);
        SymmetricSystem.Solve(system, size, width);
        for (var input = 0; input < inputs; input++)
        {
            for (var target = 0; target < targets; target++)
            {
                coefficients[(target * inputs) + input] = -system[(input * width) + size + target];
            }
        }

        ArrayPool<double>.Shared.Return(rented);
    }

    /// <summary>Where a block's first row starts in the sums.</summary>
    private static int Start(int first, int inputs, int targets) =>
        (first * (Matrix.RoundUp(inputs, Block) + Matrix.RoundUp(targets, Block))) - (first * (first - Block) / 2);

    /// <param name="system">Receives the new sums, with the penalty on the diagonal.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void UpdateSums(ReadOnlySpan<double> rows, Span<double> system)
    {
        var kept = Math.Pow(0.5, 1 / halfLifeDays);
        for (var first = 0; first < size; first += Block)
        {
            var length = width - first;
            var stored = sums.AsSpan(Start(first, inputs, targets), Block * length);
            var block = system[((first * width) + first)..];
            foreach (ref var lanes in Vectors.Of(stored))
            {
                lanes *= kept;
            }

            for (var row = 0; row < Block; row++)
            {
                stored.Slice(row * length, length).CopyTo(block[(row * width)..]);
            }

            if (!rows.IsEmpty)
            {
                Matrix.AddProduct(
                    rows[first..],
                    (1, width),
                    rows[first..],
                    block,
                    (Block, rows.Length / width, length),
                    width
                );
            }

            for (var row = 0; row < Block; row++)
            {
                block.Slice(row * width, length).CopyTo(stored[(row * length)..]);
                block[(row * width) + row] += first + row < inputs ? penalty : 1;
            }
        }
    }
}
