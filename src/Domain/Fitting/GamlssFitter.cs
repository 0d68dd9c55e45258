using System.Numerics.Tensors;
using SpreadDesk.Domain.Distributions.Families;

namespace SpreadDesk.Domain.Fitting;

/// <summary>
/// Maximises a penalised likelihood in all coefficients at once, by Newton's method with Levenberg–Marquardt damping.
/// It fits whatever its design holds at the time, and serves one thread.
/// </summary>
internal sealed class GamlssFitter
{
    private const int MostIterations = 200;

    /// <summary>A fit has converged when an all but undamped step promises less log-likelihood than this.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>
    /// The last step is taken on trust if it moves no coefficient by more than this, which saves an evaluation.
    /// </summary>
    private const double ShortStep = 0.01;

    // Damping is for each row, so that it means the same in any window.
    private const double ColdDamping = 0.1;
    private const double NoticeableDamping = 1e-3;
    private const double SlightDamping = 1e-5;
    private const double LeastDamping = 1e-9;
    private const double MostDamping = 1e8;

    private readonly Penalty penalty;
    private readonly Likelihood likelihood;
    private readonly double[] information;
    private readonly double[] factor;

    public GamlssFitter(Design design, Penalty penalty)
    {
        (Design, this.penalty) = (design, penalty);
        likelihood = new Likelihood(design);
        information = new double[16 * design.ColumnCount * design.ColumnCount];
        factor = new double[information.Length];
    }

    public Design Design { get; }

    /// <summary>
    /// From cold: least squares for μ, the residuals' median size for σ, no skew and the family's usual tails.
    /// </summary>
    public GamlssFit Fit(Family family, Term[] terms)
    {
        int[] columns = [.. terms.Where(term => term.Parameter == Parameter.Mu).Select(term => term.Column)];
        var (location, sizes) = LeastSquares.Fit(Design, columns);
        TensorPrimitives.Abs<double>(sizes, sizes);
        var typical = family.HasShape
            ? 1.4 * MathNet.Numerics.Statistics.ArrayStatistics.MedianInplace(sizes)
            : TensorPrimitives.Norm<double>(sizes) / Math.Sqrt(sizes.Length);
        var start = Array.ConvertAll(terms, term => term switch
            {
                (Parameter.Mu, var column) => location[Array.IndexOf(columns, column)],
                (Parameter.Sigma, 0) => Math.Max(Math.Log(typical), Gamlss.LogSigmaLimits.Lowest),
                (Parameter.Tau, 0) => Math.Log(family.UsualTau),
                _ => 0,
            });
        var fit = Maximise(new Gamlss(family, terms, start), ColdDamping);
        while (fit.Model.Family.Sharper is { } sharper)
        {
            var next = Maximise(fit.Model with { Family = sharper }, LeastDamping);
            fit = next with { Iterations = fit.Iterations + next.Iterations };
        }

        return fit;
    }

    /// <summary>From a model that is nearly right, or from cold if that leads nowhere.</summary>
    public GamlssFit Refit(Gamlss start)
    {
        var warm = Maximise(start, LeastDamping);
        if (warm.Converged)
        {
            return warm;
        }

        var cold = Fit(start.Family, start.Terms);
        return warm.Failed || cold.Objective > warm.Objective - Tolerance ? cold : warm;
    }

    /// <summary>
    /// The inverse of the penalised information, as rows; null where the likelihood does not curve down in every
    /// direction.
    /// </summary>
    /// <param name="dampIfFlat">Gives one even then, with variances that are too small in the flat direction.</param>
    public double[][]? Covariance(Gamlss model, bool dampIfFlat = false)
    {
        var size = model.Terms.Length;
        likelihood.Evaluate(model.Family, model.Terms, model.Coefficients);
        Differentiate(model, stackalloc double[size]);
        for (var damping = LeastDamping; !TryFactor(model, damping); damping = Math.Max(3 * damping, SlightDamping))
        {
            if (!dampIfFlat || damping > MostDamping)
            {
                return null;
            }
        }

        var rows = new double[size][];
        for (var row = 0; row < size; row++)
        {
            rows[row] = new double[size];
            rows[row][row] = 1;
            Cholesky.Solve(factor, rows[row]);
        }

        return rows;
    }

