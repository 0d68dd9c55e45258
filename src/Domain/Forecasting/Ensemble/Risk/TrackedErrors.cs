using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Risk;

/// <summary>
/// How the point forecast has lately erred: how much, in which direction, and whether its curves swung too far.
/// </summary>
internal sealed record TrackedErrors
{
    private const double DriftRate = 0.1;
    private const double MostDrift = 3;

    public ErrorSizes Slow { get; private init; } = new(rate: 0.03);

    public ErrorSizes Fast { get; private init; } = new(rate: 0.25);

    public double[] Yesterday { get; private init; } = new double[Hours];

    /// <summary>Each hour's running mean error, in usual errors.</summary>
    public double[] Drift { get; private init; } = new double[Hours];

    /// <summary>Running means of how much more the prices swung than was forecast, in usual errors.</summary>
    public (double Fast, double Slow) Overswing { get; private init; }

    public TrackedErrors After(HourlyForecast day)
    {
        var (errors, forecast, scale) = (ByHour(day.Error), day.Point.Prices, day.Scaling.PriceScale);
        var (slow, level) = (Slow.After(errors, scale), forecast.Average());
        var standard = Array.ConvertAll(errors, error => Math.Clamp(error / slow.Overall, -MostDrift, MostDrift));
        var overswing =
            ByHour(hour => standard[hour] * (forecast[hour] - level)).Average()
            / (forecast.Average(price => Math.Abs(price - level)) + MarketScaling.MinScale);
        return new TrackedErrors
        {
            Slow = slow,
            Fast = Fast.After(errors, scale),
            Yesterday = errors,
            Drift = ByHour(hour => RunningMean(Drift[hour], standard[hour], DriftRate)),
            Overswing = (RunningMean(Overswing.Fast, overswing, 0.2), RunningMean(Overswing.Slow, overswing, 0.04)),
        };
    }

    private static double RunningMean(double usual, double value, double rate) => usual + (rate * (value - usual));
}
