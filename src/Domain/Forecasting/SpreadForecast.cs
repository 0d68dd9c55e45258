using SpreadDesk.Domain.Distributions;

namespace SpreadDesk.Domain.Forecasting;

/// <param name="Family">
/// Such as <c>st5</c>, or <c>empirical</c> for a distribution made of past errors or scenarios.
/// </param>
/// <param name="Fallback">Why a simpler model than intended was used; null when it was not.</param>
internal sealed record SpreadForecast(IDistribution Distribution, string Family, string? Fallback);
