using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;
using static SpreadDesk.Domain.Distributions.Derivatives.LaneMath;

namespace SpreadDesk.Domain.Distributions.Derivatives;

/// <summary>
/// A function of one variable at a point: its value and its first two derivatives. Arithmetic carries all three,
/// exactly.
/// </summary>
[SkipLocalsInit]
[method: MethodImpl(AggressiveInlining)]
internal readonly struct Curve(Lanes value, Lanes slope, Lanes bend)
{
    public readonly Lanes Value = value,
        Slope = slope,
        Bend = bend;

    [MethodImpl(AggressiveInlining)]
    public static Curve Constant(Lanes value) => new(value, Lanes.Zero, Lanes.Zero);

    [MethodImpl(AggressiveInlining)]
    public static Curve Variable(Lanes value) => new(value, Lanes.One, Lanes.Zero);

    [MethodImpl(AggressiveInlining)]
    public static Curve operator +(in Curve a, in Curve b) =>
        new(a.Value + b.Value, a.Slope + b.Slope, a.Bend + b.Bend);

    [MethodImpl(AggressiveInlining)]
    public static Curve operator -(in Curve a, in Curve b) =>
        new(a.Value - b.Value, a.Slope - b.Slope, a.Bend - b.Bend);

    [MethodImpl(AggressiveInlining)]
    public static Curve operator +(in Curve a, double b) => new(a.Value + All(b), a.Slope, a.Bend);

    [MethodImpl(AggressiveInlining)]
    public static Curve operator *(in Curve a, Lanes b) => new(a.Value * b, a.Slope * b, a.Bend * b);

    [MethodImpl(AggressiveInlining)]
    public static Curve operator *(in Curve a, double b) => a * All(b);

    [MethodImpl(AggressiveInlining)]
    public static Curve operator *(in Curve a, in Curve b) =>
        new(
            a.Value * b.Value,
            Fma(a.Slope, b.Value, a.Value * b.Slope),
            Fma(a.Bend, b.Value, Fma(a.Slope + a.Slope, b.Slope, a.Value * b.Bend))
        );

    /// <summary>The first curve in the lanes where the mask is set, and the second elsewhere.</summary>
    [MethodImpl(AggressiveInlining)]
    public static Curve Select(Lanes mask, in Curve set, in Curve clear) =>
        new(
            Simd.ConditionalSelect(mask, set.Value, clear.Value),
            Simd.ConditionalSelect(mask, set.Slope, clear.Slope),
            Simd.ConditionalSelect(mask, set.Bend, clear.Bend)
        );

    /// <summary>The chain rule, for an outer function taken at <see cref="Value"/>.</summary>
    [MethodImpl(AggressiveInlining)]
    public Curve Through(in Curve outer) =>
        new(outer.Value, outer.Slope * Slope, Fma(outer.Bend * Slope, Slope, outer.Slope * Bend));

    public Curve Log() => Through(Functions.Log(Value));

    public Curve Exp() => Through(Functions.Exp(Value));

    public Curve Reciprocal() => Through(Functions.Reciprocal(Value));

    public Curve InverseRoot() => Through(Functions.InverseRoot(Value));

    public Curve LogGamma() => Through(Functions.LogGamma(Value));
}
