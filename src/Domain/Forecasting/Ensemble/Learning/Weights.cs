using System.Numerics;
using System.Runtime.CompilerServices;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>
/// A layer's weights, which learn by RMSprop with weight decay. Forecasts use their running average (Polyak's), which
/// takes out the noise of the last steps.
/// </summary>
internal sealed class Weights
{
    private const double SquareMemory = 0.995;
    private const float LeastSquare = 1e-10f;

    private readonly float[] current;
    private readonly float[] averaged;
    private readonly float[] meanSquares;
    private readonly int[] steps = [0];

    /// <param name="count">Rounded up to whole vectors of any width.</param>
    /// <param name="drawn">So many, from the first, start uniformly between ±reach. The rest start at zero.</param>
    public Weights(int count, int drawn, double reach, SeededRandom random)
    {
        current = new float[Matrix.RoundUp(count, Matrix.ColumnBlock<float>())];
        for (var index = 0; index < drawn; index++)
        {
            current[index] = (float)(reach * ((2 * random.Uniform()) - 1));
        }

        averaged = [.. current];
        meanSquares = new float[current.Length];
    }

    public int Count => current.Length;

    public IEnumerable<Array> State => [current, averaged, meanSquares, steps];

    public ReadOnlySpan<float> For(bool learning) => learning ? current : averaged;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(Span<float> gradient, StepSettings settings)
    {
        var step = ++steps[0];
        var squareRate = new Vector<float>((float)Math.Max(1 - SquareMemory, 1.0 / step));
        var averageRate = new Vector<float>((float)Math.Max(1 / settings.StepsAveraged, 4.0 / (step + 3)));
        var rate = new Vector<float>((float)settings.Rate);
        var kept = new Vector<float>((float)(1 - (settings.Rate * settings.Decay)));
        var slopes = Vectors.Of(gradient);
        var weights = Vectors.Of<float>(current)[..slopes.Length];
        var average = Vectors.Of<float>(averaged)[..slopes.Length];
        var squares = Vectors.Of<float>(meanSquares)[..slopes.Length];

        // The tiny terms keep what has stopped learning from decaying into subnormal numbers, which are slow.
        var (least, tiny) = (new Vector<float>(LeastSquare), new Vector<float>(1e-20f));
        for (var index = 0; index < slopes.Length; index++)
        {
            var (slope, square) = (slopes[index], squares[index]);
            squares[index] = square += ((slope * slope) + least - square) * squareRate;
            var weight = weights[index] = (weights[index] * kept) - (slope * rate / Vector.SquareRoot(square)) + tiny;
            average[index] += (weight - average[index]) * averageRate;
        }
    }
}

/// <summary>The optimiser's learning rate, weight decay and Polyak averaging.</summary>
/// <param name="Decay">Each step shrinks the weights by this times the rate.</param>
/// <param name="StepsAveraged">The memory of the average that forecasts use.</param>
internal readonly record struct StepSettings(double Rate, double Decay, double StepsAveraged);
