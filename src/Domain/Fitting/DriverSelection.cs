using System.Numerics.Tensors;

namespace SpreadDesk.Domain.Fitting;

/// <summary>
/// Backward elimination on Wald statistics. Dropping a term moves the others as the likelihood's curvature predicts,
/// so a whole round of drops needs one refit, not one for each candidate.
/// </summary>
internal static class DriverSelection
{
    private const int MostRounds = 3;

    /// <param name="threshold">A driver stays in a parameter when (coefficient / standard error)² reaches this.</param>
    public static GamlssFit Prune(GamlssFitter fitter, GamlssFit fit, double threshold)
    {
        for (
            var round = 0;
            round < MostRounds && !fit.Failed && fitter.Covariance(fit.Model, dampIfFlat: true) is { } covariance;
            round++
        )
        {
            var smaller = Eliminate(fit.Model, covariance, threshold);
            if (smaller.Terms.Length == fit.Model.Terms.Length || fitter.Refit(smaller) is not { Failed: false } refit)
            {
                break;
            }

            fit = refit;
        }

        return fit;
    }

    private static Gamlss Eliminate(Gamlss model, double[][] covariance, double threshold)
    {
        double[] coefficients = [.. model.Coefficients];
        List<int> kept = [.. Enumerable.Range(0, coefficients.Length)];
        double Wald(int index) =>
            model.Terms[index].IsIntercept
                ? double.PositiveInfinity
                : coefficients[index] * coefficients[index] / covariance[index][index];

        while (kept.MinBy(Wald) is var weakest && Wald(weakest) < threshold)
        {
            // The normal approximation, conditioned on that coefficient being zero.
            kept.Remove(weakest);
            foreach (var index in kept)
            {
                var share = covariance[index][weakest] / covariance[weakest][weakest];
                coefficients[index] -= share * coefficients[weakest];
                TensorPrimitives.MultiplyAdd<double>(covariance[weakest], -share, covariance[index], covariance[index]);
            }
        }

        return new Gamlss(
            model.Family,
            [.. kept.Select(index => model.Terms[index])],
            [.. kept.Select(index => coefficients[index])]
        );
    }
}
