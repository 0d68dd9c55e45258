using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>
/// The matrix product that a network spends its time in. Each cell is summed in one fixed order with fused multiply-adds,
/// so the result has the same bits at any vector width.
/// </summary>
internal static class Matrix
{
    public const int RowBlock = 8;
    public const int ColumnBlock = 16;

    /// <summary>sum += left · right, where left[row, k] lies at row·rowStep + k·innerStep and the others are row by row.</summary>
    /// <param name="sum">A whole number of <see cref="RowBlock"/> by <see cref="ColumnBlock"/> blocks.</param>
    public static void AddProduct(ReadOnlySpan<float> left, int rowStep, int innerStep, ReadOnlySpan<float> right, Span<float> sum, int columns)
    {
        var (rows, inner) = (sum.Length / columns, right.Length / columns);
        if (rows % RowBlock != 0 || columns % ColumnBlock != 0 || left.Length <= ((rows - 1) * rowStep) + ((inner - 1) * innerStep))
        {
            throw new ArgumentException("The matrices do not fit one another or the blocks.", nameof(sum));
        }

        if (Vector512.IsHardwareAccelerated)
        {
            AddBlocks(left, rowStep, innerStep, right, sum, columns);
            return;
        }

        for (var row = 0; row < rows; row++)
        {
            var cells = sum.Slice(row * columns, columns);
            for (var k = 0; k < inner; k++)
            {
                TensorPrimitives.FusedMultiplyAdd(right.Slice(k * columns, columns), left[(row * rowStep) + (k * innerStep)], cells, cells);
            }
        }
    }

    /// <summary>Keeps a block of the sum in eight registers. The caller has checked the bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddBlocks(ReadOnlySpan<float> left, nint rowStep, nint innerStep, ReadOnlySpan<float> right, Span<float> sum, int columns)
    {
        var (rows, inner, width) = (sum.Length / columns, right.Length / columns, (nuint)columns);
        for (var row = 0; row < rows; row += RowBlock)
        {
            for (var column = 0; column < columns; column += ColumnBlock)
            {
                ref var cell = ref sum[(row * columns) + column];
                var (s0, s1) = (Vector512.LoadUnsafe(ref cell), Vector512.LoadUnsafe(ref cell, width));
                var (s2, s3) = (Vector512.LoadUnsafe(ref cell, 2 * width), Vector512.LoadUnsafe(ref cell, 3 * width));
                var (s4, s5) = (Vector512.LoadUnsafe(ref cell, 4 * width), Vector512.LoadUnsafe(ref cell, 5 * width));
                var (s6, s7) = (Vector512.LoadUnsafe(ref cell, 6 * width), Vector512.LoadUnsafe(ref cell, 7 * width));
                for (nint k = 0; k < inner; k++)
                {
                    var b = Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(right), (nuint)((k * columns) + column));
                    ref var a = ref Unsafe.Add(ref MemoryMarshal.GetReference(left), (row * rowStep) + (k * innerStep));
                    ref var lower = ref Unsafe.Add(ref a, 4 * rowStep);
                    s0 = Vector512.FusedMultiplyAdd(Vector512.Create(a), b, s0);
                    s1 = Vector512.FusedMultiplyAdd(Vector512.Create(Unsafe.Add(ref a, rowStep)), b, s1);
                    s2 = Vector512.FusedMultiplyAdd(Vector512.Create(Unsafe.Add(ref a, 2 * rowStep)), b, s2);
                    s3 = Vector512.FusedMultiplyAdd(Vector512.Create(Unsafe.Add(ref a, 3 * rowStep)), b, s3);
                    s4 = Vector512.FusedMultiplyAdd(Vector512.Create(lower), b, s4);
                    s5 = Vector512.FusedMultiplyAdd(Vector512.Create(Unsafe.Add(ref lower, rowStep)), b, s5);
                    s6 = Vector512.FusedMultiplyAdd(Vector512.Create(Unsafe.Add(ref lower, 2 * rowStep)), b, s6);
                    s7 = Vector512.FusedMultiplyAdd(Vector512.Create(Unsafe.Add(ref lower, 3 * rowStep)), b, s7);
                }

                s0.StoreUnsafe(ref cell);
                s1.StoreUnsafe(ref cell, width);
                s2.StoreUnsafe(ref cell, 2 * width);
                s3.StoreUnsafe(ref cell, 3 * width);
                s4.StoreUnsafe(ref cell, 4 * width);
                s5.StoreUnsafe(ref cell, 5 * width);
                s6.StoreUnsafe(ref cell, 6 * width);
                s7.StoreUnsafe(ref cell, 7 * width);
            }
        }
    }
}
