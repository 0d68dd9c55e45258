using System.Runtime.CompilerServices;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>A layer whose outputs fill whole vectors. Weights lie input by input, then come the biases.</summary>
/// <param name="gain">The size of the first weights; at 0 the layer starts by answering 0.</param>
[SkipLocalsInit]
internal sealed class DenseLayer(int inputCount, int width, double gain, SeededRandom random) : ILayer
{
    public int Width => width;

    public Weights Weights { get; } =
        new((inputCount + 1) * width, drawn: inputCount * width, reach: gain * Math.Sqrt(3.0 / inputCount), random);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(Span<float> inputs, Span<float> outputs, bool learning)
    {
        var weights = Weights.For(learning);
        weights.Slice(inputCount * width, width).CopyTo(outputs);
        for (var filled = width; filled < outputs.Length; filled *= 2)
        {
            outputs[..Math.Min(filled, outputs.Length - filled)].CopyTo(outputs[filled..]);
        }

        Matrix.AddProduct(
            inputs,
            (inputCount, 1),
            weights,
            outputs,
            (outputs.Length / width, inputCount, width),
            width
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(Span<float> inputs, Span<float> outputSlopes, Span<float> inputSlopes, StepSettings settings)
    {
        var weights = Weights.For(learning: true);
        var (rows, count) = (outputSlopes.Length / width, inputCount);
        Span<float> transposed = stackalloc float[count * width];
        for (var input = 0; input < count; input++)
        {
            var row = weights.Slice(input * width, width);
            for (int output = 0, cell = input; output < row.Length; output++, cell += count)
            {
                transposed[cell] = row[output];
            }
        }

        inputSlopes.Clear();
        Matrix.AddProduct<float>(outputSlopes, (width, 1), transposed, inputSlopes, (rows, width, count), count);

        Span<float> gradient = stackalloc float[Weights.Count];
        gradient.Clear();
        Matrix.AddProduct<float>(inputs, (1, count), outputSlopes, gradient, (count, rows, width), width);
        Vectors.SumRows(outputSlopes, gradient[(count * width)..]);
        Weights.Step(gradient, settings);
    }
}
