using MathNet.Numerics;
using SpreadDesk.Domain.Distributions.Derivatives;
using static SpreadDesk.Domain.Tests.Distributions.FamilyTests;
using Simd = System.Numerics.Vector;

namespace SpreadDesk.Domain.Tests.Distributions;

public sealed class LaneFunctionTests
{
    [Fact]
    public void Log_and_exp_match_the_runtime_over_their_whole_range()
    {
        for (var x = -690.0; x < 690; x += 0.173)
        {
            AssertClose(Math.Exp(x), LaneMath.Exp(Simd.Create(x))[0], 1e-13, floor: 0);
            AssertClose(x, LaneMath.Log(Simd.Create(Math.Exp(x)))[0], 1e-14, floor: 1);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void The_log_of_a_bad_value_is_not_a_number(double x) =>
        Assert.True(double.IsNaN(LaneMath.Log(Simd.Create(x))[0]));

    [Fact]
    public void Log_gamma_and_its_derivatives_match_a_library()
    {
        for (var x = 0.01; x < 1e5; x *= 1.3)
        {
            var found = Functions.LogGamma(Simd.Create(x));
            AssertClose(SpecialFunctions.GammaLn(x), found.Value[0], 1e-10, floor: 1);
            AssertClose(SpecialFunctions.DiGamma(x), found.Slope[0], 1e-9, floor: 1);
            AssertClose(
                Difference(at => SpecialFunctions.DiGamma(x * at[0]), [1], 0) / x,
                found.Bend[0],
                1e-6,
                floor: 0
            );
        }
    }
}
