namespace SpreadDesk.Domain.Distributions;

/// <summary>The distribution of shift + scale·X, for a continuous X and a scale of either sign, not zero.</summary>
internal sealed class AffineDistribution(IDistribution x, double scale, double shift) : IDistribution
{
    public double Mean => shift + (scale * x.Mean);

    public double Quantile(double p) => shift + (scale * x.Quantile(scale > 0 ? p : 1 - p));

    public double Cdf(double value) => scale > 0 ? x.Cdf((value - shift) / scale) : 1 - x.Cdf((value - shift) / scale);

    public double Density(double value) => x.Density((value - shift) / scale) / Math.Abs(scale);

    /// <summary>A negative scale needs X's upper tail: E[X] = (1 − p)·lower + p·upper.</summary>
    public double TailMean(double p) =>
        shift + (scale * (scale > 0 ? x.TailMean(p) : (x.Mean - ((1 - p) * x.TailMean(1 - p))) / p));
}
