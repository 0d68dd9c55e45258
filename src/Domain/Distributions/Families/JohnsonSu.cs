using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using SpreadDesk.Domain.Distributions.Derivatives;

namespace SpreadDesk.Domain.Distributions.Families;

/// <summary>
/// JSU: sinh((N + ν)/τ) for a standard normal N, standardised so that μ is the mean and σ the standard deviation.
/// </summary>
[SkipLocalsInit]
internal sealed class JohnsonSu(Tails tails) : Family
{
    public override string Name => "jsu";

    public override double NuUnit => 0.7;

    public override double UsualTau => 1.5;

    protected override Limits NuLimits { get; } = Limits.Within(tails == Tails.Bounded ? 2.5 : 100);

    protected override Limits LogTauLimits { get; } =
        tails == Tails.Bounded ? Limits.OfLog(0.9, 20) : Limits.OfLog(0.1, 2000);

    public override Func<double, double> LogDensity(Shape shape) => new Standardised(shape.Nu, shape.Tau).LogDensity;

    public override IDistribution Standard(Shape shape, Quadrature quadrature) => new Standardised(shape.Nu, shape.Tau);

    protected override Jet LogDensity(in Curve z, in Curve nu, in Curve tau)
    {
        var one = Curve.Constant(Lanes.One);
        var inverse = tau.Reciprocal();
        var root = (inverse * inverse * 0.5).Exp();
        var w = root * root;
        var omega = Jet.Product(one, nu, inverse);
        var up = Functions.Exp(omega.Value);
        var sinh = omega.Through((up - up.Reciprocal()) * 0.5);
        var variance = (sinh * sinh * Jet.OfTau(w * (w + -1))) + Jet.OfTau(((w * w) + -1) * 0.5);
        var logDeviation = Functions.Log(variance.Value) * 0.5;
        var x = (Jet.OfZ(z) * variance.Through(logDeviation.Exp())) + (sinh * Jet.OfTau(root));
        var normal = (x.Through(Functions.Asinh(x.Value)) * Jet.OfTau(tau)) - Jet.OfNu(nu);
        var n = Curve.Variable(normal.Value);
        return normal.Through(n * n * -0.5)
            + variance.Through(logDeviation)
            - x.Through(Functions.LogHypot(x.Value))
            + Jet.OfTau(tau.Log() + -Functions.HalfLogTwoPi);
    }

    private sealed class Standardised : IDistribution
    {
        private readonly double nu,
            tau,
            centre,
            deviation;

        public Standardised(double nu, double tau)
        {
            (this.nu, this.tau) = (nu, tau);
            var w = Math.Exp(1 / (tau * tau));
            centre = Math.Sqrt(w) * Math.Sinh(nu / tau);
            deviation = Math.Sqrt((w - 1) * ((w * Math.Cosh(2 * nu / tau)) + 1) / 2);
        }

        public double Mean => 0;

        public double Quantile(double p) => (Math.Sinh((Normal.InvCDF(0, 1, p) + nu) / tau) - centre) / deviation;

        public double Cdf(double x) => Normal.CDF(0, 1, ToNormal(x));

        public double Density(double x) => Math.Exp(LogDensity(x));

        public double LogDensity(double z) =>
            Normal.PDFLn(0, 1, ToNormal(z)) + Math.Log(tau * deviation / double.Hypot(1, centre + (deviation * z)));

        /// <summary>From E[e^(kN); N &lt; n] = e^(k²/2)·Φ(n − k).</summary>
        public double TailMean(double p)
        {
            var n = Normal.InvCDF(0, 1, p);
            double Part(double k) => Math.Exp((k * nu) + (k * k / 2)) * Normal.CDF(0, 1, n - k);
            return (((Part(1 / tau) - Part(-1 / tau)) / (2 * p)) - centre) / deviation;
        }

        private double ToNormal(double z) => (tau * Math.Asinh(centre + (deviation * z))) - nu;
    }
}
