using SpreadDesk.Domain.Forecasting.Ensemble.Risk;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;

/// <summary>
/// All that is learnt from the days with quarter-hour prices, on top of what every day teaches about hours.
/// </summary>
internal sealed class QuarterLearner
{
    private readonly QuarterShape shape = new();
    private readonly TailCalibration calibration = new();

    public QuarterNoise Noise { get; } = new();

    public IEnumerable<Array> State => [.. shape.State, .. Noise.State, .. calibration.State];

    public QuarterRisk Risk(DayOutlook outlook, HourlyRisk hourly) =>
        Foresee(new QuarterSetting(outlook, hourly), hourly).Risk;

    public void Learn(DayOutlook outlook, HourlyRisk hourly)
    {
        var (setting, prices) = (
            new QuarterSetting(outlook, hourly),
            QuarterDay.OnClock(outlook.Day.Source, Series.Price)
        );
        var (risk, units) = Foresee(setting, hourly);
        var errors = QuarterDay.Departures([.. prices.Zip(risk.Means, (price, mean) => price - mean)]);
        if (Noise.IsKnown)
        {
            calibration.Learn(risk.Outcomes(prices));
        }

        Noise.Learn(units, errors);
        shape.Learn(setting, QuarterDay.Departures(prices), errors);
    }

    private (QuarterRisk Risk, double[] NoiseUnits) Foresee(QuarterSetting setting, HourlyRisk hourly)
    {
        var departures = shape.Predict(setting);
        var units = QuarterNoise.Units(setting, departures);
        return (new QuarterRisk(hourly, departures, Noise.Sizes(units), Noise, calibration), units);
    }
}
