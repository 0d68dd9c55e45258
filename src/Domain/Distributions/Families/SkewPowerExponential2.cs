using System.Runtime.CompilerServices;
using MathNet.Numerics;
using SpreadDesk.Domain.Distributions.Derivatives;

namespace SpreadDesk.Domain.Distributions.Families;

/// <summary>SEP2: the skewing probability is the normal's, at sign(z)·|z|^(τ/2)·ν·√(2/τ).</summary>
[SkipLocalsInit]
internal sealed class SkewPowerExponential2(Tails tails) : SkewedPowerExponential(tails)
{
    public override string Name => "sep2";

    protected override Func<double, double> Skewing(Shape shape) =>
        exponent => SpecialFunctions.Erfc(Math.Abs(shape.Nu) * Math.Sqrt(exponent)) / 2;

    protected override Jet LogSkewing(in Curve z, in Curve nu, in Curve tau, in Curve logSize, in Curve logConstant)
    {
        var logPower = Jet.Product(logSize, Curve.Constant(Lanes.One), (tau * 0.5) + -1);
        var w = Jet.Product(z, nu, (tau * 0.5).InverseRoot()) * logPower.Through(Functions.Exp(logPower.Value));
        return SymmetricCdf.LogPowerExponential(
            w,
            Curve.Constant(LaneMath.All(2)),
            Curve.Constant(LaneMath.All(Functions.HalfLogTwoPi))
        );
    }
}
