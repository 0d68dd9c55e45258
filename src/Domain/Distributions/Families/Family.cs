using SpreadDesk.Domain.Distributions.Derivatives;

namespace SpreadDesk.Domain.Distributions.Families;

/// <summary>How far a family's skew and tails may go.</summary>
internal enum Tails
{
    /// <summary>The variance is always finite, so no forecast has a mean that rests on its far tail.</summary>
    Bounded,

    /// <summary>Limited only by what the arithmetic can bear: for comparing with other fitters.</summary>
    Free,
}

/// <summary>The skew ν and the tail weight τ.</summary>
internal readonly record struct Shape(double Nu, double Tau);

/// <summary>
/// The distributions of μ + σ·Z, where Z has a <see cref="Shape"/>, in the parameterisations of Rigby and
/// Stasinopoulos. The links are identity, log, identity and log.
/// </summary>
internal abstract class Family
{
    public abstract string Name { get; }

    /// <summary>Whether ν and τ mean anything.</summary>
    public virtual bool HasShape => true;

    /// <summary>A change in ν that skews the family noticeably. Penalties and steps are measured in it.</summary>
    public virtual double NuUnit => 1;

    /// <summary>Moderately heavy tails, where a fit starts.</summary>
    public abstract double UsualTau { get; }

    /// <summary>
    /// The same family with its likelihood smoothed less, for a fit to carry on with. Null at the last stage.
    /// </summary>
    public virtual Family? Sharper => null;

    protected abstract Limits NuLimits { get; }

    protected abstract Limits LogTauLimits { get; }

    /// <summary>The families that the model chooses among by default, then the normal.</summary>
    public static Family[] All(Tails tails) =>
        [
            new JohnsonSu(tails),
            new SkewPowerExponential1(tails),
            new SkewPowerExponential2(tails),
            new SkewT1(tails),
            new SkewT2(tails),
            new SkewT5(tails),
            new Gaussian(),
        ];

    /// <summary>The shape that two linear predictors stand for.</summary>
    public virtual Shape ShapeAt(double nuPredictor, double tauPredictor) =>
        new(NuLimits.Hold(nuPredictor), Math.Exp(LogTauLimits.Hold(tauPredictor)));

    /// <summary>Z's log density, in plain scalar arithmetic.</summary>
    public abstract Func<double, double> LogDensity(Shape shape);

    /// <summary>Z's log density at <see cref="ShapeAt"/>, for several days at once and with its derivatives.</summary>
    public Jet LogDensity(Lanes z, Lanes nuPredictor, Lanes tauPredictor) =>
        LogDensity(Curve.Variable(z), NuLimits.Hold(nuPredictor), LogTauLimits.Hold(tauPredictor).Exp());

    /// <summary>Z's distribution.</summary>
    public virtual IDistribution Standard(Shape shape, Quadrature quadrature) =>
        new TabulatedDistribution(LogDensity(shape), quadrature);

    protected abstract Jet LogDensity(in Curve z, in Curve nu, in Curve tau);
}
