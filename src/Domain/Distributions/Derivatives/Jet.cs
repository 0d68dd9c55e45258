using System.Runtime.CompilerServices;
using static SpreadDesk.Domain.Distributions.Derivatives.LaneMath;

namespace SpreadDesk.Domain.Distributions.Derivatives;

/// <summary>
/// A function of the standardised spread (Z) and the linear predictors of ν (N) and τ (T) at a point: its value,
/// gradient and Hessian. Arithmetic carries all of them exactly, so a family writes its log density once and gets
/// analytic derivatives.
/// </summary>
[SkipLocalsInit]
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly struct Jet(
    Lanes value,
    Lanes z,
    Lanes n,
    Lanes t,
    Lanes zz,
    Lanes zn,
    Lanes zt,
    Lanes nn,
    Lanes nt,
    Lanes tt
)
{
    public readonly Lanes Value = value,
        Z = z,
        N = n,
        T = t,
        ZZ = zz,
        ZN = zn,
        ZT = zt,
        NN = nn,
        NT = nt,
        TT = tt;

    public static Jet OfZ(in Curve f) =>
        new(f.Value, f.Slope, default, default, f.Bend, default, default, default, default, default);

    public static Jet OfNu(in Curve f) =>
        new(f.Value, default, f.Slope, default, default, default, default, f.Bend, default, default);

    public static Jet OfTau(in Curve f) =>
        new(f.Value, default, default, f.Slope, default, default, default, default, default, f.Bend);

    /// <summary>f(z)·g(ν)·h(τ).</summary>
    public static Jet Product(in Curve f, in Curve g, in Curve h)
    {
        var (gh, fh, fg) = (g.Value * h.Value, f.Value * h.Value, f.Value * g.Value);
        return new(
            f.Value * gh,
            f.Slope * gh,
            g.Slope * fh,
            h.Slope * fg,
            f.Bend * gh,
            f.Slope * g.Slope * h.Value,
            f.Slope * h.Slope * g.Value,
            g.Bend * fh,
            g.Slope * h.Slope * f.Value,
            h.Bend * fg
        );
    }

    public static Jet operator +(in Jet a, in Jet b) =>
        new(
            a.Value + b.Value,
            a.Z + b.Z,
            a.N + b.N,
            a.T + b.T,
            a.ZZ + b.ZZ,
            a.ZN + b.ZN,
            a.ZT + b.ZT,
            a.NN + b.NN,
            a.NT + b.NT,
            a.TT + b.TT
        );

    public static Jet operator -(in Jet a, in Jet b) =>
        new(
            a.Value - b.Value,
            a.Z - b.Z,
            a.N - b.N,
            a.T - b.T,
            a.ZZ - b.ZZ,
            a.ZN - b.ZN,
            a.ZT - b.ZT,
            a.NN - b.NN,
            a.NT - b.NT,
            a.TT - b.TT
        );

    public static Jet operator *(in Jet a, in Jet b) =>
        new(
            a.Value * b.Value,
            Fma(a.Z, b.Value, a.Value * b.Z),
            Fma(a.N, b.Value, a.Value * b.N),
            Fma(a.T, b.Value, a.Value * b.T),
            Fma(a.ZZ, b.Value, Fma(a.Z + a.Z, b.Z, a.Value * b.ZZ)),
            Fma(a.ZN, b.Value, Fma(a.Z, b.N, Fma(a.N, b.Z, a.Value * b.ZN))),
            Fma(a.ZT, b.Value, Fma(a.Z, b.T, Fma(a.T, b.Z, a.Value * b.ZT))),
            Fma(a.NN, b.Value, Fma(a.N + a.N, b.N, a.Value * b.NN)),
            Fma(a.NT, b.Value, Fma(a.N, b.T, Fma(a.T, b.N, a.Value * b.NT))),
            Fma(a.TT, b.Value, Fma(a.T + a.T, b.T, a.Value * b.TT))
        );

    /// <summary>The chain rule, for an outer function taken at <see cref="Value"/>.</summary>
    public Jet Through(in Curve outer)
    {
        var (slope, bentZ, bentN) = (outer.Slope, outer.Bend * Z, outer.Bend * N);
        return new(
            outer.Value,
            slope * Z,
            slope * N,
            slope * T,
            Fma(bentZ, Z, slope * ZZ),
            Fma(bentZ, N, slope * ZN),
            Fma(bentZ, T, slope * ZT),
            Fma(bentN, N, slope * NN),
            Fma(bentN, T, slope * NT),
            Fma(outer.Bend * T, T, slope * TT)
        );
    }

    /// <summary>The chain rule for an outer function f(w, τ) of this and of τ.</summary>
    /// <param name="inTau">f, with its derivatives in τ's predictor at fixed w.</param>
    /// <param name="slope">∂f/∂w.</param>
    /// <param name="bend">∂²f/∂w².</param>
    /// <param name="cross">The derivative of <paramref name="slope"/> in τ's predictor.</param>
    public Jet Through(in Curve inTau, Lanes slope, Lanes bend, Lanes cross)
    {
        var f = Through(new Curve(inTau.Value, slope, bend));
        return new(
            f.Value,
            f.Z,
            f.N,
            f.T + inTau.Slope,
            f.ZZ,
            f.ZN,
            Fma(cross, Z, f.ZT),
            f.NN,
            Fma(cross, N, f.NT),
            Fma(cross + cross, T, f.TT + inTau.Bend)
        );
    }
}
