namespace SpreadDesk.Domain.Forecasting;

/// <summary>One spread's own model.</summary>
/// <param name="Candidates">The families tried, best first. Empty when there was no choice to make.</param>
internal sealed record SpreadFitReport(
    IReadOnlyList<ParameterReport> Parameters,
    IReadOnlyList<FamilyScore> Candidates,
    bool Converged,
    int Iterations,
    double Deviance
);

/// <param name="Name"><c>mu</c>, <c>sigma</c>, <c>nu</c> or <c>tau</c>.</param>
/// <param name="Value">On the day forecast.</param>
internal sealed record ParameterReport(
    string Name,
    string Link,
    double Value,
    IReadOnlyList<CoefficientReport> Coefficients
);

/// <param name="Estimate">On the link's scale, for one unit of the driver.</param>
/// <param name="StandardError">Null where the curvature at the optimum does not give one.</param>
internal sealed record CoefficientReport(string Driver, double Estimate, double? StandardError);

/// <param name="Pinball">On the held-out days; null when the family could not be fitted.</param>
internal sealed record FamilyScore(string Family, double? Pinball);
