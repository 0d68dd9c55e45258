using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using SpreadDesk.Support;

namespace SpreadDesk.Domain.Tests.Forecasting.Ensemble;

public sealed class NumericsTests
{
    private static readonly Gen<(int, int, int)> RidgeSizes = Gen.Select(Gen.Int[1, 12], Gen.Int[1, 5], Gen.Int[1, 30]);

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

    private static float[] Noise(SeededRandom random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => (float)((2 * random.Uniform()) - 1))];
}
