using System.Runtime.CompilerServices;
using MathNet.Numerics;
using SpreadDesk.Domain.Distributions.Derivatives;

namespace SpreadDesk.Domain.Distributions.Families;

/// <summary>
/// Azzalini's construction on Student's t with τ degrees of freedom: twice its density, times a skewing probability.
/// </summary>
[SkipLocalsInit]
internal abstract class SkewedStudent(Tails tails) : Family
{
    public override double UsualTau => 5;

    protected override Limits NuLimits { get; } = Limits.Within(tails == Tails.Bounded ? 8 : 200);

    protected override Limits LogTauLimits { get; } =
        tails == Tails.Bounded ? Limits.OfLog(3, 100) : Limits.OfLog(0.1, 5000);

    public override Func<double, double> LogDensity(Shape shape)
    {
        var constant = Math.Log(2 / Math.Sqrt(shape.Tau)) - SpecialFunctions.BetaLn(shape.Tau / 2, 0.5);
        return z =>
            constant
            - ((shape.Tau + 1) / 2 * Math.Log(1 + (z * z / shape.Tau)))
            + Math.Log(Skewing(z / Math.Sqrt(shape.Tau), shape));
    }

    /// <summary>Student's t with 2a degrees of freedom, at s·√(2a).</summary>
    protected static double StudentCdf(double s, double a)
    {
        var tail =
            Math.Abs(s) < 0.01
                ? (1 - SpecialFunctions.BetaRegularized(0.5, a, s * s / (1 + (s * s)))) / 2
                : SpecialFunctions.BetaRegularized(a, 0.5, 1 / (1 + (s * s))) / 2;
        return s < 0 ? tail : 1 - tail;
    }

    protected override Jet LogDensity(in Curve z, in Curve nu, in Curve tau)
    {
        var a = tau * 0.5;
        var logBeta = a.LogGamma() - (a + 0.5).LogGamma() + (Constants.LnPi / 2);
        var s = Jet.Product(z, Curve.Constant(Lanes.One), tau.InverseRoot());
        return Jet.OfTau((tau.Log() * -0.5) - logBeta + Constants.Ln2)
            - (Jet.OfTau(tau + 1) * s.Through(Functions.LogHypot(s.Value)))
            + LogSkewing(s, nu, a, logBeta);
    }

    /// <param name="s">z/√τ.</param>
    protected abstract double Skewing(double s, Shape shape);

    /// <param name="s">z/√τ.</param>
    /// <param name="a">τ/2.</param>
    /// <param name="logBeta">log B(a, ½).</param>
    protected abstract Jet LogSkewing(in Jet s, in Curve nu, in Curve a, in Curve logBeta);
}
