namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>A day that had both the weather and the wind, solar or load.</summary>
/// <param name="OutputAnomaly">The output less its usual profile.</param>
/// <param name="IndexAnomaly">The weather's index less its usual profile.</param>
internal sealed record WeatherExample(
    WeatherDay Weather,
    double[] Output,
    double[] OutputAnomaly,
    double[] IndexAnomaly
)
{
    /// <summary>With the output in another unit.</summary>
    public WeatherExample Times(double factor) =>
        this with
        {
            Output = Output.Times(factor),
            OutputAnomaly = OutputAnomaly.Times(factor),
        };
}
