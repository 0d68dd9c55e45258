using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>A last layer with one output, inputs · w + bias, which starts by answering 0.</summary>
[SkipLocalsInit]
internal sealed class SingleOutputLayer(int inputCount, SeededRandom random) : ILayer
{
    public int Width => 1;

    public Weights Weights { get; } = new(inputCount + 1, drawn: 0, reach: 0, random);

    /// <summary>Sums in eight lanes on any processor, so that the bits do not depend on it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(Span<float> inputs, Span<float> outputs, bool learning)
    {
        var weights = MemoryMarshal.Cast<float, Vector256<float>>(Weights.For(learning)[..inputCount]);
        var values = MemoryMarshal.Cast<float, Vector256<float>>(inputs);
        var bias = Weights.For(learning)[inputCount];
        for (int row = 0, cell = 0; row < outputs.Length; row++)
        {
            var sum = Vector256<float>.Zero;
            foreach (var weight in weights)
            {
                sum += values[cell++] * weight;
            }

            var half = sum.GetLower() + sum.GetUpper();
            outputs[row] = bias + (half[0] + half[1] + (half[2] + half[3]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(Span<float> inputs, Span<float> outputSlopes, Span<float> inputSlopes, StepSettings settings)
    {
        Span<float> gradient = stackalloc float[Weights.Count];
        gradient.Clear();
        var weights = MemoryMarshal.Cast<float, Vector<float>>(Weights.For(learning: true)[..inputCount]);
        var values = Vectors.Of(inputs);
        var below = Vectors.Of(inputSlopes);
        for (var column = 0; column < weights.Length; column++)
        {
            var (sum, weight, cell) = (Vector<float>.Zero, weights[column], column);
            foreach (var slope in outputSlopes)
            {
                sum += values[cell] * slope;
                below[cell] = weight * slope;
                cell += weights.Length;
            }

            Vectors.Of(gradient)[column] = sum;
        }

        var biasSlope = 0f;
        foreach (var slope in outputSlopes)
        {
            biasSlope += slope;
        }

        gradient[inputCount] = biasSlope;
        Weights.Step(gradient, settings);
    }
}
