using System.Runtime.CompilerServices;
using static SpreadDesk.Domain.Distributions.Derivatives.LaneMath;

namespace SpreadDesk.Domain.Distributions.Derivatives;

/// <summary>
/// The logs of two symmetric distribution functions, with derivatives in the argument and in the shape, good to 1e-7 or
/// better. Each mass is the density times a continued fraction (DLMF 8.17.22, 8.9.1 and 8.9.2), evaluated from a fixed
/// depth upwards as a numerator and a denominator, so that it needs no division and no branch.
/// </summary>
[SkipLocalsInit]
internal static class SymmetricCdf
{
    private const int StudentDepth = 9;
    private const int CentreDepth = 11;
    private const int TailDepth = 8;

    /// <summary>
    /// Student's t with 2a degrees of freedom, at s·√(2a). In s its density is (1 + s²)^−(a + ½) / B(a, ½).
    /// </summary>
    /// <param name="logBeta">log B(a, ½).</param>
    public static Jet LogStudent(in Jet s, in Curve a, in Curve logBeta)
    {
        var square = s.Value * s.Value;
        var x = Lanes.One / (square + Lanes.One);
        var inTail = Simd.GreaterThan<double>(square * (a.Value + All(4.5)), All(4.5));
        var half = Curve.Constant(All(0.5));
        var fraction = BetaFraction(
            Curve.Select(inTail, a, half),
            Curve.Select(inTail, half, a),
            Simd.ConditionalSelect(inTail, x, square * x)
        );
        var logDensity = ((a + 0.5) * Log(x)) - logBeta;
        return LogCdf(
            s,
            logDensity,
            (a.Value + All(0.5)) * s.Value * x * -2,
            fraction * (Simd.Abs(s.Value) * 0.5),
            inTail
        );
    }

    /// <summary>
    /// The power exponential, whose density is exp(−|w|^τ/τ) over a constant. It is the normal when τ is 2.
    /// </summary>
    /// <param name="logConstant">The log of that constant.</param>
    public static Jet LogPowerExponential(in Jet w, in Curve tau, in Curve logConstant)
    {
        var size = Simd.Abs(w.Value) + All(1e-12);
        var a = tau.Reciprocal();
        var x = (tau * Log(size)).Exp() * a;
        var inTail = Simd.GreaterThan<double>(x.Value, a.Value + All(4.5));
        var lower = LowerGammaFraction(a, x);
        var fraction = Simd.AnyWhereAllBitsSet(inTail) ? Curve.Select(inTail, UpperGammaFraction(a, x), lower) : lower;
        return LogCdf(
            w,
            (x + logConstant) * -1,
            -Sign(w.Value) * tau.Value * x.Value / size,
            fraction * a * size,
            inTail
        );
    }

    /// <param name="logDensitySlope">In the argument.</param>
    /// <param name="massOverDensity">
    /// The mass beyond |w| in the tail, and between 0 and |w| elsewhere, over the density at w.
    /// </param>
    private static Jet LogCdf(
        in Jet w,
        in Curve logDensity,
        Lanes logDensitySlope,
        in Curve massOverDensity,
        Lanes inTail
    )
    {
        // In the lower tail the density is factored out, since it may underflow.
        var factored = inTail & Simd.IsNegative(w.Value);
        var density = Curve.Select(factored, Curve.Constant(Lanes.One), logDensity.Exp());
        var start = Simd.ConditionalSelect(inTail, Simd.AndNot(Lanes.One, factored), All(0.5));
        var cdf =
            Curve.Constant(start)
            + (density * massOverDensity * Simd.ConditionalSelect(inTail, -Sign(w.Value), Sign(w.Value)));
        var log = cdf.Log() + Curve.Select(factored, logDensity, default);
        var slope = density.Value / cdf.Value;
        return w.Through(log, slope, slope * (logDensitySlope - slope), slope * (logDensity.Slope - log.Slope));
    }

    /// <summary>The incomplete beta integral of (p, q) up to x, over x^p·(1 − x)^q.</summary>
    private static Curve BetaFraction(in Curve p, in Curve q, Lanes x)
    {
        var sum = p + q;
        var above = p + (2.0 * StudentDepth);
        var below = Curve.Constant(Lanes.One);
        for (double m = StudentDepth; m >= 1; m--)
        {
            below = ((p + ((2 * m) - 1)) * above) + ((q + -m) * (x * m) * below);
            above = ((p + ((2 * m) - 2)) * below) - ((p + (m - 1)) * (sum + (m - 1)) * x * above);
        }

        return below * above.Reciprocal();
    }

    /// <summary>γ(a, x) over x^a·e^−x.</summary>
    private static Curve LowerGammaFraction(in Curve a, in Curve x)
    {
        var above = a + (2.0 * CentreDepth);
        var below = Curve.Constant(Lanes.One);
        for (double m = CentreDepth; m >= 1; m--)
        {
            below = ((a + ((2 * m) - 1)) * above) + (x * m * below);
            above = ((a + ((2 * m) - 2)) * below) - ((a + (m - 1)) * x * above);
        }

        return below * above.Reciprocal();
    }

    /// <summary>Γ(a, x) over x^a·e^−x.</summary>
    private static Curve UpperGammaFraction(in Curve a, in Curve x)
    {
        var gap = x - a;
        var above = gap + ((2.0 * TailDepth) + 1);
        var below = Curve.Constant(Lanes.One);
        for (double m = TailDepth; m >= 1; m--)
        {
            (above, below) = (((gap + ((2 * m) - 1)) * above) + ((a + -m) * m * below), above);
        }

        return below * above.Reciprocal();
    }
}
