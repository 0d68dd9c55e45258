using System.Runtime.Intrinsics;
using CsCheck;
using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;
using SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;
using SpreadDesk.Support;

namespace SpreadDesk.Domain.Tests.Forecasting.Ensemble;

public sealed class ScenarioNumericsTests
{
    private static readonly Gen<int> Seeds = Gen.Int[0, 100_000];
    private static readonly double[] Forecast = ClockDay.ByHour(hour => 80 + (40 * Math.Sin(hour / 2.0)));
    private static readonly (int One, int Other)[] Pairs =
    [
        .. from one in Enumerable.Range(0, 24) from other in Enumerable.Range(one + 1, 23 - one) select (one, other),
    ];

    [Fact]
    public void The_sorting_network_agrees_with_the_library_at_any_length() =>
        Gen.Select(
                Gen.Int[0, 700],
                Seeds,
                Gen.Int[0, 3]
                    .Select(index => new[] { 0, double.NaN, double.PositiveInfinity, double.NegativeInfinity }[index])
            )
            .ForAll(
                (length, seed, odd) =>
                {
                    var values = Array.ConvertAll(Noise(seed, length), value =>
                        value > 0.98 ? odd : Math.Round(value, 2)
                    );
                    var expected = values.Order().ToArray();

                    BitonicSort.Sort(values);

                    Assert.Equal(expected, values);
                }
            );

    [Fact]
    public void A_rank_counts_the_values_below() =>
        Gen.Select(Gen.Int[0, 9].Array[1, 40], Gen.Int[-1, 10])
            .ForAll(
                (values, value) =>
                    Assert.Equal(
                        values.Count(one => one < value),
                        RankMatching.Rank([.. values.Order().Select(one => (double)one)], value)
                    )
            );

    [Fact]
    public void The_curve_loss_has_the_gradient_of_its_formula() =>
        Seeds.ForAll(seed =>
        {
            var (forecast, prices, gradient) = (Noise(seed, 24), Noise(seed + 1, 24), new float[24]);

            CurveLoss.Gradient(Singles(forecast), Singles(prices), gradient);

            AssertGradient(Loss, forecast, gradient, step: 1e-6, tolerance: 1e-3);

            double Loss(double[] f) =>
                (Pairs.Sum(p => Huber(f[p.One] - prices[p.One] - f[p.Other] + prices[p.Other])) / 24)
                + (0.5 * f.Zip(prices, (one, price) => Huber(one - price)).Sum())
                + (
                    1.25
                    * Pairs
                        .Where(p => p.Other - p.One <= 4)
                        .Sum(p => Hinge(f[p.One] - f[p.Other], Math.Clamp(prices[p.One] - prices[p.Other], -1, 1)))
                );

            static double Huber(double error) => Math.Abs(error) < 0.3 ? error * error / 0.6 : Math.Abs(error) - 0.15;
            static double Hinge(double gap, double stake) => (Math.Abs(stake) * double.Hypot(gap, 0.1)) - (stake * gap);
        });

    [Fact]
    public void The_spread_score_has_the_gradient_of_its_norm() =>
        Seeds.ForAll(seed =>
        {
            var (curve, gradient) = (Noise(seed, 24), new float[24]);

            SpreadScore.NormGradient(Singles(curve), new float[24], gradient);

            AssertGradient(
                v => (Pairs.Sum(p => Math.Abs(v[p.One] - v[p.Other])) / 24) + (0.3 * v.Sum(Math.Abs)),
                curve,
                gradient,
                step: 1e-9,
                tolerance: 1e-4
            );
        });

    [Fact]
    public void An_untrained_transform_gives_back_the_errors_in_the_days_units() =>
        Seeds.ForAll(seed =>
        {
            var (standard, units) = (Noise(seed, 24, reach: 4), Singles(ClockDay.ByHour(hour => 1 + hour)));

            var errors = Transformed(
                new double[24 * ErrorTransform.OutputsPerHour],
                units,
                ErrorFactors.Of(standard, Forecast)
            );

            Assert.All(Enumerable.Range(0, 24), hour =>
                Assert.Equal(-standard[hour] * units[hour], errors[hour], 1e-3)
            );
        });

    [Fact]
    public void The_transforms_chain_rule_agrees_with_finite_differences()
    {
        var (outputs, weights) = (Noise(1, 24 * ErrorTransform.OutputsPerHour), Singles(Noise(2, 24)));
        var (factors, units) = (
            ErrorFactors.Of(Noise(3, 24, reach: 3), Forecast),
            Singles(ClockDay.ByHour(hour => 1 + (hour / 24.0)))
        );
        var (gradient, byParameter) = (Singles(outputs), new Vector256<float>[ErrorTransform.Length]);
        var transform = new ErrorTransform(gradient, units, new Vector256<float>[ErrorTransform.Length]);

        transform.AddGradient(factors, -1, weights, byParameter);
        transform.WriteOutputGradient(byParameter, gradient);

        AssertGradient(
            at => Transformed(at, units, factors).Zip(weights, (error, weight) => (double)error * weight).Sum(),
            outputs,
            gradient,
            step: 1e-3,
            tolerance: 5e-3
        );
    }

