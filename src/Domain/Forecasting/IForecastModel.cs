namespace SpreadDesk.Domain.Forecasting;

/// <summary>
/// A model with its settings. Its answer depends on those and the inputs alone, never on what is cached or on the
/// cores.
/// </summary>
internal interface IForecastModel
{
    /// <exception cref="RefusalException">The model cannot serve the resolution on any day.</exception>
    void CheckServes(Markets.Resolution resolution) { }

    /// <summary>The inputs less those that the model was told to do without.</summary>
    ForecastInputs Visible(ForecastInputs inputs) => inputs;

    /// <exception cref="RefusalException">The day is not ready, or the model cannot serve the resolution.</exception>
    IDayForecast Forecast(ForecastInputs inputs, FitCache fits, Work work);

    /// <summary>
    /// Fits what it can from the history alone, so that a later <see cref="Forecast"/> is quick. The day's own drivers
    /// need not be in yet; it expects the ones that the day before had.
    /// </summary>
    void Prepare(ForecastInputs inputs, FitCache fits, Work work);
}
