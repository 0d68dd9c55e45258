using System.Runtime.CompilerServices;
using SpreadDesk.Domain.Distributions.Derivatives;
using static SpreadDesk.Domain.Distributions.Derivatives.LaneMath;

namespace SpreadDesk.Domain.Distributions.Families;

/// <summary>
/// Keeps a value between two ends without a corner. It is left exactly as it is until it comes within the margin of an
/// end; an excess u beyond that point counts as u/√(1 + (u/margin)²), which has two continuous derivatives.
/// </summary>
internal readonly record struct Limits(double Lowest, double Highest, double Margin)
{
    /// <summary>For a value on a log link.</summary>
    public static Limits OfLog(double lowest, double highest) => new(Math.Log(lowest), Math.Log(highest), 0.4);

    public static Limits Within(double size) => new(-size, size, size / 2);

    public double Hold(double value) => Hold(All(value)).Value[0];

    [SkipLocalsInit]
    public Curve Hold(Lanes value)
    {
        var inside = Simd.ClampNative(value, All(Lowest + Margin), All(Highest - Margin));
        if (inside == value)
        {
            return Curve.Variable(value);
        }

        var excess = value - inside;
        var steepness = excess * (1 / (Margin * Margin));
        var shrink = Lanes.One / Simd.SquareRoot(Fma(excess, steepness, Lanes.One));
        var slope = shrink * shrink * shrink;
        return new(Fma(excess, shrink, inside), slope, steepness * slope * shrink * shrink * -3);
    }
}
