using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure;

namespace SpreadDesk.Api.Models;

/// <summary>Live forecasts, from the newest inputs and this instance's fits.</summary>
internal sealed class Forecaster(IFitStore store, Cores cores, Telemetry telemetry)
{
    private readonly FitCache fits = new(store) { ObserveFit = telemetry.StartFit };

    /// <param name="work">
    /// A request passes one that is never cancelled, so that a client that times out and retries finds the fit done.
    /// </param>
    /// <param name="use">Runs with the same priority as the forecast, which computes much of itself on demand.</param>
    public Task<T> ForecastAsync<T>(
        MarketData data,
        LocalDate date,
        IForecastModel model,
        Resolution resolution,
        Work work,
        Func<IDayForecast, T> use
    ) =>
        cores.RunLiveAsync(() =>
        {
            using var activity = Telemetry
                .Activities.StartActivity("forecast")
                ?.SetTag("market", data.Market.Id)
                .SetTag("date", date.Iso());
            var forecast = model.Forecast(ForecastInputs.Newest(data, date, resolution), fits, work);
            telemetry.RecordFallbacks(data.Market.Id, forecast.Summary.Name, forecast.Summary.Fallbacks);
            return use(forecast);
        });

    /// <summary>Fits in the background what a day's forecast will need.</summary>
    /// <returns>False when the history does not allow a fit.</returns>
    public Task<bool> PrepareAsync(
        MarketData data,
        LocalDate date,
        IForecastModel model,
        Resolution resolution,
        Work work
    ) =>
        cores.RunInBackgroundAsync(
            work,
            background =>
            {
                try
                {
                    model.Prepare(ForecastInputs.Newest(data, date, resolution), fits, background);
                    return true;
                }
                catch (RefusalException refusal) when (refusal.Kind == RefusalKind.NotReady)
                {
                    return false;
                }
            },
            isAwaited: () => fits.HasWaiters
        );
}
