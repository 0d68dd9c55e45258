using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;

/// <summary>
/// Running statistics of the point forecast's out-of-sample errors. A shape error is an hour's error less the day's
/// mean error, which is the part that spreads see.
/// </summary>
internal sealed record RecentErrors
{
    private const double SlowRate = 0.03;
    private const double FastRate = 0.25;
    private const double BiasRate = 0.1;

    /// <summary>An error counts for at most this many usual errors.</summary>
    private const double OutlierLimit = 3;

    /// <summary>Each hour's mean absolute shape error, over about a month.</summary>
    public double[] Slow { get; private init; } = new double[Hours];

    /// <summary>The same over about four days.</summary>
    public double[] Fast { get; private init; } = new double[Hours];

    /// <summary>The mean of <see cref="Slow"/>, above zero.</summary>
    public double Usual { get; private init; } = MarketScaling.MinScale;

    /// <summary>The mean absolute error of the day's level.</summary>
    public double Level { get; private init; }

    /// <summary>The mean of the forecasts' own mean absolute deviations, over about a month.</summary>
    public double Dispersion { get; private init; }

    public double[] Yesterday { get; private init; } = new double[Hours];

    /// <summary>Each hour's running mean shape error, in usual errors.</summary>
    public double[] Bias { get; private init; } = new double[Hours];

    /// <summary>Running means of <see cref="AmplitudeOf"/> the errors, in usual errors.</summary>
    public (double Fast, double Slow) Amplitude { get; private init; }

    private int Days { get; init; }

    /// <summary>Σ e·(f − mean f) / Σ |f − mean f|: positive when prices swung further than the forecast f.</summary>
    public static double AmplitudeOf(double[] errors, double[] forecast)
    {
        var (level, sum, size) = (forecast.Mean(), 0.0, Hours * MarketScaling.MinScale);
        for (var hour = 0; hour < Hours; hour++)
        {
            sum += errors[hour] * (forecast[hour] - level);
            size += Math.Abs(forecast[hour] - level);
        }

        return sum / size;
    }

    public RecentErrors After(double[] forecast, double[] prices, double priceScale)
    {
        var errors = ByHour(hour => prices[hour] - forecast[hour]);
        var level = errors.Mean();
        var slow = ByHour(hour => RunningSize(Slow[hour], errors[hour] - level, SlowRate));
        var usual = slow.Mean() + MarketScaling.MinScale;
        var standard = ByHour(hour => Math.Clamp((errors[hour] - level) / usual, -OutlierLimit, OutlierLimit));
        var amplitude = AmplitudeOf(standard, forecast);
        return new RecentErrors
        {
            Days = Days + 1,
            Slow = slow,
            Fast = ByHour(hour => RunningSize(Fast[hour], errors[hour] - level, FastRate)),
            Usual = usual,
            Level = RunningSize(Level, level, SlowRate),
            Dispersion = RunningSize(Dispersion, forecast.MeanDistance(forecast.Mean()), SlowRate),
            Yesterday = errors,
            Bias = ByHour(hour => double.Lerp(Bias[hour], standard[hour], BiasRate)),
            Amplitude = (double.Lerp(Amplitude.Fast, amplitude, 0.2), double.Lerp(Amplitude.Slow, amplitude, 0.04)),
        };

        double RunningSize(double size, double error, double rate) =>
            double.Lerp(
                size,
                Math.Min(Math.Abs(error), OutlierLimit * (size + priceScale)),
                Math.Max(rate, 1.0 / (Days + 1))
            );
    }
}
