using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using NodaTime;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Drivers;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;
using static SpreadDesk.Domain.Tests.Forecasting.Drivers.DriverCases;
using static SpreadDesk.Domain.Tests.Forecasting.Drivers.GeneratedRegion;

namespace SpreadDesk.Domain.Tests.Forecasting.Drivers;

public sealed class DriverRegressionTests
{
    [Fact]
    public void The_non_negative_regression_finds_what_a_search_of_all_subsets_does() =>
        Gen.Select(Gen.Int[1, 5], Gen.Int[0, 1000])
            .ForAll(
                (inputs, seed) =>
                {
                    const int Days = 6;
                    const int Rows = 8;
                    const double Ridge = 0.1;
                    var x = Matrix<double>.Build.Random(Days * Rows, inputs, seed);
                    var y = Vector<double>.Build.Random(Days * Rows, seed + 1);
                    var prior = Vector<double>.Build.Dense(inputs, input => 0.5 * (input % 2));
                    var regression = new NonNegativeRegression(inputs, halfLifeDays: 3);
                    for (var day = 0; day < Days; day++)
                    {
                        regression.Add(
                            x.SubMatrix(day * Rows, Rows, 0, inputs).ToColumnArrays(),
                            y.SubVector(day * Rows, Rows).ToArray()
                        );
                        regression.Solve(prior.ToArray(), Ridge, threshold: 0);
                    }

                    regression.Solve(prior.ToArray(), Ridge, threshold: 0);

                    // Forgetting scales the rows, and the ridge adds one row for each input.
                    var roots = Matrix<double>.Build.DenseDiagonal(Days * Rows, Days * Rows, row =>
                        Math.Pow(0.5, (Days - 1 - (row / Rows)) / 6.0)
                    );
                    var penalty = Matrix<double>.Build.DenseOfDiagonalVector(
                        (roots * x).ColumnNorms(2) * Math.Sqrt(Ridge)
                    );
                    var target = Vector<double>.Build.Dense([.. roots * y, .. penalty * prior]);
                    var expected = BestNonNegative((roots * x).Stack(penalty), target);
                    Assert.Equal(expected, regression.Weights, (one, other) => Math.Abs(one - other) < 1e-6);
                },
                count: 40
            );

    [Theory]
    [InlineData(0.5)]
    [InlineData(2.0)]
    public void An_input_has_weight_only_once_its_t_statistic_passes_the_threshold(double t)
    {
        // Two days whose scores x·y are a and b give t = (a + b) / √(a² + b²), which is 1.4 for 3 and 4.
        var regression = new NonNegativeRegression(1, double.PositiveInfinity);
        regression.Add(
            [
                [1],
            ],
            [3]
        );
        regression.Add(
            [
                [1],
            ],
            [4]
        );

        regression.Solve([0], ridge: 0, threshold: t);

        Assert.Equal(Math.Max(7 - (5 * t), 0) / 2, regression.Weights[0], 1e-12);
    }

    [Fact]
    public void The_weights_recover_what_each_markets_megawatts_are_worth()
    {
        var selection = InputSelection.For(Inputs(Plain, Neighbour));

        var weights = new DriverWalk(selection.History, new()).Learn(new Work()).Weights;

        // Load, wind and solar at home, then abroad. The load varies too little to tell.
        Assert.InRange(weights[4] / weights[1] / (PricePerNeighbourMw / PricePerMw), 0.8, 1.2);
        Assert.InRange(weights[5] / weights[1] / (PricePerNeighbourMw / PricePerMw), 0.7, 1.3);
        Assert.InRange(weights[2] / weights[1], 0.8, 1.2);
    }

    [Theory]
    [InlineData("wind", 0.25)]
    [InlineData("solar", 0.08)]
    public void The_estimate_follows_a_fleet_that_grows_by_half(string name, double mostRelativeError)
    {
        var series = Series.Parse("series", name);
        var days = new DateInterval(Day.PlusDays(-149), Day).Select(date => WithWeather.Day(date)).ToArray();
        var kind = series == Series.Wind ? SeriesKind.WindSpeed : SeriesKind.Irradiance;
        var sites = Assert.IsType<WeatherSites>(WeatherSites.Of(kind, Weather, days));
        var regression = new WeatherRegression(sites);

        var hours = days.SelectMany(
                (day, index) =>
                {
                    var output = Array.ConvertAll(day.OnClock(series) ?? [], mw => mw * (1 + (index / 300.0)));
                    return output.Zip(regression.Learn(new WeatherDay(sites, day), output) ?? []);
                }
            )
            .ToArray()[^(24 * 30)..];

        var total = hours.Sum(hour => hour.First);
        Assert.InRange(hours.Sum(hour => hour.Second) / total, 0.92, 1.05);
        Assert.InRange(hours.Sum(hour => Math.Abs(hour.Second - hour.First)) / total, 0, mostRelativeError);
    }

    /// <summary>The optimum is the plain least-squares fit of some subset of the inputs.</summary>
    private static double[] BestNonNegative(Matrix<double> x, Vector<double> y)
    {
        var best = Vector<double>.Build.Dense(x.ColumnCount);
        for (var subset = 1; subset < 1 << x.ColumnCount; subset++)
        {
            int[] kept = [.. Enumerable.Range(0, x.ColumnCount).Where(input => ((subset >> input) & 1) == 1)];
            var fit = Matrix<double>.Build.DenseOfColumnVectors(kept.Select(x.Column)).QR().Solve(y);
            var weights = Vector<double>.Build.DenseOfIndexed(x.ColumnCount, kept.Zip(fit));
            if (fit.Minimum() >= 0 && (y - (x * weights)).L2Norm() < (y - (x * best)).L2Norm())
            {
                best = weights;
            }
        }

        return [.. best];
    }
}
