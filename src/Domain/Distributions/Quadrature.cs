using MathNet.Numerics.LinearAlgebra;

namespace SpreadDesk.Domain.Distributions;

/// <summary>
/// How closely a <see cref="TabulatedDistribution"/> follows its density: a polynomial through Chebyshev nodes on each
/// panel.
/// </summary>
internal sealed class Quadrature
{
    private readonly double[][] toPowers;

    private Quadrature(int nodeCount, double tolerance, double[] edges)
    {
        Tolerance = tolerance;
        Edges = [.. edges.Reverse().Select(edge => -edge), 0, .. edges];
        Nodes = [.. Enumerable.Range(0, nodeCount).Select(node => -Math.Cos(Math.PI * (node + 0.5) / nodeCount))];
        toPowers = Matrix<double>
            .Build.Dense(nodeCount, nodeCount, (node, power) => Math.Pow(Nodes[node], power))
            .Inverse()
            .ToRowArrays();
        Weights = [.. Enumerable.Range(0, nodeCount).Select(Weight)];

        double Weight(int node) =>
            toPowers.Select((row, power) => power % 2 == 0 ? 2 * row[node] / (power + 1) : 0).Sum();
    }

    /// <summary>Probabilities to about 1e-10: for forecasts.</summary>
    public static Quadrature Fine { get; } = new(16, 1e-9, [0.3, 0.47, 0.57, 0.66, 0.8, 1]);

    /// <summary>Probabilities to about 1e-4 at a quarter of the cost: for ranking families and days.</summary>
    public static Quadrature Coarse { get; } = new(8, 2e-3, [0.42, 0.6, 0.72, 1]);

    /// <summary>A panel is halved until its <see cref="Error"/> is below this.</summary>
    public double Tolerance { get; }

    /// <summary>Of the first panels, from −1 to 1.</summary>
    public double[] Edges { get; }

    /// <summary>Between −1 and 1.</summary>
    public double[] Nodes { get; }

    /// <summary>Give the integral from −1 to 1.</summary>
    public double[] Weights { get; }

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b) =>
        System.Numerics.Tensors.TensorPrimitives.Dot(a, b);

    /// <summary>The size of the two highest Chebyshev terms of the polynomial through values at the nodes.</summary>
    public double Error(ReadOnlySpan<double> values) =>
        Math.ScaleB(Math.Abs(Dot(toPowers[^1], values)) + (2 * Math.Abs(Dot(toPowers[^2], values))), 2 - Nodes.Length);

    /// <summary>That polynomial's integral from −1 to x, as coefficients of rising powers of x.</summary>
    public double[] Antiderivative(ReadOnlySpan<double> values)
    {
        var powers = new double[Nodes.Length + 1];
        for (var power = 1; power < powers.Length; power++)
        {
            powers[power] = Dot(toPowers[power - 1], values) / power;
            powers[0] += power % 2 == 0 ? -powers[power] : powers[power];
        }

        return powers;
    }
}
