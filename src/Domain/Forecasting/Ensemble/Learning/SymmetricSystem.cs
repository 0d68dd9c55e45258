using System.Runtime.CompilerServices;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>
/// Solves A·X = B for a symmetric positive definite A by Gaussian elimination, which then needs no pivoting. It takes
/// a block of rows at a time, so that most of the work is a <see cref="Matrix"/> product.
/// </summary>
internal static class SymmetricSystem
{
    private const int Block = Matrix.RowBlock;

    /// <param name="rows">Those of [A B], of which only A's upper triangle counts. B is overwritten with −X.</param>
    /// <param name="size">A's rows, in whole blocks.</param>
    /// <param name="width">The columns of A and B together, in whole blocks.</param>
    public static void Solve(Span<double> rows, int size, int width)
    {
        Span<double> inverses = stackalloc double[size];
        Eliminate(rows, inverses, width);
        Substitute(rows, inverses, width);
    }

    /// <param name="inverses">Receives −1 over each pivot.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Eliminate(Span<double> rows, Span<double> inverses, int width)
    {
        Span<double> factors = stackalloc double[inverses.Length * Block];
        for (var first = 0; first < inverses.Length; first += Block)
        {
            factors[..(first * Block)].Clear();
            for (var above = 0; above < first; above++)
            {
                Vectors.AddScaled(
                    rows.Slice((above * width) + first, Block),
                    inverses[above],
                    factors[(above * Block)..]
                );
            }

            var block = rows[((first * width) + first)..];
            Matrix.AddProduct<double>(factors, (1, Block), rows[first..], block, (Block, first, width - first), width);
            for (var pivot = 0; pivot < Block; pivot++)
            {
                var row = block.Slice(pivot * width, width - first);
                var inverse = inverses[first + pivot] = -1 / row[pivot];
                for (var below = pivot + 1; below < Block; below++)
                {
                    Vectors.AddScaled(row, row[below] * inverse, block[(below * width)..]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Substitute(Span<double> rows, ReadOnlySpan<double> inverses, int width)
    {
        var (size, targets) = (inverses.Length, width - inverses.Length);
        for (var end = size; end > 0; end -= Block)
        {
            var block = rows[((end - Block) * width)..];
            if (end < size)
            {
                var solved = rows[((end * width) + size)..];
                Matrix.AddProduct<double>(
                    block[end..],
                    (width, 1),
                    solved,
                    block[size..],
                    (Block, size - end, targets),
                    width
                );
            }

            for (var row = end - 1; row >= end - Block; row--)
            {
                var own = rows.Slice((row * width) + size, targets);
                for (var later = row + 1; later < end; later++)
                {
                    Vectors.AddScaled(rows.Slice((later * width) + size, targets), rows[(row * width) + later], own);
                }

                foreach (ref var lanes in Vectors.Of(own))
                {
                    lanes *= inverses[row];
                }
            }
        }
    }
}
