using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;

/// <summary>A past day as the error networks learn from it, and as it lends its errors to scenarios.</summary>
/// <param name="standardErrors">Each hour's error in the standard deviations that were forecast for it.</param>
internal sealed class ErrorExample(HourlyForecast forecast, double[] standardErrors)
{
    public PointForecast Point { get; } = forecast.Point;

    public ErrorFeatures Features { get; } = forecast.Features;

    public double[] StandardErrors => standardErrors;

    /// <summary>Each hour's price less its point forecast.</summary>
    public float[] Errors { get; } =
        Array.ConvertAll(ByHour(hour => forecast.Day.Price[hour] - forecast.Point.Prices[hour]), error => (float)error);

    public ErrorFactors Factors { get; } = ErrorFactors.Of(standardErrors, forecast.Point.Prices);

    public float[] Shape { get; } = SimilarDays.ShapeOf(forecast.Point.Prices);
}
