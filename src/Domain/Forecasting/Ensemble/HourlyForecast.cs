using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;

namespace SpreadDesk.Domain.Forecasting.Ensemble;

/// <summary>A day's out-of-sample point forecast, with the features that its scenarios are made from.</summary>
internal sealed record HourlyForecast(ClockDay Day, MarketScaling Scaling, PointForecast Point, ErrorFeatures Features);

/// <param name="Prices">The mean of the correction networks' curves.</param>
/// <param name="Disagreement">How far those curves lie from their mean, on average.</param>
internal sealed record PointForecast(double[] Prices, double[] Disagreement);
