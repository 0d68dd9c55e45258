using System.Numerics;
using System.Runtime.CompilerServices;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>Overwrites the outputs for one day of a batch, hour by hour, with the loss's derivative in each.</summary>
internal delegate void LossGradient(int day, Span<float> outputs);

/// <summary>
/// A small feed-forward network with leaky rectifiers, which is applied to each hour of a day. It answers 0 until it
/// has learnt otherwise. All its working memory is on the stack.
/// </summary>
[SkipLocalsInit]
internal sealed class Network
{
    private const float Leak = 0.05f;

    private readonly InputLayer first;
    private readonly ILayer[] layers;

    /// <param name="hidden">Multiples of 16.</param>
    /// <param name="outputs">For each hour: 1, or a multiple of 16.</param>
    public Network(FeatureCounts inputs, int[] hidden, int outputs, int seed)
    {
        var random = new SeededRandom(seed, -1);
        first = new InputLayer(inputs, hidden[0], random);
        layers =
        [
            .. hidden.Skip(1).Select((width, below) => new DenseLayer(hidden[below], width, gain: 1, random)),
            outputs == 1
                ? new SingleOutputLayer(hidden[^1], random)
                : new DenseLayer(hidden[^1], outputs, gain: 0, random),
        ];
    }

    public IEnumerable<Array> State => [.. first.Weights.State, .. layers.SelectMany(layer => layer.Weights.State)];

    /// <summary>Safe to call from several threads.</summary>
    public void Predict(DayFeatures day, Span<float> outputs)
    {
        Span<float> values = stackalloc float[Hours * first.Width];
        first.Forward([day], values, learning: false);
        Predict(0, values, outputs);
    }

    /// <summary>One gradient step on at most <see cref="InputLayer.MostDays"/> days.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(ReadOnlySpan<DayFeatures> days, LossGradient loss, StepSettings settings)
    {
        Span<float> values = stackalloc float[days.Length * Hours * first.Width];
        Span<float> slopes = stackalloc float[values.Length];
        first.Forward(days, values, learning: true);
        Learn(0, days.Length, values, slopes, loss, settings);
        first.Learn(days, slopes, settings);
    }

    /// <summary>The rectifier when both are the same, and its derivative when the targets are slopes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LeakWhereNegative(Span<float> values, Span<float> targets)
    {
        var signs = Vectors.Of(values);
        var scaled = Vectors.Of(targets)[..signs.Length];
        for (var index = 0; index < signs.Length; index++)
        {
            var target = scaled[index];
            scaled[index] = Vector.ConditionalSelect(
                Vector.GreaterThan(signs[index], Vector<float>.Zero),
                target,
                target * Leak
            );
        }
    }

    private void Predict(int layer, Span<float> inputs, Span<float> outputs)
    {
        Span<float> values = stackalloc float[Hours * layers[layer].Width];
        LeakWhereNegative(inputs, inputs);
        layers[layer].Forward(inputs, values, learning: false);
        if (layer == layers.Length - 1)
        {
            values.CopyTo(outputs);
        }
        else
        {
            Predict(layer + 1, values, outputs);
        }
    }

    /// <summary>Forward from a layer to the loss, and back-propagation to that layer's inputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Learn(
        int layer,
        int days,
        Span<float> inputs,
        Span<float> inputSlopes,
        LossGradient loss,
        StepSettings settings
    )
    {
        var perDay = Hours * layers[layer].Width;
        Span<float> values = stackalloc float[days * perDay];
        Span<float> slopes = layer == layers.Length - 1 ? values : stackalloc float[values.Length];
        LeakWhereNegative(inputs, inputs);
        layers[layer].Forward(inputs, values, learning: true);
        if (layer == layers.Length - 1)
        {
            for (var day = 0; day < days; day++)
            {
                loss(day, values.Slice(day * perDay, perDay));
            }
        }
        else
        {
            Learn(layer + 1, days, values, slopes, loss, settings);
        }

        layers[layer].Learn(inputs, slopes, inputSlopes, settings);
        LeakWhereNegative(inputs, inputSlopes);
    }
}
