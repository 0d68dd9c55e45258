using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>
/// A dense layer that learns by RMSprop with weight decay. Forecasts use a running average of its weights, which takes
/// out the noise of the last steps. Weights lie input by input, with the biases as a last row.
/// </summary>
internal sealed class Layer
{
    private const double SquareMemory = 0.995;
    private const float LeastSquare = 1e-10f;

    private readonly float[] weights;
    private readonly float[] averaged;
    private readonly float[] meanSquares;

    /// <param name="gain">The size of the first weights; at 0 the layer starts by answering 0.</param>
    public Layer(int inputs, int outputs, double gain, SeededRandom random)
    {
        (Inputs, Outputs) = (inputs, outputs);
        weights = new float[(inputs + 1) * outputs];
        for (var index = 0; index < inputs * outputs; index++)
        {
            weights[index] = (float)(gain * Math.Sqrt(3.0 / inputs) * ((2 * random.Uniform()) - 1));
        }

        averaged = [.. weights];
        meanSquares = new float[weights.Length];
    }

    public int Inputs { get; }

    public int Outputs { get; }

    public IEnumerable<Array> State => [weights, averaged, meanSquares];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(ReadOnlySpan<float> input, Span<float> output, bool learning)
    {
        var used = learning ? weights : averaged;
        for (var start = 0; start < output.Length; start += Outputs)
        {
            used.AsSpan(Inputs * Outputs).CopyTo(output[start..]);
        }

        Matrix.AddProduct(input, Inputs, 1, used.AsSpan(0, Inputs * Outputs), output, Outputs);
    }

    /// <summary>From the loss's slope in each output to its slope in each input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(ReadOnlySpan<float> outputSlopes, Span<float> inputSlopes)
    {
        Span<float> transposed = stackalloc float[Inputs * Outputs];
        for (var input = 0; input < Inputs; input++)
        {
            for (var output = 0; output < Outputs; output++)
            {
                transposed[(output * Inputs) + input] = weights[(input * Outputs) + output];
            }
        }

        inputSlopes.Clear();
        Matrix.AddProduct(outputSlopes, Outputs, 1, transposed, inputSlopes, Inputs);
    }

    /// <param name="step">How many steps there have been, this one included.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(ReadOnlySpan<float> input, ReadOnlySpan<float> outputSlopes, StepSettings settings, int step)
    {
        Span<float> gradient = stackalloc float[weights.Length];
        Matrix.AddProduct(input, 1, Inputs, outputSlopes, gradient[..(Inputs * Outputs)], Outputs);
        var biasSlopes = Vectors(gradient[(Inputs * Outputs)..]);
        var rowSlopes = MemoryMarshal.Cast<float, Vector<float>>(outputSlopes);
        for (var start = 0; start < rowSlopes.Length; start += biasSlopes.Length)
        {
            for (var index = 0; index < biasSlopes.Length; index++)
            {
                biasSlopes[index] += rowSlopes[start + index];
            }
        }

        var squareRate = (float)Math.Max(1 - SquareMemory, 1.0 / step);
        var averageRate = (float)Math.Max(1 / settings.StepsAveraged, 4.0 / (step + 3));
        var (rate, kept) = ((float)settings.Rate, (float)(1 - (settings.Rate * settings.Decay)));
        var slopes = Vectors(gradient);
        var current = Vectors(weights);
        var average = Vectors(averaged);
        var squares = Vectors(meanSquares);

        // The tiny terms keep what has stopped learning from decaying into subnormal numbers, which are slow.
        var (least, tiny) = (new Vector<float>(LeastSquare), new Vector<float>(1e-20f));
        for (var index = 0; index < slopes.Length; index++)
        {
            squares[index] += ((slopes[index] * slopes[index]) + least - squares[index]) * squareRate;
            current[index] =
                (current[index] * kept) - (slopes[index] * rate / Vector.SquareRoot(squares[index])) + tiny;
            average[index] += (current[index] - average[index]) * averageRate;
        }
    }

    public static Span<Vector<float>> Vectors(Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);
}

/// <summary>The optimiser's learning rate, weight decay and Polyak averaging.</summary>
/// <param name="Decay">Each step shrinks the weights by this times the rate.</param>
/// <param name="StepsAveraged">The memory of the average that forecasts use.</param>
internal readonly record struct StepSettings(double Rate, double Decay, double StepsAveraged);
