using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>A custom series may be anything, so it is tried both as a price forecast and as a driver.</summary>
internal sealed class CustomReader(Series series) : SourceReader(1)
{
    protected override double[]?[] Curves(RegionDay day, PowerDay[][] power, bool learn) => [day.Own.OnClock(series)];

    protected override SourceSignals? Signals(Reading[] readings, RunningProfile prices) =>
        AsPriceForecast(readings[0], prices);
}
