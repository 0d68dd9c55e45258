using NodaTime;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Risk;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble;

/// <summary>
/// The default model: it forecasts the price curve first, then every trade's risk from its own out-of-sample errors.
/// </summary>
internal sealed class EnsembleModel : IForecastModel
{
    public const string Name = "ensemble";

    public IDayForecast Forecast(ForecastInputs inputs, FitCache fits, Work work)
    {
        var past = TrainingDays.Past(inputs);
        var drivers = DriverSet.For(inputs, past);
        inputs.RequireYesterday(past);
        var history = TrainingDays.From(past, drivers);
        var inQuarters = inputs.Resolution == Resolution.QuarterHour;
        var quarterWarnings = inQuarters ? ForecastWarnings.OnQuarterHours(history, inputs.Day) : [];

        var walk = new WalkForward(history, fits);
        var ensemble = walk.Learn(work);
        var forecast = ensemble.Forecast(new ClockDay(inputs.Today, drivers.Drivers));
        var hourly = ensemble.Risk(forecast);
        var quarters = inQuarters ? ensemble.Quarters.Risk(forecast, hourly) : null;

        var window = new DateInterval(history.Days[0].Date, history.Days[^1].Date);
        string[] names = [.. drivers.Drivers.Select(driver => driver.Name())];
        return new EnsembleForecast(inputs.Slots, quarters ?? (IDayRisk)hourly, Scenarios)
        {
            Summary = new ModelSummary(Name, window, history.Days.Length, names, walk.Key.ToString(), 0),
            Warnings =
            [
                .. drivers.Warnings,
                .. ForecastWarnings.Of(history, ensemble.Past, inputs.Today),
                .. quarterWarnings,
            ],
        };

        ErrorScenarios Scenarios()
        {
            var hours = ErrorScenarios.OfHours(ensemble.TrainingSet, hourly);
            return quarters is null
                ? hours
                : hours.InQuarters(ensemble.Quarters.Noise.PastErrors(), quarters.NoiseSizes);
        }
    }

    public void Prepare(ForecastInputs inputs, FitCache fits, Work work)
    {
        var past = TrainingDays.Past(inputs);
        inputs.RequireYesterday(past);
        new WalkForward(TrainingDays.From(past, DriverSet.Expected(inputs, past)), fits).Learn(work);
    }
}
