using NodaTime;
using SpreadDesk.Domain.Forecasting.Ensemble.Drivers;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble;

/// <summary>
/// The default model: it forecasts the price curve first, then scenarios around it from its out-of-sample errors.
/// </summary>
internal sealed class EnsembleModel : IForecastModel
{
    public const string Name = "ensemble";

    public IDayForecast Forecast(ForecastInputs inputs, FitCache fits, Work work)
    {
        var selection = InputSelection.For(inputs);
        var history = selection.History;
        var inQuarters = inputs.Resolution == Resolution.QuarterHour;
        var quarterWarnings = inQuarters ? ForecastWarnings.OnQuarterHours(history, inputs.Day) : [];

        var drivers = new DriverWalk(history, fits).Learn(work);
        var walk = new WalkForward(history, drivers.Past, fits);
        var ensemble = walk.Learn(work);
        var forecast = ensemble.Forecast(drivers.Read(selection.Today));
        var scenarios = ensemble.Scenarios(forecast, inputs.Resolution).Publish(inputs.Slots);

        var window = new DateInterval(history.Days[0].Date, history.Days[^1].Date);
        var report = new InputReport(inputs, selection);
        return new ScenarioForecast(inputs.Slots, scenarios)
        {
            DependenceMethod =
                $"Payoffs are summed in each of the model's {scenarios.Count} equally likely price curves, "
                + "which are its out-of-sample errors on similar days, rescaled to this one.",
            Summary = new ModelSummary(Name, window, history.Days.Length, report.Drivers, walk.Key.ToString(), 0)
            {
                Inputs = report.Uses,
                Effects = [.. history.Plan.Sources.Select(EffectOf)],
            },
            Warnings =
            [
                .. selection.Drivers.Warnings,
                .. report.Warnings(),
                .. ForecastWarnings.Of(history, ensemble.Past, inputs.Today),
                .. quarterWarnings,
            ],
        };

        SourceEffect EffectOf(Source source)
        {
            var (with, without) = (
                forecast.Point.Prices,
                ensemble.Forecast(drivers.Read(selection.Today, source)).Point.Prices
            );
            var hours = inputs.Slots.Select(slot => slot.Start.Hour);
            return new SourceEffect(
                source.Name,
                [.. hours.Select(hour => Math.Round(with[hour] - without[hour], 2) + 0.0)]
            );
        }
    }

    public void Prepare(ForecastInputs inputs, FitCache fits, Work work)
    {
        var history = InputSelection.Expected(inputs).History;
        new WalkForward(history, new DriverWalk(history, fits).Learn(work).Past, fits).Learn(work);
    }
}
