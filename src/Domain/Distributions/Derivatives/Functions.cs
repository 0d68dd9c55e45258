using System.Runtime.CompilerServices;
using static SpreadDesk.Domain.Distributions.Derivatives.LaneMath;

namespace SpreadDesk.Domain.Distributions.Derivatives;

/// <summary>Functions of one variable, each with its first two derivatives.</summary>
[SkipLocalsInit]
internal static class Functions
{
    public const double HalfLogTwoPi = 0.9189385332046728;

    public static Curve Log(Lanes x)
    {
        var inverse = Lanes.One / x;
        return new(LaneMath.Log(x), inverse, -inverse * inverse);
    }

    public static Curve Exp(Lanes x)
    {
        var value = LaneMath.Exp(x);
        return new(value, value, value);
    }

    public static Curve Reciprocal(Lanes x)
    {
        var inverse = Lanes.One / x;
        var square = inverse * inverse;
        return new(inverse, -square, (square + square) * inverse);
    }

    /// <summary>1/√x.</summary>
    public static Curve InverseRoot(Lanes x)
    {
        var inverse = Lanes.One / x;
        var value = Simd.SquareRoot(x) * inverse;
        return new(value, value * inverse * -0.5, value * inverse * inverse * 0.75);
    }

    public static Curve Asinh(Lanes x)
    {
        var root = Simd.SquareRoot(Fma(x, x, Lanes.One));
        var slope = Lanes.One / root;
        return new(Sign(x) * LaneMath.Log(Simd.Abs(x) + root), slope, -x * slope * slope * slope);
    }

    /// <summary>log √(x² + c²), which is log cosh asinh x when c is 1, and a rounded log |x| when c is small.</summary>
    public static Curve LogHypot(Lanes x, double c = 1)
    {
        var square = Fma(x, x, All(c * c));
        var inverse = Lanes.One / square;
        var slope = x * inverse;
        return new(LaneMath.Log(square) * 0.5, slope, Fma(slope * -2, slope, inverse));
    }

    /// <summary>
    /// log Γ, digamma and trigamma for x &gt; 0: Stirling's series at x + 6, less the log of x(x + 1)…(x + 5).
    /// </summary>
    public static Curve LogGamma(Lanes x)
    {
        // With u = x(x + 5), the product is u(u + 4)(u + 6).
        var u = new Curve(x * (x + All(5)), x + x + All(5), All(2));
        var product = u.Through(
            new(
                u.Value * (u.Value + All(4)) * (u.Value + All(6)),
                Fma(Fma(u.Value, All(3), All(20)), u.Value, All(24)),
                Fma(u.Value, All(6), All(20))
            )
        );
        var y = x + All(6);
        var log = LaneMath.Log(y);
        var r = Lanes.One / y;
        var r2 = r * r;
        var stirling = new Curve(
            Fma(y - All(0.5), log, All(HalfLogTwoPi) - y)
                + (r * Series(r2, 1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188)),
            log - (r * 0.5) - (r2 * Series(r2, 1.0 / 12, -1.0 / 120, 1.0 / 252, -1.0 / 240, 1.0 / 132)),
            r + (r2 * 0.5) + (r * r2 * Series(r2, 1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66))
        );
        return stirling - product.Log();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Series(Lanes x, double c0, double c1, double c2, double c3, double c4) =>
        Fma(Fma(Fma(Fma(All(c4), x, All(c3)), x, All(c2)), x, All(c1)), x, All(c0));
}