    /// <param name="kept">
    /// The share of its promise that the last step kept; NaN when it left the likelihood's domain.
    /// </param>
    private static double NextDamping(double damping, double promised, double kept) =>
        kept switch
        {
            > 0.25 when promised < Tolerance => Math.Min(damping / 5, SlightDamping),
            > 0.7 => Math.Max(damping / 5, LeastDamping),
            > 0.25 => damping,
            _ => Math.Max(damping * (kept > 0 ? 2 : 6), NoticeableDamping),
        };

    private GamlssFit Maximise(Gamlss start, double damping)
    {
        var model = start with { Coefficients = [.. start.Coefficients] };
        var size = model.Terms.Length;
        Span<double> gradient = stackalloc double[size],
            step = stackalloc double[size],
            trial = stackalloc double[size];
        var objective = Objective(model, model.Coefficients);
        Differentiate(model, gradient);
        var iterations = 0;
        while (double.IsFinite(objective) && iterations < MostIterations && damping < MostDamping)
        {
            if (!TryFactor(model, damping))
            {
                damping = Math.Max(3 * damping, SlightDamping);
                continue;
            }

            iterations++;
            gradient.CopyTo(step);
            Cholesky.Solve(factor, step);
            TensorPrimitives.Add(model.Coefficients, step, trial);
            var promised = Promised(gradient, step);
            var converged = promised < Tolerance && damping <= SlightDamping;
            var trusted = converged && Math.Abs(TensorPrimitives.MaxMagnitude<double>(step)) < ShortStep;
            var gained = trusted ? promised : Objective(model, trial) - objective;
            if (gained > 0)
            {
                objective += gained;
                trial.CopyTo(model.Coefficients);
            }

            if (converged)
            {
                return new GamlssFit(model, objective, true, iterations);
            }

            if (gained > 0)
            {
                Differentiate(model, gradient);
            }

            damping = NextDamping(damping, promised, gained / promised);
        }

        return new GamlssFit(model, objective, false, iterations);
    }

    private double Objective(Gamlss model, ReadOnlySpan<double> coefficients)
    {
        var objective = likelihood.Evaluate(model.Family, model.Terms, coefficients);
        for (var index = 0; index < coefficients.Length; index++)
        {
            objective -=
                penalty.Weight(model.Family, model.Terms[index]) * coefficients[index] * coefficients[index] / 2;
        }

        return objective;
    }

    private void Differentiate(Gamlss model, Span<double> gradient)
    {
        likelihood.Differentiate(model.Terms, gradient, information);
        for (var index = 0; index < gradient.Length; index++)
        {
            var weight = penalty.Weight(model.Family, model.Terms[index]);
            gradient[index] -= weight * model.Coefficients[index];
            information[index * (gradient.Length + 1)] += weight;
        }
    }

    private bool TryFactor(Gamlss model, double damping)
    {
        var size = model.Terms.Length;
        information.AsSpan(0, size * size).CopyTo(factor);
        for (var index = 0; index < size; index++)
        {
            factor[index * (size + 1)] += damping * Design.Rows * Penalty.Metric(model.Family, model.Terms[index]);
        }

        return Cholesky.TryFactor(factor, size);
    }

    /// <summary>What the step would gain if the objective were quadratic.</summary>
    private double Promised(ReadOnlySpan<double> gradient, ReadOnlySpan<double> step)
    {
        var gain = 0.0;
        for (var row = 0; row < step.Length; row++)
        {
            gain +=
                step[row]
                * (
                    gradient[row] - (TensorPrimitives.Dot(information.AsSpan(row * step.Length, step.Length), step) / 2)
                );
        }

        return gain;
    }
}
