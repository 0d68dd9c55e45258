using SpreadDesk.Domain.Forecasting.Ensemble.Risk;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;

/// <summary>
/// All that is learnt from the days with quarter-hour prices, on top of what every day teaches about hours.
/// </summary>
internal sealed class QuarterHourModel
{
    private readonly QuarterShape shape = new();
    private readonly TailCalibration calibration = new();

    public QuarterNoise Noise { get; } = new();

    public IEnumerable<Array> State => [.. shape.State, .. Noise.State, .. calibration.State];

    public QuarterRisk Risk(HourlyForecast forecast, HourlyRisk hourly) =>
        Forecast(new QuarterFeatures(forecast, hourly), hourly).Risk;

    public void Learn(HourlyForecast forecast, HourlyRisk hourly)
    {
        var (context, prices) = (
            new QuarterFeatures(forecast, hourly),
            QuarterDay.OnClock(forecast.Day.Source, Series.Price)
        );
        var (risk, units) = Forecast(context, hourly);
        var errors = QuarterDay.Departures([.. prices.Zip(risk.Means, (price, mean) => price - mean)]);
        if (Noise.IsKnown)
        {
            calibration.Learn(risk.Outcomes(prices));
        }

        Noise.Learn(units, errors);
        shape.Learn(context, QuarterDay.Departures(prices), errors);
    }

    private (QuarterRisk Risk, double[] NoiseUnits) Forecast(QuarterFeatures context, HourlyRisk hourly)
    {
        var departures = shape.Predict(context);
        var units = QuarterNoise.Units(context, departures);
        return (new QuarterRisk(hourly, departures, Noise.Sizes(units), Noise, calibration), units);
    }
}
