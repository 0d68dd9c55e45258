using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>Arithmetic on short rows, inlined: calling the tensor library would cost more than the work.</summary>
internal static class Vectors
{
    /// <summary>The whole vectors that the values hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<T>> Of<T>(Span<T> values)
        where T : struct => MemoryMarshal.Cast<T, Vector<T>>(values);

    /// <summary>sum += factor · values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled<T>(ReadOnlySpan<T> values, T factor, Span<T> sum)
        where T : struct, INumber<T>
    {
        var added = MemoryMarshal.Cast<T, Vector<T>>(values);
        var totals = Of(sum)[..added.Length];
        for (var index = 0; index < added.Length; index++)
        {
            totals[index] += added[index] * factor;
        }

        for (var index = added.Length * Vector<T>.Count; index < values.Length; index++)
        {
            sum[index] += values[index] * factor;
        }
    }

    /// <summary>values += constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(double constant, Span<double> values)
    {
        foreach (ref var lanes in Of(values))
        {
            lanes += new Vector<double>(constant);
        }

        foreach (ref var value in values[^(values.Length % Vector<double>.Count)..])
        {
            value += constant;
        }
    }

    /// <summary>Writes the sum of a matrix's rows, which are whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SumRows(Span<float> rows, Span<float> sum)
    {
        var cells = Of(rows);
        var totals = Of(sum);
        for (var column = 0; column < totals.Length; column++)
        {
            var total = Vector<float>.Zero;
            for (var cell = column; cell < cells.Length; cell += totals.Length)
            {
                total += cells[cell];
            }

            totals[column] = total;
        }
    }
}
