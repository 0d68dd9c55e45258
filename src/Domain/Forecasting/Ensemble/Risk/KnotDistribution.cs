using SpreadDesk.Domain.Distributions;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Risk;

/// <summary>
/// A distribution given by its knots. Between them the quantile is linear in the log-odds of its level. Too few days
/// fall beyond the outer knots to learn from, so there the tails widen as those of Student's t with about three degrees
/// of freedom do.
/// </summary>
internal sealed class KnotDistribution : IDistribution
{
    /// <summary>From 1% to 0.1% the quantile moves this many times as far as from 5% to 1%.</summary>
    private const double TailGrowth = 2.6;

    private static readonly double[] NodeLevels =
    [
        0.0001,
        0.001,
        0.01,
        0.025,
        0.05,
        0.1,
        0.2,
        0.3,
        0.4,
        0.5,
        0.6,
        0.7,
        0.8,
        0.9,
        0.95,
        0.975,
        0.99,
        0.999,
        0.9999,
    ];

    private static readonly double[] NodeOdds = Array.ConvertAll(NodeLevels, LogOdds);

    /// <summary>The mean is linear in the knots.</summary>
    private static readonly double[] MeanWeights =
    [
        .. Enumerable
            .Range(0, Knots.Count)
            .Select(knot =>
            {
                var unit = default(Knots);
                unit[knot] = 1;
                return new KnotDistribution(unit, 0).Integral(1);
            }),
    ];

    private readonly double[] nodes;

    /// <param name="knots">Strictly rising.</param>
    /// <param name="mean">The knots' mean, given so that it keeps the caller's last bits.</param>
    public KnotDistribution(in Knots knots, double mean)
    {
        var (down, up) = (TailGrowth * (knots[2] - knots[0]), TailGrowth * (knots[^1] - knots[^3]));
        nodes =
        [
            knots[0] - (3 * down),
            knots[0] - down,
            .. (ReadOnlySpan<double>)knots,
            knots[^1] + up,
            knots[^1] + (3 * up),
        ];
        Mean = mean;
    }

    public static ReadOnlySpan<double> Levels => NodeLevels.AsSpan(2, Knots.Count);

    /// <summary>
    /// The knots of a symmetric, heavy-tailed error whose mean size is 1: what is assumed until more is learnt.
    /// </summary>
    public static ReadOnlySpan<double> TypicalError =>
        [-3.75, -2.78, -2.13, -1.53, -0.94, -0.57, -0.27, 0, 0.27, 0.57, 0.94, 1.53, 2.13, 2.78, 3.75];

    public double Mean { get; }

    public static double MeanOf(in Knots knots)
    {
        var mean = 0.0;
        for (var knot = 0; knot < Knots.Count; knot++)
        {
            mean += MeanWeights[knot] * knots[knot];
        }

        return mean;
    }

    public double Quantile(double p) => Along(Segment(NodeLevels, p), LogOdds(p));

    public void Quantiles(ReadOnlySpan<double> levels, Span<double> quantiles)
    {
        var segment = 0;
        for (var index = 0; index < levels.Length; index++)
        {
            while (segment < nodes.Length - 2 && NodeLevels[segment + 1] <= levels[index])
            {
                segment++;
            }

            quantiles[index] = Along(segment, LogOdds(levels[index]));
        }
    }

    public double Cdf(double x)
    {
        var segment = Segment(nodes, x);
        return 1 / (1 + Math.Exp(-NodeOdds[segment] - ((x - nodes[segment]) / Slope(segment))));
    }

    /// <summary>Averaged over a short stretch, since the exact density has a step at each knot.</summary>
    public double Density(double x)
    {
        var reach = (Quantile(0.6) - Quantile(0.4)) / 2;
        return (Cdf(x + reach) - Cdf(x - reach)) / (2 * reach);
    }

    public double TailMean(double p) => Integral(p) / p;

    private static double LogOdds(double p) => Math.Log(p / (1 - p));

    /// <summary>An antiderivative of the log-odds.</summary>
    private static double LogOddsIntegral(double p) =>
        p is <= 0 or >= 1 ? 0 : (p * Math.Log(p)) + ((1 - p) * Math.Log(1 - p));

    /// <summary>The outer segments run on for ever.</summary>
    private static int Segment(double[] bounds, double value)
    {
        var segment = 0;
        while (segment < bounds.Length - 2 && bounds[segment + 1] <= value)
        {
            segment++;
        }

        return segment;
    }

    private double Slope(int segment) =>
        (nodes[segment + 1] - nodes[segment]) / (NodeOdds[segment + 1] - NodeOdds[segment]);

    private double Along(int segment, double logOdds) =>
        nodes[segment] + (Slope(segment) * (logOdds - NodeOdds[segment]));

    /// <summary>The integral of the quantile from 0 to a level.</summary>
    private double Integral(double level)
    {
        var (sum, last) = (0.0, Segment(NodeLevels, level));
        for (var segment = 0; segment <= last; segment++)
        {
            var (from, to) = (
                segment == 0 ? 0 : NodeLevels[segment],
                segment == last ? level : NodeLevels[segment + 1]
            );
            sum += (Along(segment, 0) * (to - from)) + (Slope(segment) * (LogOddsIntegral(to) - LogOddsIntegral(from)));
        }

        return sum;
    }
}
