using System.Numerics.Tensors;

namespace SpreadDesk.Domain.Fitting;

/// <summary>A plain regression of a design's response on some of its columns.</summary>
internal sealed record LeastSquares(double[] Coefficients, double[] Residuals)
{
    /// <summary>
    /// Just enough to share a coefficient between identical columns, and to give none to an empty one.
    /// </summary>
    private const double RidgePerRow = 1e-6;

    public static LeastSquares Fit(Design design, IReadOnlyList<int> columns)
    {
        var size = columns.Count;
        var gram = new double[size * size];
        var coefficients = new double[size];
        for (var row = 0; row < size; row++)
        {
            coefficients[row] = TensorPrimitives.Dot<double>(design.Column(columns[row]), design.Response);
            for (var other = 0; other <= row; other++)
            {
                gram[(row * size) + other] = TensorPrimitives.Dot<double>(
                    design.Column(columns[row]),
                    design.Column(columns[other])
                );
            }

            gram[(row * size) + row] += RidgePerRow * design.Rows;
        }

        if (!Cholesky.TryFactor(gram, size))
        {
            throw new ArgumentException("The design holds a value that is not finite.", nameof(design));
        }

        Cholesky.Solve(gram, coefficients);
        var residuals = design.Response.ToArray();
        for (var index = 0; index < size; index++)
        {
            TensorPrimitives.MultiplyAddEstimate<double>(
                design.Column(columns[index]),
                -coefficients[index],
                residuals,
                residuals
            );
        }

        return new(coefficients, residuals);
    }
}
