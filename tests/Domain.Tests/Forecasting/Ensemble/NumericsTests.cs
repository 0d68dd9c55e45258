using CsCheck;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using SpreadDesk.Domain.Forecasting.Ensemble.Risk;
using SpreadDesk.Support;

namespace SpreadDesk.Domain.Tests.Forecasting.Ensemble;

public sealed class NumericsTests
{
    private static readonly Gen<(int, int, int)> RidgeSizes = Gen.Select(Gen.Int[1, 12], Gen.Int[1, 5], Gen.Int[1, 30]);
    private static readonly Gen<Knots> RisingKnots = Gen.Double[0.05, 5]
        .Array[Knots.Count]
        .Select(gaps =>
        {
            var knots = default(Knots);
            for (var knot = 0; knot < Knots.Count; knot++)
            {
                knots[knot] = gaps.Take(knot + 1).Sum() - 20;
            }

            return knots;
        });

    [Fact]
    public void The_matrix_product_has_the_bits_of_a_plain_loop() =>
        Gen.Select(Gen.Int[1, 3], Gen.Int[1, 3], Gen.Int[1, 40], Gen.Bool)
            .ForAll(
                (rowBlocks, columnBlocks, inner, transposed) =>
                {
                    var (rows, columns, random) = (
                        rowBlocks * Matrix.RowBlock,
                        columnBlocks * Matrix.ColumnBlock,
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

                    Matrix.AddProduct(left, rowStep, innerStep, right, sum, columns);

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

    [Fact]
    public void A_network_learns_a_product_of_its_inputs()
    {
        var (network, random, outputs) = (
            new Network(8, [32, 16], seed: 1),
            new SeededRandom(2, 0),
            new float[64 * Network.Outputs]
        );
        for (var step = 0; step < 1500; step++)
        {
            var batch = Noise(random, 64 * 8);
            network.Learn(
                batch,
                answers => Errors(batch, answers.ToArray()).CopyTo(answers),
                new StepSettings(0.003, 0, 50)
            );
        }

        var unseen = Noise(random, 64 * 8);
        network.Predict(unseen, outputs);

        Assert.True(
            Errors(unseen, outputs).Sum(Math.Abs) < 0.15 * Errors(unseen, new float[outputs.Length]).Sum(Math.Abs)
        );

        static float[] Errors(float[] inputs, float[] answers) =>
            [
                .. answers.Select(
                    (answer, cell) =>
                        cell % Network.Outputs == 0 ? answer - (inputs[cell / 2] * inputs[(cell / 2) + 1]) : 0
                ),
            ];
    }

    [Fact]
    public void A_knot_distribution_agrees_with_itself() =>
        Gen.Select(RisingKnots, Gen.Double[0.00001, 0.99999])
            .ForAll(
                (knots, level) =>
                {
                    var distribution = new KnotDistribution(knots, KnotDistribution.MeanOf(knots));
                    var quantiles = new double[Knots.Count];
                    distribution.Quantiles(KnotDistribution.Levels, quantiles);

                    Assert.All(quantiles.Index(), quantile => Assert.Equal(knots[quantile.Index], quantile.Item, 1e-9));
                    Assert.Equal(level, distribution.Cdf(distribution.Quantile(level)), 1e-9);
                    Assert.Equal(MeanBelow(level), distribution.TailMean(level), 0.1);
                    Assert.Equal(MeanBelow(1), distribution.Mean, 0.02);
                    Assert.Equal(
                        0.98,
                        Integrate.OnClosedInterval(distribution.Density, knots[0], knots[^1], 1e-3),
                        0.05
                    );

                    double MeanBelow(double top) =>
                        Enumerable.Range(0, 2000).Average(step => distribution.Quantile(top * (step + 0.5) / 2000));
                },
                count: 30
            );

    [Fact]
    public void The_pinball_slopes_match_finite_differences() =>
        Gen.Select(Gen.Int[0, 1000], Gen.Double[-6, 6])
            .ForAll(
                (stream, error) =>
                {
                    var outputs = Noise(new SeededRandom(stream, 0), Network.Outputs);
                    var slopes = outputs.ToArray();

                    KnotOutputs.ToPinballSlopes(error, slopes);

                    // The loss has kinks, and is linear in the knots on either side of one: hold the sides as they are
                    // at the outputs given.
                    var sides = KnotOutputs.Read(outputs, out _);
                    Assert.All(slopes.Index(), slope =>
                        Assert.Equal((Loss(slope.Index, 0.01f) - Loss(slope.Index, -0.01f)) / 0.02, slope.Item, 1e-3)
                    );

                    double Loss(int output, float step)
                    {
                        var knots = KnotOutputs.Read(
                            [.. outputs.Select((value, index) => index == output ? value + step : value)],
                            out _
                        );
                        return KnotDistribution
                            .Levels.ToArray()
                            .Select(
                                (level, knot) =>
                                    (error - knots[knot])
                                    * (error < sides[knot] ? level - 1 : level)
                                    / Math.Sqrt(4 * level * (1 - level))
                            )
                            .Sum();
                    }
                }
            );

    [Fact]
    public void Calibration_widens_the_tail_of_chosen_trades_that_disappoint()
    {
        var (calibration, random, typical) = (new TailCalibration(), new SeededRandom(3, 0), default(Knots));
        KnotDistribution.TypicalError.CopyTo(typical);
        var truth = new KnotDistribution(typical, 0);
        var fifthPercentiles = new List<(double Ordinary, double Chosen)>();
        for (var day = 0; day < 3000; day++)
        {
            calibration.Learn([.. Enumerable.Range(0, 50).Select(index => Outcome(index < 5 ? 1 : 0))]);
            fifthPercentiles.Add((calibration.Apply(typical, 0)[2], calibration.Apply(typical, 1)[2]));
        }

        Assert.Equal(truth.Quantile(0.05), fifthPercentiles.Skip(500).Average(day => day.Ordinary), 0.2);
        Assert.Equal(truth.Quantile(0.05) - 1, fifthPercentiles.Skip(500).Average(day => day.Chosen), 0.2);

        (Knots, double, double) Outcome(double appeal) =>
            (calibration.Apply(typical, appeal), appeal, truth.Quantile(random.Uniform()) - appeal);
    }

    private static float[] Noise(SeededRandom random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => (float)((2 * random.Uniform()) - 1))];
}
