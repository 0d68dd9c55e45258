using System.Runtime.CompilerServices;
using MathNet.Numerics;
using SpreadDesk.Domain.Distributions.Derivatives;

namespace SpreadDesk.Domain.Distributions.Families;

/// <summary>SEP1: the skewing probability is that of the same power exponential, at νz.</summary>
[SkipLocalsInit]
internal sealed class SkewPowerExponential1(Tails tails) : SkewedPowerExponential(tails)
{
    public override string Name => "sep1";

    protected override Func<double, double> Skewing(Shape shape)
    {
        var factor = Math.Pow(Math.Abs(shape.Nu), shape.Tau);
        return exponent => SpecialFunctions.GammaUpperRegularized(1 / shape.Tau, factor * exponent) / 2;
    }

    protected override Jet LogSkewing(in Curve z, in Curve nu, in Curve tau, in Curve logSize, in Curve logConstant) =>
        SymmetricCdf.LogPowerExponential(Jet.Product(z, nu, Curve.Constant(Lanes.One)), tau, logConstant);
}
