namespace SpreadDesk.Domain.Forecasting;

/// <summary>n equally likely scenarios say nothing about outcomes rarer than 1 in n.</summary>
internal static class TailResolution
{
    /// <summary>With fewer, a forecast warns by itself that all its risk figures are coarse.</summary>
    public const int FewestScenarios = 20;

    public static IEnumerable<string> Warnings(IDayForecast forecast, double tailProbability)
    {
        if (forecast.Scenarios is { Count: >= FewestScenarios and var count } && tailProbability * count < 1 - 1e-9)
        {
            yield return $"A confidence of {(1 - tailProbability).Text("0.##########")} is more than {count} scenarios "
                + "can show. Each quantile and shortfall is that of the worst scenario, and even with a perfect "
                + $"model 1 day in {count + 1} would be worse.";
        }
    }
}
