using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting;

/// <summary>Any model, made to forecast without some of its inputs.</summary>
internal sealed class RestrictedModel(IForecastModel model, ExcludedInputs excluded) : IForecastModel
{
    public void CheckServes(Resolution resolution) => model.CheckServes(resolution);

    public ForecastInputs Visible(ForecastInputs inputs) => inputs.Without(excluded);

    public IDayForecast Forecast(ForecastInputs inputs, FitCache fits, Work work) =>
        model.Forecast(Visible(inputs), fits, work);

    public void Prepare(ForecastInputs inputs, FitCache fits, Work work) => model.Prepare(Visible(inputs), fits, work);
}
