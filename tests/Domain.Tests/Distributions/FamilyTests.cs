using CsCheck;
using MathNet.Numerics;
using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Distributions.Families;
using SpreadDesk.Support;
using Simd = System.Numerics.Vector;

namespace SpreadDesk.Domain.Tests.Distributions;

public sealed class FamilyTests
{
    /// <summary>
    /// Linear predictors of ν, in the family's unit, and of τ, about its usual value. They reach well beyond the
    /// bounds.
    /// </summary>
    private static readonly Gen<(double Nu, double Tau)> Predictors = Gen.Select(
        Gen.Int[-1000, 1000],
        Gen.Int[-400, 400],
        (nu, tau) => (nu / 100.0, tau / 100.0)
    );

    public static TheoryData<string> Names { get; } = [.. Family.All(Tails.Free).Select(family => family.Name)];

    internal static Family Named(string name, Tails tails = Tails.Bounded) =>
        Family.All(tails).Single(family => family.Name == name);

    /// <summary>The same family with no cusp rounded, so that its two paths can be compared.</summary>
    internal static Family Exact(string name) =>
        Named(name) is SkewedPowerExponential cusped ? cusped.Rounded(1e-12) : Named(name);

    [Theory]
    [MemberData(nameof(Names))]
    public void Quantiles_densities_and_means_match_R(string name)
    {
        var family = Named(name, Tails.Free);
        var rows = ReferenceValues.Rows("families.csv", family);
        Assert.NotEmpty(rows);
        foreach (var row in rows.Select(row => Array.ConvertAll(row, ReferenceValues.Number)))
        {
            var (p, quantile, logDensity, mean) = (row[4], row[5], row[6], row[7]);
            var distribution = new AffineDistribution(
                family.Standard(new Shape(row[2], row[3]), Quadrature.Fine),
                row[1],
                row[0]
            );
            AssertClose(quantile, distribution.Quantile(p), 1e-6, floor: 0.01);
            AssertClose(logDensity, Math.Log(distribution.Density(quantile)), 1e-6, floor: 0.01);
            AssertClose(mean, distribution.Mean, 1e-6, floor: 0.01);
            AssertClose(p, distribution.Cdf(quantile), 1e-6, floor: 0);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Any_shapes_quantiles_are_ordered_and_invert_its_cdf(string name) =>
        ForShapes(Named(name), (family, nu, tau) =>
        {
            var shape = family.ShapeAt(nu, tau);
            var (fine, coarse) = (family.Standard(shape, Quadrature.Fine), family.Standard(shape, Quadrature.Coarse));
            double[] levels = [1e-5, 0.01, 0.05, 0.3, 0.5, 0.7, 0.95, 0.99, 1 - 1e-5];
            var quantiles = Array.ConvertAll(levels, fine.Quantile);
            Assert.Equal(quantiles.Order(), quantiles);
            Assert.InRange(fine.Mean, quantiles[2], quantiles[^3]);
            foreach (var (level, quantile) in levels.Zip(quantiles))
            {
                Assert.Equal(level, fine.Cdf(quantile), 1e-9);
                Assert.Equal(level, coarse.Cdf(quantile), 1e-3);
            }

            var cusp = Math.Clamp(0, quantiles[1], quantiles[2]);
            var mass =
                Integrate.GaussLegendre(fine.Density, quantiles[1], cusp, 128)
                + Integrate.GaussLegendre(fine.Density, cusp, quantiles[2], 128);
            Assert.Equal(0.04, mass, 1e-5);
        });

    [Theory]
    [MemberData(nameof(Names))]
    public void Tail_means_are_the_integral_of_the_quantiles(string name) => ForShapes(Named(name), (family, nu, tau) =>
        {
            var distribution = family.Standard(family.ShapeAt(nu, tau), Quadrature.Fine);
            var between = Integrate.GaussLegendre(distribution.Quantile, 0.05, 0.6, 128);
            AssertClose(
                between,
                (0.6 * distribution.TailMean(0.6)) - (0.05 * distribution.TailMean(0.05)),
                1e-5,
                floor: 1
            );
            AssertClose(distribution.Mean, distribution.TailMean(1 - 1e-12), 1e-3, floor: 1);
            Assert.True(distribution.TailMean(0.05) < distribution.Quantile(0.05));
        });

    [Theory]
    [MemberData(nameof(Names))]
    public void Vector_derivatives_match_differences_of_the_scalar_density(string name) =>
        ForShapes(Exact(name), (family, nu, tau) =>
        {
            foreach (var z in new[] { -4.1, -1.3, -0.2, 0.4, 2.2, 6 })
            {
                double Scalar(double[] at) => family.LogDensity(family.ShapeAt(at[1], at[2]))(at[0]);
                double[] Vector(double[] at)
                {
                    var jet = family.LogDensity(Simd.Create(at[0]), Simd.Create(at[1]), Simd.Create(at[2]));
                    return Array.ConvertAll(
                        [
                            jet.Value,
                            jet.Z,
                            jet.N,
                            jet.T,
                            jet.ZZ,
                            jet.ZN,
                            jet.ZT,
                            jet.ZN,
                            jet.NN,
                            jet.NT,
                            jet.ZT,
                            jet.NT,
                            jet.TT,
                        ],
                        lanes => lanes[0]
                    );
                }

                double[] point = [z, nu, tau];
                var found = Vector(point);

                // The scalar path underflows where the vector one, which works in logs, does not.
                if (found[0] < -200)
                {
                    continue;
                }

                AssertClose(Scalar(point), found[0], 1e-7, floor: 1);
                for (var variable = 0; variable < 3; variable++)
                {
                    AssertClose(Difference(Scalar, point, variable), found[1 + variable], 1e-5, floor: 1);
                    for (var other = 0; other < 3; other++)
                    {
                        AssertClose(
                            Difference(at => Vector(at)[1 + other], point, variable),
                            found[4 + (3 * variable) + other],
                            1e-3,
                            floor: 1
                        );
                    }
                }
            }
        });

    [Theory]
    [MemberData(nameof(Names))]
    public void A_usual_shape_is_untouched_by_the_bounds(string name)
    {
        var family = Named(name);
        var shape = family.ShapeAt(0.3 * family.NuUnit, Math.Log(family.UsualTau));
        Assert.Equal(0.3 * family.NuUnit, shape.Nu, 1e-12);
        Assert.Equal(family.UsualTau, shape.Tau, 1e-12);
    }

    internal static double Difference(Func<double[], double> f, double[] point, int variable)
    {
        const double Step = 1e-5;
        double At(double change) => f([.. point.Select((value, index) => index == variable ? value + change : value)]);
        return (At(Step) - At(-Step)) / (2 * Step);
    }

    /// <summary>Relative, but for values smaller than the floor.</summary>
    internal static void AssertClose(double expected, double actual, double tolerance, double floor) =>
        Assert.Equal(expected, actual, tolerance * Math.Max(Math.Abs(expected), floor));

    private static void ForShapes(Family family, Action<Family, double, double> check) =>
        Predictors.ForAll((nu, tau) => check(family, (nu + 0.003) * family.NuUnit, tau + Math.Log(family.UsualTau)));
}
