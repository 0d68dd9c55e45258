using SpreadDesk.Domain.Forecasting.Ensemble.Risk;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;

/// <summary>All that is learnt from the days with quarter-hour prices, on top of what every day teaches about hours.</summary>
internal sealed class QuarterLearner
{
    private readonly QuarterShape shape = new();
    private readonly TailCalibration calibration = new();

    public QuarterNoise Noise { get; } = new();

    public IEnumerable<Array> State => [.. shape.State, .. Noise.State, calibration.State];

    public QuarterRisk Risk(DayOutlook outlook, HourlyRisk hourly) =>
        new(hourly, shape.Predict(outlook, hourly.Means), Noise.Sizes(outlook, hourly.Sizes()), Noise, calibration);

    public void Learn(DayOutlook outlook, HourlyRisk hourly)
    {
        var prices = QuarterDay.OnClock(outlook.Day.Source, Series.Price);
        var risk = Risk(outlook, hourly);
        calibration.Learn(risk.Outcomes(prices));
        Noise.Learn(outlook, hourly.Sizes(), QuarterDay.Departures([.. prices.Zip(risk.Means, (price, mean) => price - mean)]));
        shape.Learn(outlook, hourly.Means, QuarterDay.Departures(prices));
    }
}
