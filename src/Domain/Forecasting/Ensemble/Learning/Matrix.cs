using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>
/// The matrix product that networks and regressions spend their time in, in single or double precision. Each cell is
/// summed in one fixed order with fused multiply-adds, so the result has the same bits at any vector width.
/// </summary>
internal static class Matrix
{
    public const int RowBlock = 8;

    /// <summary>The numbers in 512 bits.</summary>
    public static int ColumnBlock<T>()
        where T : unmanaged => Vector512<T>.Count;

    public static int RoundUp(int count, int block) => (count + block - 1) / block * block;

    /// <summary>sum += left · right.</summary>
    /// <param name="leftSteps">left[row, k] lies at row·Row + k·Inner, so (1, n) reads a matrix transposed.</param>
    /// <param name="size">Of whole <see cref="RowBlock"/>s and <see cref="ColumnBlock"/>s.</param>
    /// <param name="stride">From one row to the next, in the right matrix and in the sum.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProduct<T>(
        ReadOnlySpan<T> left,
        (int Row, int Inner) leftSteps,
        ReadOnlySpan<T> right,
        Span<T> sum,
        (int Rows, int Inner, int Columns) size,
        int stride
    )
        where T : unmanaged
    {
        var (rows, inner, columns) = size;
        if (rows == 0 || inner == 0)
        {
            return;
        }

        if (
            (rows | inner | columns | stride | leftSteps.Row | leftSteps.Inner) < 0
            || rows % RowBlock != 0
            || columns % ColumnBlock<T>() != 0
            || left.Length <= ((rows - 1) * leftSteps.Row) + ((inner - 1) * leftSteps.Inner)
            || right.Length < ((inner - 1) * stride) + columns
            || sum.Length < ((rows - 1) * stride) + columns
        )
        {
            throw new ArgumentException("The matrices do not fit one another or the blocks.", nameof(size));
        }

        var lanes = Vector512.IsHardwareAccelerated ? Vector512<T>.Count : Vector<T>.Count;
        for (var row = 0; row < rows; row += RowBlock)
        {
            for (var column = 0; column < columns; column += lanes)
            {
                ref var a = ref Unsafe.Add(ref MemoryMarshal.GetReference(left), row * leftSteps.Row);
                ref var b = ref Unsafe.Add(ref MemoryMarshal.GetReference(right), column);
                ref var c = ref sum[(row * stride) + column];
                if (Vector512.IsHardwareAccelerated)
                {
                    AddBlock<T, Vector512<T>>(ref a, leftSteps.Row, leftSteps.Inner, ref b, ref c, stride, inner);
                }
                else
                {
                    AddBlock<T, Vector<T>>(ref a, leftSteps.Row, leftSteps.Inner, ref b, ref c, stride, inner);
                }
            }
        }
    }

    /// <summary>Eight rows by one vector, summed in eight registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void AddBlock<T, TVector>(
        ref T left,
        nint rowStep,
        nint innerStep,
        ref T right,
        ref T sum,
        nint stride,
        nint inner
    )
        where TVector : struct
    {
        var (c0, c1, c2, c3) = (At(ref sum, 0), At(ref sum, stride), At(ref sum, 2 * stride), At(ref sum, 3 * stride));
        var (c4, c5) = (At(ref sum, 4 * stride), At(ref sum, 5 * stride));
        var (c6, c7) = (At(ref sum, 6 * stride), At(ref sum, 7 * stride));
        var (twoRows, threeRows, fourRows) = (2 * rowStep, 3 * rowStep, 4 * rowStep);
        for (nint k = 0, down = 0, along = 0; k < inner; k++, down += stride, along += innerStep)
        {
            var b = At(ref right, down);
            ref var upper = ref Unsafe.Add(ref left, along);
            ref var lower = ref Unsafe.Add(ref upper, fourRows);
            c0 = MultiplyAdd(ref upper, b, c0);
            c1 = MultiplyAdd(ref Unsafe.Add(ref upper, rowStep), b, c1);
            c2 = MultiplyAdd(ref Unsafe.Add(ref upper, twoRows), b, c2);
            c3 = MultiplyAdd(ref Unsafe.Add(ref upper, threeRows), b, c3);
            c4 = MultiplyAdd(ref lower, b, c4);
            c5 = MultiplyAdd(ref Unsafe.Add(ref lower, rowStep), b, c5);
            c6 = MultiplyAdd(ref Unsafe.Add(ref lower, twoRows), b, c6);
            c7 = MultiplyAdd(ref Unsafe.Add(ref lower, threeRows), b, c7);
        }

        At(ref sum, 0) = c0;
        At(ref sum, stride) = c1;
        At(ref sum, 2 * stride) = c2;
        At(ref sum, 3 * stride) = c3;
        At(ref sum, 4 * stride) = c4;
        At(ref sum, 5 * stride) = c5;
        At(ref sum, 6 * stride) = c6;
        At(ref sum, 7 * stride) = c7;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static ref TVector At(ref T first, nint index) => ref Unsafe.As<T, TVector>(ref Unsafe.Add(ref first, index));
    }

    /// <summary>factor·values + sum. Each pair of types is compiled apart, so the type tests are free.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector MultiplyAdd<T, TVector>(ref T factor, TVector values, TVector sum)
        where TVector : struct
    {
        if (typeof(TVector) == typeof(Vector512<float>))
        {
            var a = Vector512.Create(Unsafe.As<T, float>(ref factor));
            return From(Vector512.FusedMultiplyAdd(To<Vector512<float>>(values), a, To<Vector512<float>>(sum)));
        }

        if (typeof(TVector) == typeof(Vector512<double>))
        {
            var a = Vector512.Create(Unsafe.As<T, double>(ref factor));
            return From(Vector512.FusedMultiplyAdd(To<Vector512<double>>(values), a, To<Vector512<double>>(sum)));
        }

        if (typeof(TVector) == typeof(Vector<float>))
        {
            var a = Vector.Create(Unsafe.As<T, float>(ref factor));
            return From(Vector.FusedMultiplyAdd(To<Vector<float>>(values), a, To<Vector<float>>(sum)));
        }

        var b = Vector.Create(Unsafe.As<T, double>(ref factor));
        return From(Vector.FusedMultiplyAdd(To<Vector<double>>(values), b, To<Vector<double>>(sum)));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static TOther To<TOther>(TVector vector) => Unsafe.BitCast<TVector, TOther>(vector);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static TVector From<TOther>(TOther vector) => Unsafe.BitCast<TOther, TVector>(vector);
    }
}
