using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Distributions.Families;

namespace SpreadDesk.Domain.Fitting;

internal enum Parameter : byte
{
    Mu,
    Sigma,
    Nu,
    Tau,
}

/// <summary>A column of the <see cref="Design"/> in one parameter's linear predictor.</summary>
internal readonly record struct Term(Parameter Parameter, int Column)
{
    public bool IsIntercept => Column == 0;

    /// <summary>The columns in every parameter that a family has.</summary>
    public static Term[] All(Family family, IReadOnlyList<int> columns) =>
        [
            .. Enum.GetValues<Parameter>()
                .Take(family.HasShape ? 4 : 2)
                .SelectMany(parameter => columns.Select(column => new Term(parameter, column))),
        ];
}

/// <summary>One day's parameters.</summary>
internal readonly record struct DayParameters(double Mu, double Sigma, Shape Shape);

/// <summary>A family whose parameters are linear in some drivers, on their links' scales.</summary>
/// <param name="Coefficients">One for each term.</param>
internal sealed record Gamlss(Family Family, Term[] Terms, double[] Coefficients)
{
    /// <summary>Without a floor, a run of equal spreads would make the likelihood infinite.</summary>
    public static Limits LogSigmaLimits { get; } = Limits.OfLog(1e-3, 100);

    public DayParameters At(ReadOnlySpan<double> row) => At(row, row);

    /// <param name="locationRow">The columns as μ sees them.</param>
    /// <param name="row">The columns as the other parameters see them.</param>
    public DayParameters At(ReadOnlySpan<double> locationRow, ReadOnlySpan<double> row)
    {
        Span<double> predictors = stackalloc double[4];
        for (var index = 0; index < Terms.Length; index++)
        {
            var (parameter, column) = Terms[index];
            predictors[(int)parameter] += Coefficients[index] * (parameter == Parameter.Mu ? locationRow : row)[column];
        }

        return new(
            predictors[0],
            Math.Exp(LogSigmaLimits.Hold(predictors[1])),
            Family.ShapeAt(predictors[2], predictors[3])
        );
    }

    public IDistribution Distribution(DayParameters day, Quadrature quadrature) =>
        new AffineDistribution(Family.Standard(day.Shape, quadrature), day.Sigma, day.Mu);

    /// <summary>Where each of the design's last days fell in its own distribution, from 0 to 1.</summary>
    public double[] LastPits(Design design, int days) =>
        [
            .. Enumerable
                .Range(0, design.Rows)
                .TakeLast(days)
                .Select(row => Distribution(At(design.Row(row)), Quadrature.Coarse).Cdf(design.Response[row])),
        ];

    /// <summary>−2 log-likelihood in plain scalar arithmetic, with no penalty and no cusp rounded.</summary>
    /// <param name="responseUnit">What 1 in the design's response stands for.</param>
    public double Deviance(Design design, double responseUnit = 1) =>
        -2
        * Enumerable
            .Range(0, design.Rows)
            .Sum(row =>
            {
                var (mu, sigma, shape) = At(design.Row(row));
                return Family.LogDensity(shape)((design.Response[row] - mu) / sigma) - Math.Log(sigma * responseUnit);
            });
}

/// <param name="Objective">The penalised log-likelihood; not finite when the fit failed.</param>
/// <param name="Iterations">How many steps were tried.</param>
internal sealed record GamlssFit(Gamlss Model, double Objective, bool Converged, int Iterations)
{
    public bool Failed => !double.IsFinite(Objective);
}
