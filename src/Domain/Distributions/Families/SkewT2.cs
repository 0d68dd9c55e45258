using System.Runtime.CompilerServices;
using MathNet.Numerics;
using SpreadDesk.Domain.Distributions.Derivatives;

namespace SpreadDesk.Domain.Distributions.Families;

/// <summary>
/// ST2, of Azzalini and Capitanio: the skewing probability is that of a t with τ + 1 degrees of freedom, at νz·√((τ +
/// 1)/(τ + z²)).
/// </summary>
[SkipLocalsInit]
internal sealed class SkewT2(Tails tails) : SkewedStudent(tails)
{
    public override string Name => "st2";

    protected override double Skewing(double s, Shape shape) =>
        StudentCdf(shape.Nu * s / Math.Sqrt(1 + (s * s)), (shape.Tau + 1) / 2);

    /// <summary>B(a + ½, ½) is π/(a·B(a, ½)).</summary>
    protected override Jet LogSkewing(in Jet s, in Curve nu, in Curve a, in Curve logBeta)
    {
        var x = Curve.Variable(s.Value);
        var bounded = s.Through(x * ((x * x) + 1).InverseRoot());
        return SymmetricCdf.LogStudent(bounded * Jet.OfNu(nu), a + 0.5, ((a.Log() + logBeta) * -1) + Constants.LnPi);
    }
}
