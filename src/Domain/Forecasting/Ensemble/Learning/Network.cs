using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>Overwrites each output of a batch with the loss's derivative in that output.</summary>
internal delegate void LossGradient(Span<float> outputs);

/// <summary>
/// A small feed-forward network with leaky rectifiers, which answers 0 until it has learnt otherwise.
/// </summary>
internal sealed class Network
{
    /// <summary>Each row has this many outputs, of which a caller may use fewer.</summary>
    public const int Outputs = Matrix.ColumnBlock;

    private const double Leak = 0.05;
    private const double FirstGain = 1.0;

    private readonly Layer[] layers;
    private readonly int[] steps = [0];

    /// <param name="inputs">A multiple of <see cref="Matrix.RowBlock"/>, as the rows of a batch must be.</param>
    /// <param name="hidden">Multiples of <see cref="Matrix.ColumnBlock"/>.</param>
    public Network(int inputs, int[] hidden, int seed)
    {
        int[] widths = [inputs, .. hidden, Outputs];
        var random = new SeededRandom(seed, -1);
        layers =
        [
            .. widths
                .Skip(1)
                .Select(
                    (width, index) => new Layer(widths[index], width, index < hidden.Length ? FirstGain : 0, random)
                ),
        ];
    }

    public IEnumerable<Array> State => layers.SelectMany(layer => layer.State).Append(steps);

    /// <summary>Safe to call from several threads.</summary>
    public void Predict(ReadOnlySpan<float> inputs, Span<float> outputs)
    {
        var values = Forward(inputs, learning: false);
        values[^1].AsSpan().CopyTo(outputs);
        Array.ForEach(values, Return);
    }

    /// <summary>One gradient step on a batch.</summary>
    public void Learn(ReadOnlySpan<float> inputs, LossGradient loss, StepSettings settings)
    {
        var values = Forward(inputs, learning: true);
        var slopes = values[^1];
        loss(slopes);
        steps[0]++;
        for (var index = layers.Length - 1; index > 0; index--)
        {
            var below = Rent(values[index - 1].Count);
            layers[index].Backward(slopes, below);
            layers[index].Learn(values[index - 1], slopes, settings, steps[0]);
            LeakWhereNegative(values[index - 1], below);
            Return(values[index - 1]);
            Return(slopes);
            slopes = below;
        }

        layers[0].Learn(inputs, slopes, settings, steps[0]);
        Return(slopes);
    }

    private static ArraySegment<float> Rent(int length) => new(ArrayPool<float>.Shared.Rent(length), 0, length);

    private static void Return(ArraySegment<float> rented) => ArrayPool<float>.Shared.Return(rented.Array ?? []);

    /// <summary>The rectifier when both are the same, and its derivative when the targets are slopes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LeakWhereNegative(Span<float> values, Span<float> targets)
    {
        var signs = Layer.Vectors(values);
        var scaled = Layer.Vectors(targets);
        var leak = (float)Leak;
        for (var index = 0; index < signs.Length; index++)
        {
            scaled[index] = Vector.ConditionalSelect(
                Vector.GreaterThan(signs[index], Vector<float>.Zero),
                scaled[index],
                scaled[index] * leak
            );
        }
    }

    private ArraySegment<float>[] Forward(ReadOnlySpan<float> inputs, bool learning)
    {
        var rows = inputs.Length / layers[0].Inputs;
        var values = new ArraySegment<float>[layers.Length];
        for (var index = 0; index < layers.Length; index++)
        {
            values[index] = Rent(rows * layers[index].Outputs);
            layers[index].Forward(index == 0 ? inputs : values[index - 1], values[index], learning);
            if (index < layers.Length - 1)
            {
                LeakWhereNegative(values[index], values[index]);
            }
        }

        return values;
    }
}