    [Fact]
    public void The_reference_schedule_earns_what_a_search_of_all_schedules_does() =>
        Seeds.ForAll(seed =>
        {
            var prices = Noise(seed, 24, reach: 50);
            var known = new Dictionary<(int, int, int), double>();

            var weights = ReferenceSchedule.For(prices, cost: 5);

            Assert.Equal(
                Best(0, 0, 0),
                weights.Zip(prices, (weight, price) => (weight * price) - (weight > 0 ? 5 : 0)).Sum(),
                1e-9
            );

            double Best(int hour, int charge, int sold) =>
                charge is < 0 or > 2 || sold > 4 || (hour == 24 && charge > 0) ? double.NegativeInfinity
                : hour == 24 ? 0
                : known.TryGetValue((hour, charge, sold), out var best) ? best
                : known[(hour, charge, sold)] = new[]
                {
                    Best(hour + 1, charge, sold),
                    Best(hour + 1, charge + 1, sold) - prices[hour],
                    Best(hour + 1, charge - 1, sold + 1) + (0.9 * prices[hour]) - 5,
                }.Max();
        });

    [Fact]
    public void Coupling_keeps_the_means_and_smooths_the_flat_days()
    {
        var (errors, level) = (Scenarios(new double[24], reach: 5), Forecast.Average());
        for (var hour = 0; hour < 24; hour++)
        {
            errors.BySlot[hour][0] -= 0.8 * (Forecast[hour] - level);
        }

        var (means, before) = (errors.Means(), FirstCurvesDispersion());

        AmplitudeCoupling.Apply(errors, Forecast);

        Assert.All(means.Zip(errors.Means()), mean => Assert.Equal(mean.First, mean.Second, 1e-9));
        // The residual is multiplied by 1 + 0.7·(−0.8), and the level, which is a part of the dispersion, is kept.
        Assert.InRange(FirstCurvesDispersion() / before, 0.44, 0.65);

        double FirstCurvesDispersion() =>
            ClockDay.ByHour(hour => errors.BySlot[hour][0] + (0.8 * (Forecast[hour] - level))).MeanDistance(0);
    }

    [Theory]
    [InlineData(0.85)]
    [InlineData(1.6)]
    public void Calibration_brings_breaches_to_one_day_in_twenty_and_keeps_the_means(double trueWidth)
    {
        var (calibration, scaling, breaches) = (new PayoffCalibration(), new MarketScaling(), 0);
        var drawn = Scenarios(Forecast, reach: 20);
        for (var day = 0; day < 1500; day++)
        {
            var scenarios = new ClockScenarios(24);
            for (var hour = 0; hour < 24; hour++)
            {
                drawn.BySlot[hour].CopyTo(scenarios.BySlot[hour], 0);
            }

            var forecast = calibration.Apply(scenarios, scaling);
            double[] prices = [.. Forecast.Zip(Noise(100 + day, 24, 20 * trueWidth), (price, error) => price + error)];
            var quantile = new SampleDistribution(scenarios.Payoffs(forecast.Schedule)).Quantile(0.05);
            Assert.Equal(forecast.Quantile, quantile, 1e-6);
            Assert.Equal(drawn.Means()[day % 24], scenarios.Means()[day % 24], 1e-9);
            breaches +=
                day >= 500 && prices.Zip(forecast.Schedule, (price, weight) => price * weight).Sum() < quantile ? 1 : 0;
            calibration.Learn(forecast, prices);
        }

        Assert.InRange(breaches, 42, 58);
    }

    [Fact]
    public void Noise_within_hours_leaves_each_hours_price_and_differs_in_every_scenario()
    {
        var (noise, units) = (new QuarterNoise(), Enumerable.Repeat(1.0, 96).ToArray());
        for (var day = 0; day < 12; day++)
        {
            noise.Learn(units, Noise(day, 96));
        }

        var draws = new double[ClockScenarios.Count][];
        for (var scenario = 0; scenario < draws.Length; scenario++)
        {
            noise.Draw(scenario, units, draws[scenario] = new double[96]);
        }

        Assert.All(draws.SelectMany(draw => draw.Chunk(4)), hour => Assert.Equal(0, hour.Sum(), 1e-9));
        Assert.Equal(draws.Length, draws.Select(draw => draw[0]).Distinct().Count());
    }

    private static void AssertGradient(
        Func<double[], double> loss,
        double[] at,
        float[] gradient,
        double step,
        double tolerance
    )
    {
        for (var index = 0; index < at.Length; index++)
        {
            double[] up = [.. at],
                down = [.. at];
            (up[index], down[index]) = (at[index] + step, at[index] - step);
            Assert.Equal((loss(up) - loss(down)) / (2 * step), gradient[index], tolerance);
        }
    }

    private static float[] Transformed(double[] outputs, float[] units, ErrorFactors factors)
    {
        var errors = new float[24];
        new ErrorTransform(Singles(outputs), units, new Vector256<float>[ErrorTransform.Length]).Apply(
            factors,
            -1,
            errors
        );
        return errors;
    }

    private static ClockScenarios Scenarios(double[] means, double reach)
    {
        var scenarios = new ClockScenarios(24);
        for (var hour = 0; hour < 24; hour++)
        {
            var mean = means[hour];
            Array
                .ConvertAll(Noise(hour, ClockScenarios.Count, reach), error => mean + error)
                .CopyTo(scenarios.BySlot[hour], 0);
        }

        return scenarios;
    }

    private static double[] Noise(int seed, int count, double reach = 1)
    {
        var random = new SeededRandom(seed, 0);
        return [.. Enumerable.Range(0, count).Select(_ => reach * ((2 * random.Uniform()) - 1))];
    }

    private static float[] Singles(double[] values) => Array.ConvertAll(values, value => (float)value);
}
