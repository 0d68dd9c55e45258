using System.Runtime.CompilerServices;
using SpreadDesk.Domain.Distributions.Derivatives;

namespace SpreadDesk.Domain.Distributions.Families;

/// <summary>ST1: the skewing probability is that of the same t, at νz.</summary>
[SkipLocalsInit]
internal sealed class SkewT1(Tails tails) : SkewedStudent(tails)
{
    public override string Name => "st1";

    protected override double Skewing(double s, Shape shape) => StudentCdf(shape.Nu * s, shape.Tau / 2);

    protected override Jet LogSkewing(in Jet s, in Curve nu, in Curve a, in Curve logBeta) =>
        SymmetricCdf.LogStudent(s * Jet.OfNu(nu), a, logBeta);
}
