using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>
/// The matrix product that a network spends its time in. Each cell is summed in one fixed order with fused
/// multiply-adds, so the result has the same bits on any processor.
/// </summary>
internal static class Matrix
{
    public const int RowBlock = 4;
    public const int ColumnBlock = 2 * Lanes;

    private const int Lanes = 8;

    /// <summary>
    /// sum += left · right, where left[row, k] lies at row·rowStep + k·innerStep and the others are row by row.
    /// </summary>
    /// <param name="sum">
    /// A whole number of <see cref="RowBlock"/> by <see cref="ColumnBlock"/> blocks, each summed in eight registers.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProduct(
        ReadOnlySpan<float> left,
        nint rowStep,
        nint innerStep,
        ReadOnlySpan<float> right,
        Span<float> sum,
        int columns
    )
    {
        var (rows, inner, width) = (sum.Length / columns, right.Length / columns, (nuint)columns);
        if (
            rows % RowBlock != 0
            || columns % ColumnBlock != 0
            || left.Length <= ((rows - 1) * rowStep) + ((inner - 1) * innerStep)
        )
        {
            throw new ArgumentException("The matrices do not fit one another or the blocks.", nameof(sum));
        }

        for (var row = 0; row < rows; row += RowBlock)
        {
            for (var column = 0; column < columns; column += ColumnBlock)
            {
                ref var low = ref sum[(row * columns) + column];
                ref var high = ref Unsafe.Add(ref low, Lanes);
                var (low0, high0) = (Vector256.LoadUnsafe(ref low), Vector256.LoadUnsafe(ref high));
                var (low1, high1) = (Vector256.LoadUnsafe(ref low, width), Vector256.LoadUnsafe(ref high, width));
                var (low2, high2) = (
                    Vector256.LoadUnsafe(ref low, 2 * width),
                    Vector256.LoadUnsafe(ref high, 2 * width)
                );
                var (low3, high3) = (
                    Vector256.LoadUnsafe(ref low, 3 * width),
                    Vector256.LoadUnsafe(ref high, 3 * width)
                );
                for (nint k = 0; k < inner; k++)
                {
                    ref var a = ref Unsafe.Add(ref MemoryMarshal.GetReference(left), (row * rowStep) + (k * innerStep));
                    ref var b = ref Unsafe.Add(ref MemoryMarshal.GetReference(right), (k * columns) + column);
                    var (lowB, highB) = (Vector256.LoadUnsafe(ref b), Vector256.LoadUnsafe(ref b, Lanes));
                    (low0, high0) = AddScaled(a, lowB, highB, low0, high0);
                    (low1, high1) = AddScaled(Unsafe.Add(ref a, rowStep), lowB, highB, low1, high1);
                    (low2, high2) = AddScaled(Unsafe.Add(ref a, 2 * rowStep), lowB, highB, low2, high2);
                    (low3, high3) = AddScaled(Unsafe.Add(ref a, 3 * rowStep), lowB, highB, low3, high3);
                }

                Store(low0, high0, ref low);
                Store(low1, high1, ref Unsafe.Add(ref low, width));
                Store(low2, high2, ref Unsafe.Add(ref low, 2 * width));
                Store(low3, high3, ref Unsafe.Add(ref low, 3 * width));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<float> Low, Vector256<float> High) AddScaled(
        float factor,
        Vector256<float> low,
        Vector256<float> high,
        Vector256<float> lowSum,
        Vector256<float> highSum
    ) =>
        (
            Vector256.FusedMultiplyAdd(Vector256.Create(factor), low, lowSum),
            Vector256.FusedMultiplyAdd(Vector256.Create(factor), high, highSum)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector256<float> low, Vector256<float> high, ref float first)
    {
        low.StoreUnsafe(ref first);
        high.StoreUnsafe(ref first, Lanes);
    }
}
