using System.Numerics.Tensors;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>
/// Least squares with weights of at least zero, in which a day's influence halves at a steady rate. It minimises
/// ½|y − Xw|² + ½·ridge·Σ |xₖ|²·(wₖ − priorₖ)² + threshold·Σ seₖ·wₖ, where seₖ is the standard error of xₖ·(y − Xw)
/// over days. An input therefore keeps a weight of exactly zero until its t-statistic passes the threshold, and the
/// inputs' units do not matter.
/// </summary>
internal sealed class NonNegativeRegression(int inputs, double halfLifeDays)
{
    private const int Sweeps = 6;

    private readonly double[] gram = new double[inputs * inputs];
    private readonly double[] moments = new double[inputs];
    private readonly double[] scoreVariances = new double[inputs];

    public double[] Weights { get; } = new double[inputs];

    public IEnumerable<Array> State => [gram, moments, scoreVariances, Weights];

    /// <summary>|Xw|² over the days learnt.</summary>
    public double SumOfSquares(ReadOnlySpan<double> weights)
    {
        var sum = 0.0;
        for (var input = 0; input < inputs; input++)
        {
            sum += weights[input] * Dot(gram.AsSpan(input * inputs, inputs), weights);
        }

        return sum;
    }

    /// <summary>xₖ·y over the days learnt, weighted and summed.</summary>
    public double Covariation(ReadOnlySpan<double> weights) => Dot(moments, weights);

    /// <param name="columns">Each input's values in the day's rows.</param>
    public void Add(double[][] columns, double[] target)
    {
        var kept = Math.Pow(0.5, 1 / halfLifeDays);
        double[] residuals = [.. target];
        for (var input = 0; input < inputs; input++)
        {
            for (var row = 0; row < residuals.Length; row++)
            {
                residuals[row] -= Weights[input] * columns[input][row];
            }
        }

        for (var one = 0; one < inputs; one++)
        {
            var score = Dot(columns[one], residuals);
            scoreVariances[one] = (kept * kept * scoreVariances[one]) + (score * score);
            moments[one] = (kept * moments[one]) + Dot(columns[one], target);
            for (var other = 0; other <= one; other++)
            {
                gram[(other * inputs) + one] = gram[(one * inputs) + other] =
                    (kept * gram[(one * inputs) + other]) + Dot(columns[one], columns[other]);
            }
        }
    }

    /// <summary>By coordinate descent from the last weights, which a day changes little.</summary>
    /// <param name="prior">An input with a prior above zero needs to pass no threshold.</param>
    public void Solve(ReadOnlySpan<double> prior, double ridge, double threshold)
    {
        for (var step = 0; step < Sweeps * inputs; step++)
        {
            var input = step % inputs;
            var square = gram[(input * inputs) + input];
            var score = moments[input] - Dot(gram.AsSpan(input * inputs, inputs), Weights) + (square * Weights[input]);
            var penalty = prior[input] > 0 ? 0 : threshold * Math.Sqrt(scoreVariances[input]);
            Weights[input] =
                square > 0
                    ? Math.Max((score + (ridge * square * prior[input]) - penalty) / ((1 + ridge) * square), 0)
                    : prior[input];
        }
    }

    private static double Dot(ReadOnlySpan<double> one, ReadOnlySpan<double> other) => TensorPrimitives.Dot(one, other);
}
