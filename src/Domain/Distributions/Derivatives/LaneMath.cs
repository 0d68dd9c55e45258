global using Lanes = System.Numerics.Vector<double>;
global using Simd = System.Numerics.Vector;
using System.Runtime.CompilerServices;

namespace SpreadDesk.Domain.Distributions.Derivatives;

/// <summary>
/// Elementary functions of several days at once, one day in each lane. They are good to about 1e-15, and have no
/// branches.
/// </summary>
internal static class LaneMath
{
    private const double Ln2 = 0.6931471805599453;
    private const int MantissaBits = 52;

    /// <summary>Adding 1.5·2^52 rounds to a whole number, and leaves that number in the lowest bits.</summary>
    private const double Rounder = 6755399441055744;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes All(double value) => Simd.Create(value);

    /// <summary>a·b + c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Fma(Lanes a, Lanes b, Lanes c) => Simd.MultiplyAddEstimate(a, b, c);

    /// <summary>
    /// With x = 2^k·m and m near 1, log m = 2·atanh((m − 1)/(m + 1)). NaN unless x is positive and finite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x)
    {
        var bits = Simd.As<double, long>(x);
        var k = (bits - Simd.As<double, long>(All(0.7071067811865476))) >> MantissaBits;
        var m = Simd.As<long, double>(bits - (k << MantissaBits));
        var s = (m - Lanes.One) / (m + Lanes.One);
        var s2 = s * s;
        var s4 = s2 * s2;
        var even = Fma(Fma(Fma(Fma(All(2.0 / 17), s4, All(2.0 / 13)), s4, All(2.0 / 9)), s4, All(2.0 / 5)), s4, All(2));
        var odd = Fma(Fma(Fma(All(2.0 / 15), s4, All(2.0 / 11)), s4, All(2.0 / 7)), s4, All(2.0 / 3));
        var exponent = Simd.As<long, double>(k + Simd.As<double, long>(All(Rounder))) - All(Rounder);
        var log = Fma(exponent, All(Ln2), s * Fma(odd, s2, even));
        return Simd.ConditionalSelect(Simd.GreaterThan(x, Lanes.Zero), log + (x - x), All(double.NaN));
    }

    /// <summary>With x = k·log 2 + r, e^x = 2^k·e^r. Arguments are held within ±700, so it never overflows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        var held = Simd.ClampNative(x, All(-700), All(700));
        var rounded = Fma(held, All(1 / Ln2), All(Rounder));
        var r = Fma(rounded - All(Rounder), All(-Ln2), held) + (x - x);
        var r2 = r * r;
        var even = Fma(
            Fma(Fma(All(1.0 / 479001600), r2, All(1.0 / 3628800)), r2, All(1.0 / 40320)),
            r2,
            All(1.0 / 720)
        );
        var odd = Fma(Fma(Fma(All(1.0 / 39916800), r2, All(1.0 / 362880)), r2, All(1.0 / 5040)), r2, All(1.0 / 120));
        even = Fma(Fma(Fma(even, r2, All(1.0 / 24)), r2, All(0.5)), r2, Lanes.One);
        odd = Fma(Fma(odd, r2, All(1.0 / 6)), r2, Lanes.One);
        return Fma(odd, r, even)
            * Simd.As<long, double>((Simd.As<double, long>(rounded) + Simd.Create(1023L)) << MantissaBits);
    }

    /// <summary>1 or −1, by the sign bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Sign(Lanes x) => (x & All(-0.0)) | Lanes.One;
}
