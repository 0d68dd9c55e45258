using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Four = System.Runtime.Intrinsics.Vector256<double>;

namespace SpreadDesk.Domain.Distributions;

/// <summary>
/// Batcher's sorting network on vectors of four. It has no branch that depends on the values, which makes it several
/// times as fast as the library's sort on a few hundred numbers, the size of a day's scenarios.
/// </summary>
[SkipLocalsInit]
internal static class BitonicSort
{
    private const int MostValues = 4096;

    /// <summary>Into rising order, with any NaN first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort(Span<double> values)
    {
        if (!Vector256.IsHardwareAccelerated || values.Length is 0 or > MostValues)
        {
            values.Sort();
            return;
        }

        Span<Four> vectors = stackalloc Four[(values.Length + 3) / 4];
        var padded = MemoryMarshal.Cast<Four, double>(vectors);
        vectors[^1] = Vector256.Create(double.PositiveInfinity);
        values.CopyTo(padded);
        var isNaN = Four.Zero;
        foreach (ref var vector in vectors)
        {
            isNaN |= Vector256.IsNaN(vector);
            var pairs = OrderNeighbours(vector);
            vector = OrderNeighbours(OrderHalves(pairs, Reversed(pairs)));
        }

        if (isNaN.AsInt64() != Vector256<long>.Zero)
        {
            values.Sort();
            return;
        }

        for (var run = 1; run < vectors.Length; run *= 2)
        {
            MergeRuns(vectors, run);
        }

        padded[..values.Length].CopyTo(values);
    }

    /// <summary>Merges sorted runs of that many vectors in pairs. Places beyond the end count as infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MergeRuns(Span<Four> vectors, int run)
    {
        for (var high = run; high < vectors.Length; high = (high + 1) | run)
        {
            var low = high ^ ((2 * run) - 1);
            var (one, other) = (vectors[low], Reversed(vectors[high]));
            (vectors[low], vectors[high]) = (
                Vector256.MinNative(one, other),
                Reversed(Vector256.MaxNative(other, one))
            );
        }

        for (var gap = run / 2; gap > 0; gap /= 2)
        {
            for (var high = gap; high < vectors.Length; high = (high + 1) | gap)
            {
                var (one, other) = (vectors[high - gap], vectors[high]);
                (vectors[high - gap], vectors[high]) = (
                    Vector256.MinNative(one, other),
                    Vector256.MaxNative(other, one)
                );
            }
        }

        foreach (ref var vector in vectors)
        {
            vector = OrderNeighbours(OrderHalves(vector, Vector256.Shuffle(vector, Vector256.Create(2, 3, 0, 1))));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four Reversed(Four vector) => Vector256.Shuffle(vector, Vector256.Create(3, 2, 1, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four OrderNeighbours(Four vector) =>
        Order(vector, Vector256.Shuffle(vector, Vector256.Create(1, 0, 3, 2)), Vector256.Create(-1, 0, -1, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four OrderHalves(Four vector, Four partners) =>
        Order(vector, partners, Vector256.Create(-1, -1, 0, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Four Order(Four vector, Four partners, Vector256<long> takesLower) =>
        Vector256.ConditionalSelect(
            takesLower.AsDouble(),
            Vector256.MinNative(vector, partners),
            Vector256.MaxNative(vector, partners)
        );
}
