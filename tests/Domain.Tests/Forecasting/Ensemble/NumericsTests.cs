using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using SpreadDesk.Support;

namespace SpreadDesk.Domain.Tests.Forecasting.Ensemble;

public sealed class NumericsTests
{
    private static readonly Gen<(int, int, int)> RidgeSizes = Gen.Select(
        Gen.Int[1, 30],
        Gen.Int[1, 10],
        Gen.Int[1, 30]
    );

    [Fact]
    public void The_matrix_product_has_the_bits_of_a_plain_loop() =>
        Gen.Select(Gen.Int[1, 3], Gen.Int[1, 3], Gen.Int[1, 40], Gen.Bool)
            .ForAll(
                (rowBlocks, columnBlocks, inner, transposed) =>
                {
                    var (rows, columns, random) = (
                        rowBlocks * Matrix.RowBlock,
                        columnBlocks * Matrix.ColumnBlock<float>(),
                        new SeededRandom(inner, 0)
                    );
                    var (left, right, sum) = (
                        Noise(random, rows * inner),
                        Noise(random, inner * columns),
                        Noise(random, rows * columns)
                    );
                    var (rowStep, innerStep) = transposed ? (1, rows) : (inner, 1);
                    var expected = sum.Select(
                            (start, cell) =>
                                Enumerable
                                    .Range(0, inner)
                                    .Aggregate(start, (total, k) =>
                                        MathF.FusedMultiplyAdd(
                                            left[(cell / columns * rowStep) + (k * innerStep)],
                                            right[(k * columns) + (cell % columns)],
                                            total
                                        )
                                    )
                        )
                        .ToArray();

                    Matrix.AddProduct<float>(left, (rowStep, innerStep), right, sum, (rows, inner, columns), columns);

                    Assert.Equal(expected, sum);
                }
            );

    [Fact]
    public void The_ridge_solves_the_weighted_normal_equations() =>
        RidgeSizes.ForAll(
            (inputs, targets, days) =>
            {
                var random = new SeededRandom(days, 0);
                var rows = Matrix<double>.Build.Dense(days, inputs + targets, (_, _) => random.Uniform() - 0.5);
                var ridge = new ForgettingRidge(inputs, targets, halfLifeDays: 10, penalty: 0.3);
                foreach (var row in rows.ToRowArrays())
                {
                    ridge.LearnDay([row]);
                }

                var (x, y) = (rows.SubMatrix(0, days, 0, inputs), rows.Column(inputs + targets - 1));
                var weighted =
                    x.Transpose()
                    * Matrix<double>.Build.Diagonal(days, days, day => Math.Pow(0.5, (days - 1 - day) / 10.0));
                var coefficients = ((weighted * x) + (0.3 * Matrix<double>.Build.DenseIdentity(inputs))).Solve(
                    weighted * y
                );
                Assert.Equal(coefficients * x.Row(0), ridge.Predict(x.Row(0).ToArray(), targets - 1), 1e-10);
            }
        );

    [Theory]
    [InlineData(1)]
    [InlineData(16)]
    public void A_network_learns_from_hourly_features_daily_features_and_the_hour(int outputs)
    {
        var (counts, random) = (new FeatureCounts(Hourly: 8, Daily: 8), new SeededRandom(2, 0));
        var network = new Network(counts, [32, 16], outputs, seed: 1);
        for (var step = 0; step < 2000; step++)
        {
            DayFeatures[] days = [Day(), Day(), Day()];
            network.Learn(
                days,
                (day, answers) => Errors(days[day], answers.ToArray()).CopyTo(answers),
                new StepSettings(0.003, 0, 50)
            );
        }

        var (unseen, forecast) = (Day(), new float[24 * outputs]);
        network.Predict(unseen, forecast);

        Assert.InRange(
            Errors(unseen, forecast).Sum(Math.Abs) / Errors(unseen, new float[forecast.Length]).Sum(Math.Abs),
            0,
            0.15
        );

        DayFeatures Day()
        {
            var day = new DayFeatures(counts);
            Noise(random, day.Hourly.Length).CopyTo(day.Hourly, 0);
            Noise(random, day.Daily.Length).CopyTo(day.Daily, 0);
            return day;
        }

        float[] Errors(DayFeatures day, float[] answers) =>
            [.. answers.Select((answer, cell) => answer - Target(day, cell / outputs))];

        static float Target(DayFeatures day, int hour) => (day.Hourly[48 + hour] * day.Daily[5]) + (hour % 3 / 3f);
    }

    private static float[] Noise(SeededRandom random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => (float)((2 * random.Uniform()) - 1))];
}
