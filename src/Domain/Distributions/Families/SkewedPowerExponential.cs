using System.Runtime.CompilerServices;
using MathNet.Numerics;
using SpreadDesk.Domain.Distributions.Derivatives;

namespace SpreadDesk.Domain.Distributions.Families;

/// <summary>
/// Azzalini's construction on the power exponential, exp(−|z|^τ/τ) / (2·τ^(1/τ − 1)·Γ(1/τ)): twice that, times a
/// skewing probability. The density has a cusp at 0, on which Newton's method would catch at every day in turn. So the
/// fitter, and only the fitter, sees |z| rounded to √(z² + <see cref="Rounding"/>²).
/// </summary>
[SkipLocalsInit]
internal abstract class SkewedPowerExponential(Tails tails) : Family
{
    private readonly bool sharpens = tails == Tails.Free;

    public override double NuUnit => 0.5;

    public override double UsualTau => 1.3;

    public double Rounding { get; private set; } = tails == Tails.Bounded ? 0.1 : 0.02;

    /// <summary>
    /// Free fits go on to the cusps themselves. Forecasts gain nothing from a μ that is pinned to single days.
    /// </summary>
    public override Family? Sharper => sharpens && Rounding > 0.001 ? Rounded(Rounding / 5) : null;

    protected override Limits NuLimits { get; } = Limits.Within(tails == Tails.Bounded ? 6 : 200);

    protected override Limits LogTauLimits { get; } =
        tails == Tails.Bounded ? Limits.OfLog(0.5, 4) : Limits.OfLog(0.15, 20);

    public Family Rounded(double rounding)
    {
        var copy = (SkewedPowerExponential)MemberwiseClone();
        copy.Rounding = rounding;
        return copy;
    }

    public override Func<double, double> LogDensity(Shape shape)
    {
        var constant = (((1 / shape.Tau) - 1) * Math.Log(shape.Tau)) + SpecialFunctions.GammaLn(1 / shape.Tau);
        var skewing = Skewing(shape);
        return z =>
        {
            var exponent = Math.Pow(Math.Abs(z), shape.Tau) / shape.Tau;
            var tail = skewing(exponent);
            return Math.Log(z * shape.Nu < 0 ? tail : 1 - tail) - exponent - constant;
        };
    }

    protected override Jet LogDensity(in Curve z, in Curve nu, in Curve tau)
    {
        var inverse = tau.Reciprocal();
        var logTau = tau.Log();
        var constant = ((inverse + -1) * logTau) + inverse.LogGamma();
        var logSize = Functions.LogHypot(z.Value, Rounding);
        var logExponent = Jet.Product(logSize, Curve.Constant(Lanes.One), tau) - Jet.OfTau(logTau);
        return LogSkewing(z, nu, tau, logSize, constant + Constants.Ln2)
            - logExponent.Through(Functions.Exp(logExponent.Value))
            - Jet.OfTau(constant);
    }

    /// <summary>The skewing probability on the side where νz is negative, as a function of |z|^τ/τ.</summary>
    protected abstract Func<double, double> Skewing(Shape shape);

    /// <param name="logSize">The rounded log |z|.</param>
    /// <param name="logConstant">The log of the power exponential's denominator.</param>
    protected abstract Jet LogSkewing(in Curve z, in Curve nu, in Curve tau, in Curve logSize, in Curve logConstant);
}
