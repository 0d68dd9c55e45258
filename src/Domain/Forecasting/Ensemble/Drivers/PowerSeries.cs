using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>
/// One market's load, wind or solar through a history. Each day is read as the day to forecast will be, so that the
/// model's past errors are those of that kind of day.
/// </summary>
internal sealed class PowerSeries(PowerPlan plan)
{
    private readonly WeatherRegression? regression = plan is { HasRegression: true, Sites: { } sites }
        ? new(sites)
        : null;

    public IEnumerable<Array> State => regression?.State ?? [];

    /// <param name="learn">Whether to learn from the day's stored values, after they have been estimated.</param>
    public PowerDay Read(MarketDay day, bool learn)
    {
        var stored = day.OnClock(plan.Series);
        var weather = plan.Sites is { } sites && sites.Covers(day) ? new WeatherDay(sites, day) : null;
        var estimate =
            weather is null ? null
            : learn && stored is not null ? regression?.Learn(weather, stored)
            : regression?.Estimate(weather);
        var values = plan.Origin switch
        {
            PowerOrigin.Stored => stored ?? estimate,
            PowerOrigin.Estimated => estimate ?? stored,
            _ => weather?.IndexOfAll,
        };
        return new PowerDay(plan, values, values is not null && values == stored, estimate, weather)
        {
            Published = plan.Origin == PowerOrigin.Estimated ? stored : null,
        };
    }
}

/// <summary>Curves on the clock, each null where the day cannot give it.</summary>
/// <param name="Values">What the model uses.</param>
/// <param name="IsStored">The values are the stored forecast.</param>
internal sealed record PowerDay(
    PowerPlan Plan,
    double[]? Values,
    bool IsStored,
    double[]? Estimate,
    WeatherDay? Weather
)
{
    /// <summary>The stored forecast that an estimate stands in for, which is known only after the gate.</summary>
    public double[]? Published { get; init; }

    public PowerDay AsPublished() => Published is null ? this : this with { Values = Published, IsStored = true };

    /// <summary>How far the weather disagrees with the stored forecast, where that is used.</summary>
    public double[]? EstimateLessStored() =>
        this is { IsStored: true, Values: { } stored, Estimate: { } estimate }
            ? ClockDay.ByHour(hour => estimate[hour] - stored[hour])
            : null;
}
