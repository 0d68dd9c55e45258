using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;

/// <summary>
/// Price curves on the 24-hour clock while they are being made. Sums run in four lanes on any processor, so that their
/// bits do not depend on it.
/// </summary>
internal sealed class ClockScenarios(int slots)
{
    /// <summary>A multiple of four.</summary>
    public const int Count = 500;

    /// <summary>For each slot, its price in every scenario.</summary>
    public double[][] BySlot { get; } = [.. Enumerable.Range(0, slots).Select(_ => new double[Count])];

    public double[] Means() => Array.ConvertAll(BySlot, Mean);

    /// <summary>Each slot's mean absolute deviation.</summary>
    public double[] Deviations() => Array.ConvertAll(BySlot, Deviation);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyCurve(int scenario, double[] curve)
    {
        for (var slot = 0; slot < slots; slot++)
        {
            curve[slot] = BySlot[slot][scenario];
        }
    }

    /// <summary>Σ weight·price in each scenario.</summary>
    public double[] Payoffs(double[] weights)
    {
        var payoffs = new double[Count];
        for (var slot = 0; slot < slots; slot++)
        {
            if (weights[slot] != 0)
            {
                AddScaled(BySlot[slot], weights[slot], payoffs);
            }
        }

        return payoffs;
    }

    /// <summary>
    /// The curves on the day's real slots, rounded to cents as they are published. The second pass of a repeated clock
    /// hour has the mean of the first, and errors halfway between those of the first and of the hour after.
    /// </summary>
    public PriceScenarios Publish(IReadOnlyList<Slot> realSlots)
    {
        var (seen, published) = (new bool[slots], new double[realSlots.Count][]);
        for (var slot = 0; slot < published.Length; slot++)
        {
            var place = realSlots[slot].ClockIndex;
            var prices = published[slot] = [.. BySlot[place]];
            if (seen[place])
            {
                var next = BySlot[(place + (slots / ClockDay.Hours)) % slots];
                var step = Mean(next) - Mean(prices);
                for (var index = 0; index < Count; index++)
                {
                    prices[index] += (next[index] - prices[index] - step) / 2;
                }
            }

            seen[place] = true;
            for (var index = 0; index < Count; index++)
            {
                prices[index] = (Math.Round(100 * prices[index]) / 100) + 0.0;
            }
        }

        return new PriceScenarios(published);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(double[] values, double factor, double[] sum) =>
        Vectors.AddScaled(values, factor, sum);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Mean(double[] values)
    {
        var sum = Vector256<double>.Zero;
        foreach (var lanes in Lanes(values))
        {
            sum += lanes;
        }

        return Total(sum) / Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double MeanProduct(double[] one, double[] other)
    {
        var sum = Vector256<double>.Zero;
        for (var index = 0; index < Count; index += 4)
        {
            sum += Vector256.Create(one, index) * Vector256.Create(other, index);
        }

        return Total(sum) / Count;
    }

    /// <summary>The share of scenarios in which one − other is below a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double ShareBelow(double[] one, double[] other, double value)
    {
        var (count, limit) = (Vector256<long>.Zero, Vector256.Create(value));
        for (var index = 0; index < Count; index += 4)
        {
            count -= Vector256.LessThan(Vector256.Create(one, index) - Vector256.Create(other, index), limit).AsInt64();
        }

        return (double)Vector256.Sum(count) / Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Deviation(double[] values)
    {
        var (sum, mean) = (Vector256<double>.Zero, Vector256.Create(Mean(values)));
        foreach (var lanes in Lanes(values))
        {
            sum += Vector256.Abs(lanes - mean);
        }

        return Total(sum) / Count;
    }

    private static ReadOnlySpan<Vector256<double>> Lanes(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector256<double>>(values);

    private static double Total(Vector256<double> sum) => sum[0] + sum[1] + sum[2] + sum[3];
}
