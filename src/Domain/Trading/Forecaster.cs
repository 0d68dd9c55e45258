using NodaTime;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Trading;

/// <summary>A model, and the resolution that it is asked for.</summary>
internal sealed record ModelChoice(IForecastModel Model, Resolution Resolution);

/// <summary>Live forecasts, from the newest inputs and this instance's fits.</summary>
internal sealed class Forecaster(IFitStore store, Cores cores, IForecastObserver observer)
{
    private readonly FitCache fits = new(store) { ObserveFit = observer.StartFit };

    /// <param name="work">
    /// A request passes one that is never cancelled, so that a client that times out and retries finds the fit done.
    /// </param>
    /// <param name="use">Runs with the same priority as the forecast, which computes much of itself on demand.</param>
    public Task<T> ForecastAsync<T>(
        MarketWithNeighbours known,
        LocalDate date,
        ModelChoice choice,
        Work work,
        Func<IDayForecast, T> use
    ) =>
        cores.RunLiveAsync(() =>
        {
            using var observation = observer.StartForecast(known.Own.Market.Id, date);
            var forecast = choice.Model.Forecast(
                ForecastInputs.Newest(known.Own, date, choice.Resolution, known.Neighbours),
                fits,
                work
            );
            observer.RecordFallbacks(known.Own.Market.Id, forecast.Summary.Name, forecast.Summary.Fallbacks);
            return use(forecast);
        });

    /// <summary>Fits in the background what a day's forecast will need.</summary>
    /// <returns>False when the history does not allow a fit.</returns>
    public Task<bool> PrepareAsync(MarketWithNeighbours known, LocalDate date, ModelChoice choice, Work work) =>
        cores.RunInBackgroundAsync(
            work,
            background =>
            {
                try
                {
                    choice.Model.Prepare(
                        ForecastInputs.Newest(known.Own, date, choice.Resolution, known.Neighbours),
                        fits,
                        background
                    );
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
