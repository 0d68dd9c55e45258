using System.Runtime.CompilerServices;
using MathNet.Numerics;
using SpreadDesk.Domain.Distributions.Derivatives;

namespace SpreadDesk.Domain.Distributions.Families;

/// <summary>
/// ST5, the skew t of Jones and Faddy. Its left tail has 2a degrees of freedom and its right 2b, where a, b = (1 ±
/// ν/√(2τ + ν²))/τ. With n = a + b and t = asinh(z/√n), the density is e^((a − b)t) / (cosh(t)^(n + 1)·2^(n −
/// 1)·√n·B(a, b)).
/// </summary>
[SkipLocalsInit]
internal sealed class SkewT5(Tails tails) : Family
{
    /// <summary>A tail's weight depends on ν and τ together, so it is a and b that are bounded.</summary>
    private readonly Limits sideLimits =
        tails == Tails.Bounded ? new(1.5, double.MaxValue, 0.5) : new(-1, double.MaxValue, 0.5);

    public override string Name => "st5";

    public override double NuUnit => 0.2;

    public override double UsualTau => 0.4;

    protected override Limits NuLimits { get; } = Limits.Within(tails == Tails.Bounded ? 0.6 : 100);

    protected override Limits LogTauLimits { get; } =
        tails == Tails.Bounded ? Limits.OfLog(0.1, 2) : Limits.OfLog(1e-5, 100);

    public override Shape ShapeAt(double nuPredictor, double tauPredictor)
    {
        var (a, b) = Sides(base.ShapeAt(nuPredictor, tauPredictor));
        (a, b) = (sideLimits.Hold(a), sideLimits.Hold(b));
        return new Shape((a - b) / Math.Sqrt(a * b * (a + b)), 2 / (a + b));
    }

    public override Func<double, double> LogDensity(Shape shape)
    {
        var (a, b) = Sides(shape);
        var n = a + b;
        var constant = ((n - 1) * Constants.Ln2) + (Math.Log(n) / 2) + SpecialFunctions.BetaLn(a, b);
        return z =>
        {
            // 1 ± z/√(n + z²), the smaller of them without cancellation.
            var square = n + (z * z);
            var larger = 1 + (Math.Abs(z) / Math.Sqrt(square));
            var (logLarger, logSmaller) = (Math.Log(larger), Math.Log(n / (square * larger)));
            return (((z > 0 ? a : b) + 0.5) * logLarger) + (((z > 0 ? b : a) + 0.5) * logSmaller) - constant;
        };
    }

    protected override Jet LogDensity(in Curve z, in Curve nu, in Curve tau)
    {
        var square = Jet.OfTau(tau * 2) + Jet.OfNu(nu * nu);
        var inverse = tau.Reciprocal();
        var mean = Jet.OfTau(inverse);
        var lean =
            square.Through(Functions.InverseRoot(square.Value)) * Jet.Product(Curve.Constant(Lanes.One), nu, inverse);
        var (a, b) = (mean + lean, mean - lean);
        a = a.Through(sideLimits.Hold(a.Value));
        b = b.Through(sideLimits.Hold(b.Value));
        var n = a + b;
        var total = Curve.Variable(n.Value);
        var s = Jet.OfZ(z) * n.Through(Functions.InverseRoot(n.Value));
        return ((a - b) * s.Through(Functions.Asinh(s.Value)))
            - (n.Through(total + 1) * s.Through(Functions.LogHypot(s.Value)))
            + n.Through(Functions.LogGamma(n.Value) - ((total + -1) * Constants.Ln2) - (Functions.Log(n.Value) * 0.5))
            - a.Through(Functions.LogGamma(a.Value))
            - b.Through(Functions.LogGamma(b.Value));
    }

    private static (double A, double B) Sides(Shape shape)
    {
        var lean = shape.Nu / Math.Sqrt((2 * shape.Tau) + (shape.Nu * shape.Nu));
        return ((1 + lean) / shape.Tau, (1 - lean) / shape.Tau);
    }
}
