using System.Runtime.CompilerServices;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;
using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours.QuarterDay;
using static SpreadDesk.Domain.Forecasting.Ensemble.Scenarios.ClockScenarios;

namespace SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;

/// <summary>
/// Splits each hourly scenario into quarter-hours: the forecast shape within each hour, as it would be under that
/// scenario's ramps, plus a past day's error of that shape. It learns from the days with quarter-hour prices.
/// </summary>
internal sealed class QuarterHourModel
{
    private readonly QuarterShape shape = new();
    private readonly QuarterNoise noise = new();
    private readonly PayoffCalibration payoff = new();

    public IEnumerable<Array> State => [.. shape.State, .. noise.State, .. payoff.State];

    public ClockScenarios Scenarios(HourlyForecast forecast, ClockScenarios hours)
    {
        var quarters = Split(hours, Predict(forecast, hours).Departures);
        payoff.Apply(quarters, forecast.Scaling);
        return quarters;
    }

    public void Learn(HourlyForecast forecast, ClockScenarios hours)
    {
        var (features, departures) = Predict(forecast, hours);
        var prices = OnClock(forecast.Day.Source, Series.Price);
        if (noise.IsKnown)
        {
            payoff.Learn(payoff.Apply(Split(hours, departures), forecast.Scaling), prices);
        }

        var (actual, expected) = (Departures(prices), new double[Quarters]);
        var size = departures.Given(forecast.Day.Price, expected);
        noise.Learn(departures.NoiseUnits, [.. actual.Zip(expected, (one, other) => (one - other) / size)]);
        shape.Learn(features, actual, [.. actual.Zip(departures.Means, (one, other) => one - other)]);
    }

    private (QuarterFeatures Features, DepartureForecast Departures) Predict(
        HourlyForecast forecast,
        ClockScenarios hours
    )
    {
        var features = new QuarterFeatures(forecast.Day, forecast.Scaling, hours.Means(), hours.Deviations());
        var means = shape.Predict(features);
        return (features, new DepartureForecast(means, QuarterNoise.Units(features, means), hours, forecast.Scaling));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ClockScenarios Split(ClockScenarios hours, DepartureForecast departures)
    {
        var (sizes, quarters) = (noise.Sizes(departures.NoiseUnits), new ClockScenarios(Quarters));
        var (curve, expected, errors) = (new double[ClockDay.Hours], new double[Quarters], new double[Quarters]);
        for (var index = 0; index < Count; index++)
        {
            hours.CopyCurve(index, curve);
            noise.Draw(index, sizes, errors);
            var factor = departures.Given(curve, expected);
            for (var quarter = 0; quarter < Quarters; quarter++)
            {
                quarters.BySlot[quarter][index] =
                    curve[quarter / PerHour] + expected[quarter] + (factor * errors[quarter]);
            }
        }

        return quarters;
    }
}
