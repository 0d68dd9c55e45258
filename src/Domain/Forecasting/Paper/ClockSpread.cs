using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Fitting;

namespace SpreadDesk.Domain.Forecasting.Paper;

/// <summary>The day's forecast of the spread between two clock hours.</summary>
internal sealed class ClockSpread
{
    private readonly SlotPair pair;
    private readonly SpreadSpecification specification;
    private readonly DayParameters parameters;
    private double[]? scenarios;

    /// <param name="scratch">A design with room for the day's one row.</param>
    public ClockSpread(
        SlotPair pair,
        SpreadSpecification specification,
        SpreadFit fit,
        ClockHistory today,
        Design scratch
    )
    {
        (this.pair, this.specification, Fit) = (pair, specification, fit);
        var scaling = specification.Scaling;
        today.LoadSpread(pair, scratch);
        scaling.Apply(scratch);
        var row = scratch.Row(0);
        var held = fit.Range.WithinReach(row);
        IsBeyondReach = fit.Model.Terms.Any(term => held[term.Column] != row[term.Column]);
        var (mu, sigma, shape) = fit.At(row);
        parameters = new DayParameters(
            scaling.Centres[0] + (scaling.ResponseUnit * mu),
            scaling.ResponseUnit * sigma,
            shape
        );
        Forecast = new SpreadForecast(
            fit.Model.Distribution(parameters, Quadrature.Fine),
            fit.Model.Family.Name,
            fit.Fallback switch
            {
                Fallback.NoVariation =>
                    "The spread did not vary in the days on which its model was chosen, so it has a plain normal "
                        + "regression.",
                Fallback.FitFailed =>
                    "The chosen family could not be fitted, so the spread has a plain normal regression.",
                _ => null,
            }
        );
    }

    public SpreadFit Fit { get; }

    public SpreadForecast Forecast { get; }

    /// <summary>One of its drivers is so far from any seen that it was held back.</summary>
    public bool IsBeyondReach { get; }

    /// <summary>The spread in each of the <see cref="Copula"/>'s scenarios.</summary>
    public double[] Scenarios => scenarios ??= Copula.Scenarios(Forecast.Distribution, specification.Ranks);

    /// <param name="history">The days that the fit was made from.</param>
    public SpreadFitReport Explain(ClockHistory history)
    {
        var (deviance, covariance) = new SpreadFitter(history).Examine(pair, specification.Scaling, Fit.Model);
        (string Name, string Link, double Value)[] described =
        [
            ("mu", "identity", parameters.Mu),
            ("sigma", "log", parameters.Sigma),
            ("nu", "identity", parameters.Shape.Nu),
            ("tau", "log", parameters.Shape.Tau),
        ];
        var reports = Fit
            .Model.Terms.GroupBy(term => term.Parameter)
            .Select(terms =>
            {
                var (name, link, value) = described[(int)terms.Key];
                return new ParameterReport(
                    name,
                    link,
                    value,
                    [.. terms.Select(term => InOwnUnits(term, history.SpreadColumns[term.Column], covariance))]
                );
            });
        return new SpreadFitReport([.. reports], specification.Candidates, Fit.Converged, Fit.Iterations, deviance);
    }

    /// <summary>
    /// Undoing the scaling makes each coefficient a weighted sum of the scaled ones, plus a constant for two of the
    /// intercepts.
    /// </summary>
    private CoefficientReport InOwnUnits(Term term, string driver, double[][]? covariance)
    {
        var (centres, units) = specification.Scaling;
        var responseUnit = specification.Scaling.ResponseUnit;
        var weights = Array.ConvertAll(Fit.Model.Terms, other => (term.Parameter == Parameter.Mu ? responseUnit : 1)
            * (
                other == term ? (term.IsIntercept ? 1 : 1 / units[term.Column])
                : other.Parameter == term.Parameter && term.IsIntercept ? -centres[other.Column] / units[other.Column]
                : 0
            ));
        var constant = term switch
        {
            (Parameter.Mu, 0) => centres[0],
            (Parameter.Sigma, 0) => Math.Log(responseUnit),
            _ => 0,
        };
        double Weighted(double[] values) => System.Numerics.Tensors.TensorPrimitives.Dot<double>(weights, values);
        double? error = covariance is null ? null : Math.Sqrt(Weighted(Array.ConvertAll(covariance, Weighted)));
        return new CoefficientReport(driver, constant + Weighted(Fit.Model.Coefficients), error);
    }
}
