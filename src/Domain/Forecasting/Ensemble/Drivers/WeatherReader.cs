namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>
/// What the weather says beyond the market's load, wind and solar: each index, how far each estimate disagrees with
/// the stored forecast, and how the sites differ.
/// </summary>
internal sealed class WeatherReader(MarketPlan plan)
    : SourceReader(plan.Power.Sum(one => 2 + (one.Sites?.ContrastCount ?? 0)))
{
    private const double SiteFactor = 0.5;

    private int FirstSite => 2 * plan.Power.Length;

    protected override double[]?[] Curves(RegionDay day, PowerDay[][] power, bool learn) =>
        [
            .. power[0].SelectMany(one => new[] { one.Weather?.IndexOfAll, one.EstimateLessStored() }),
            .. power[0].SelectMany(one => one.Plan.Sites?.Contrasts(one.Weather) ?? []),
        ];

    protected override SourceSignals Signals(Reading[] readings, RunningProfile prices) =>
        new(
            [],
            [
                .. readings[..FirstSite].SelectMany(one => new[] { one.Anomaly, one.Change }),
                .. readings[FirstSite..].Select(one => one.Anomaly.Times(SiteFactor)),
            ]
        );
}
