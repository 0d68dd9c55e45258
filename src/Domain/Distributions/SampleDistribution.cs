namespace SpreadDesk.Domain.Distributions;

/// <summary>Equally likely outcomes. The quantile at level p is the ⌈p·n⌉-th smallest of the n.</summary>
internal sealed class SampleDistribution : IDistribution
{
    /// <summary>1 − 0.95 is a little over 0.05 in binary, which must not round ⌈p·n⌉ up a whole place.</summary>
    private const double RankTolerance = 1e-9;

    private readonly double[] sorted;

    public SampleDistribution(ReadOnlySpan<double> outcomes)
    {
        ArgumentOutOfRangeException.ThrowIfZero(outcomes.Length);
        sorted = outcomes.ToArray();
        BitonicSort.Sort(sorted);
        Mean = sorted.Average();
    }

    public double Mean { get; }

    /// <summary>How many of n outcomes lie at or below the quantile at level p.</summary>
    public static int Rank(double p, int count) => Math.Clamp((int)Math.Ceiling((p * count) - RankTolerance), 1, count);

    public double Quantile(double p) => sorted[Rank(p, sorted.Length) - 1];

    public double Cdf(double x) => (double)sorted.Count(outcome => outcome <= x) / sorted.Length;

    public double ProbabilityBelow(double x) => (double)sorted.Count(outcome => outcome < x) / sorted.Length;

    /// <summary>A normal kernel with Silverman's bandwidth, and a cent where the outcomes do not vary.</summary>
    public double Density(double x)
    {
        var deviation = Math.Sqrt(sorted.Average(outcome => (outcome - Mean) * (outcome - Mean)));
        var width = Math.Max(1.06 * deviation * Math.Pow(sorted.Length, -0.2), 0.01);
        return sorted.Average(outcome => MathNet.Numerics.Distributions.Normal.PDF(outcome, width, x));
    }

    /// <summary>The outcome at the quantile counts for the part of it that lies within the fraction p.</summary>
    public double TailMean(double p)
    {
        var whole = Rank(p, sorted.Length) - 1;
        return sorted[whole] + (sorted.Take(whole).Sum(outcome => outcome - sorted[whole]) / (p * sorted.Length));
    }
}
