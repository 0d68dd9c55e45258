using SpreadDesk.Domain.Distributions.Families;

namespace SpreadDesk.Domain.Fitting;

/// <summary>
/// A ridge: each coefficient costs ½·weight·coefficient² of log-likelihood, with ν measured in its family's unit.
/// </summary>
/// <param name="Location">For μ's drivers, and for every intercept.</param>
internal sealed record Penalty(double Location, double Scale, double Shape)
{
    public static Penalty None { get; } = new(0, 0, 0);

    /// <summary>How much a change of 1 in the term's coefficient counts.</summary>
    public static double Metric(Family family, Term term) =>
        term.Parameter == Parameter.Nu ? 1 / (family.NuUnit * family.NuUnit) : 1;

    public double Weight(Family family, Term term) =>
        Metric(family, term)
        * (
            term.IsIntercept || term.Parameter == Parameter.Mu ? Location
            : term.Parameter == Parameter.Sigma ? Scale
            : Shape
        );
}
