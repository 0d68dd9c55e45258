using NodaTime;

namespace SpreadDesk.Domain.Trading;

/// <summary>Hears of fits and live forecasts, for traces and metrics. A result is disposed at the end.</summary>
internal interface IForecastObserver
{
    IDisposable StartFit(string kind);

    IDisposable? StartForecast(string market, LocalDate date);

    void RecordFallbacks(string market, string model, int count);
}
