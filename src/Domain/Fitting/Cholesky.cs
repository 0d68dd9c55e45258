namespace SpreadDesk.Domain.Fitting;

/// <summary>
/// Solves small symmetric systems in place. Unlike a library's, it neither allocates nor throws on an indefinite
/// matrix, which the fitter meets often.
/// </summary>
internal static class Cholesky
{
    /// <summary>Overwrites the lower triangle with its factor.</summary>
    /// <returns>Whether the matrix is positive definite.</returns>
    public static bool TryFactor(Span<double> matrix, int size)
    {
        for (var row = 0; row < size; row++)
        {
            var current = matrix.Slice(row * size, row + 1);
            for (var column = 0; column <= row; column++)
            {
                var earlier = matrix.Slice(column * size, column + 1);
                var rest = current[column];
                for (var inner = 0; inner < column; inner++)
                {
                    rest -= current[inner] * earlier[inner];
                }

                current[column] = column < row ? rest / earlier[column] : Math.Sqrt(rest);
            }

            if (!(current[row] > 0 && double.IsFinite(current[row])))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Overwrites the right-hand side with the solution.</summary>
    public static void Solve(ReadOnlySpan<double> factor, Span<double> vector)
    {
        var size = vector.Length;
        for (var row = 0; row < size; row++)
        {
            for (var column = 0; column < row; column++)
            {
                vector[row] -= factor[(row * size) + column] * vector[column];
            }

            vector[row] /= factor[(row * size) + row];
        }

        for (var row = size - 1; row >= 0; row--)
        {
            vector[row] /= factor[(row * size) + row];
            for (var column = 0; column < row; column++)
            {
                vector[column] -= factor[(row * size) + column] * vector[row];
            }
        }
    }
}
