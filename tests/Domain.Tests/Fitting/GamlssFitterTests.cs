using MathNet.Numerics.Distributions;
using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Distributions.Families;
using SpreadDesk.Domain.Fitting;
using SpreadDesk.Domain.Tests.Distributions;
using SpreadDesk.Support;
using static SpreadDesk.Domain.Tests.Distributions.FamilyTests;

namespace SpreadDesk.Domain.Tests.Fitting;

public sealed class GamlssFitterTests
{
    private static readonly int[] Columns = [0, 1, 2];

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(FamilyTests))]
    public void Unpenalised_fits_reach_the_deviance_of_R(string name)
    {
        var family = Named(name, Tails.Free);
        var slack = family is SkewedPowerExponential ? 2 : 0.1;

        // Not Assert.All, which would turn a skip for want of the reference files into a failure.
        foreach (var spread in ReferenceValues.Spreads)
        {
            var design = ReferenceValues.Spread(spread);
            var (fit, unit) = ReferenceValues.FitInFull(family, design);
            Assert.InRange(fit.Model.Deviance(design, unit) - ReferenceValues.Deviance(family, spread), -200, slack);
        }
    }

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(FamilyTests))]
    public void The_vector_likelihood_equals_the_scalar_one_at_every_length(string name)
    {
        var truth = Truth(Exact(name));
        var design = Simulate(truth, days: 40);
        var likelihood = new Likelihood(design);
        for (var rows = design.Rows; rows > 0; rows--)
        {
            design.Resize(rows);
            AssertClose(
                truth.Deviance(design),
                -2 * likelihood.Evaluate(truth.Family, truth.Terms, truth.Coefficients),
                1e-8,
                floor: 1
            );
        }
    }

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(FamilyTests))]
    public void The_gradient_and_the_Hessian_match_finite_differences(string name) => AssertDerivatives(name, days: 37);

    [Fact]
    public void A_long_window_s_Hessian_counts_every_day_once() => AssertDerivatives("st5", days: 4201);

    private static void AssertDerivatives(string name, int days)
    {
        var (family, terms, coefficients) = Truth(Named(name));
        var likelihood = new Likelihood(Simulate(Truth(family), days));
        (double[] Gradient, double[] Information) Derivatives(double[] at)
        {
            var derivatives = (new double[at.Length], new double[at.Length * at.Length]);
            likelihood.Evaluate(family, terms, at);
            likelihood.Differentiate(terms, derivatives.Item1, derivatives.Item2);
            return derivatives;
        }

        var (gradient, information) = Derivatives(coefficients);
        for (var row = 0; row < terms.Length; row++)
        {
            AssertClose(
                Difference(at => likelihood.Evaluate(family, terms, at), coefficients, row),
                gradient[row],
                1e-5,
                floor: 1
            );
            for (var column = 0; column < terms.Length; column++)
            {
                var bend = Difference(at => Derivatives(at).Gradient[column], coefficients, row);
                AssertClose(-bend, information[(row * terms.Length) + column], 1e-4, floor: 1);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(FamilyTests))]
    public void Selection_keeps_the_drivers_that_matter_and_recovers_their_coefficients(string name)
    {
        var truth = Truth(Named(name));
        var fitter = new GamlssFitter(Simulate(truth, days: 4000), Penalty.None);
        var fit = DriverSelection.Prune(fitter, fitter.Fit(truth.Family, truth.Terms), threshold: 12);

        Assert.True(fit.Converged);
        var real = truth
            .Terms.Zip(truth.Coefficients)
            .Where(term => term.First.IsIntercept || term.Second != 0)
            .ToArray();
        Assert.Equal(real.Select(term => term.First), fit.Model.Terms);
        var covariance = fitter.Covariance(fit.Model);
        Assert.NotNull(covariance);
        Assert.All(real, (term, index) =>
            Assert.Equal(term.Second, fit.Model.Coefficients[index], 4 * Math.Sqrt(covariance[index][index]))
        );
    }

    [Fact]
    public void A_start_that_leads_nowhere_is_replaced_by_a_cold_one()
    {
        var truth = Truth(Named("st5"));
        var fitter = new GamlssFitter(Simulate(truth, days: 500), Penalty.None);
        var refit = fitter.Refit(truth with { Coefficients = [.. truth.Coefficients.Select(_ => double.NaN)] });
        Assert.Equal(fitter.Refit(truth).Objective, refit.Objective, 0.01);
    }

    [Fact]
    public void The_likelihood_and_its_derivatives_allocate_nothing()
    {
        var (family, terms, coefficients) = Truth(Named("st2"));
        var likelihood = new Likelihood(Simulate(Truth(family), days: 100));
        var (gradient, information) = (new double[terms.Length], new double[terms.Length * terms.Length]);
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            likelihood.Evaluate(family, terms, coefficients);
            likelihood.Differentiate(terms, gradient, information);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, Math.Min(Allocated(), Allocated()));
    }

    /// <summary>The first driver moves μ and the second σ.</summary>
    private static Gamlss Truth(Family family)
    {
        var terms = Term.All(family, Columns);
        return new Gamlss(family, terms, Array.ConvertAll(terms, term => term switch
                {
                    (Parameter.Mu, 1) => 0.8,
                    (Parameter.Sigma, 0) => -0.5,
                    (Parameter.Sigma, 2) => 0.3,
                    (Parameter.Nu, 0) => -0.7 * family.NuUnit,
                    (Parameter.Tau, 0) => Math.Log(family.UsualTau),
                    _ => 0,
                }));
    }

    private static Design Simulate(Gamlss truth, int days)
    {
        var random = new Random(7);
        var design = new Design(days, Columns.Length - 1);
        var standard = truth.Family.Standard(truth.At([1, 0, 0]).Shape, Quadrature.Fine);
        for (var row = 0; row < days; row++)
        {
            (design.Column(1)[row], design.Column(2)[row]) = (Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1));
            var (mu, sigma, _) = truth.At(design.Row(row));
            design.Response[row] = mu + (sigma * standard.Quantile(random.NextDouble()));
        }

        return design;
    }
}
