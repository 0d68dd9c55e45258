using MathNet.Numerics.Distributions;
using SpreadDesk.Domain.Distributions.Derivatives;

namespace SpreadDesk.Domain.Distributions.Families;

/// <summary>The normal: the paper's benchmark, and the last resort when a fit fails.</summary>
internal sealed class Gaussian : Family, IDistribution
{
    public override string Name => "normal";

    public override bool HasShape => false;

    public override double UsualTau => 1;

    public double Mean => 0;

    protected override Limits NuLimits => Limits.Within(1);

    protected override Limits LogTauLimits => Limits.Within(1);

    public override Func<double, double> LogDensity(Shape shape) => z => Normal.PDFLn(0, 1, z);

    public override IDistribution Standard(Shape shape, Quadrature quadrature) => this;

    public double Quantile(double p) => Normal.InvCDF(0, 1, p);

    public double Cdf(double x) => Normal.CDF(0, 1, x);

    public double Density(double x) => Normal.PDF(0, 1, x);

    public double TailMean(double p) => -Density(Quantile(p)) / p;

    protected override Jet LogDensity(in Curve z, in Curve nu, in Curve tau) =>
        Jet.OfZ((z * z * -0.5) + -Functions.HalfLogTwoPi);
}
