using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Backtesting;

/// <summary>
/// A backtest's figures. Skipped days count in none of them, and a figure with nothing to stand on is null.
/// </summary>
/// <param name="Days">How many were traded and scored.</param>
internal sealed record BacktestSummary(
    int Days,
    int DaysWithLateInputs,
    IReadOnlyList<SkippedDay> SkippedDays,
    ForecastSummary Forecast,
    IReadOnlyList<StrategySummary> Strategies
)
{
    /// <summary>The days that were traded although an input's check was a stop.</summary>
    public IReadOnlyList<(DateOnly Date, IReadOnlyList<AcceptedStop> Stops)> SuspectDays { get; init; } = [];

    /// <param name="days">In any order.</param>
    /// <param name="strategies">Those that the days were run with.</param>
    public static BacktestSummary Of(IEnumerable<BacktestDay> days, IReadOnlyList<Strategy> strategies)
    {
        var ordered = days.OrderBy(day => day.Date).ToArray();
        var scored = ordered.Where(day => day.Skipped is null).ToArray();
        return new BacktestSummary(
            scored.Length,
            scored.Count(day => day.HasLateInputs),
            [.. ordered.Select(day => day.Skipped).OfType<SkippedDay>()],
            ForecastSummary.Of([.. scored.Select(day => day.Forecast).OfType<ForecastScore>()]),
            [
                .. strategies.Select(
                    (strategy, index) =>
                        StrategySummary.Of([.. scored.Select(day => day.Strategies[index])], strategy.TailProbability)
                ),
            ]
        )
        {
            SuspectDays = [.. scored.Where(day => day.Stops.Count > 0).Select(day => (day.Date, day.Stops))],
        };
    }
}

/// <summary>The scores of the plain hourly spreads, each spread of each day counting once.</summary>
/// <param name="Forecasts">How many spreads were scored.</param>
/// <param name="Fallbacks">How many of them came from a simpler model than intended.</param>
/// <param name="PitHistogram">
/// The share of spreads in each twentieth of their forecast distribution: 0.05 each when calibrated.
/// </param>
internal sealed record ForecastSummary(
    double? Pinball,
    double? BelowQ05,
    double? AboveQ95,
    int Forecasts,
    int Fallbacks,
    IReadOnlyList<double> PitHistogram
)
{
    /// <summary>The mean absolute error of the mean hourly price curve.</summary>
    public double? Mae { get; init; }

    /// <summary>Its root mean square error.</summary>
    public double? Rmse { get; init; }

    /// <summary>The days' mean <see cref="CurveScore.Variogram"/>.</summary>
    public double? Variogram { get; init; }

    public static ForecastSummary Of(IReadOnlyList<ForecastScore> scores)
    {
        var spreads = scores.Sum(score => score.Spreads);

        // A figure over only some of the days would pass for one over all.
        var curves = scores.Select(score => score.Curve).OfType<CurveScore>().ToArray();
        curves = curves.Length == scores.Count ? curves : [];
        var slots = curves.Sum(curve => curve.Slots);
        return new ForecastSummary(
            scores.Sum(score => score.Pinball * score.Spreads).Per(spreads),
            Statistics.Per(scores.Sum(score => score.BelowQ05), spreads),
            Statistics.Per(scores.Sum(score => score.AboveQ95), spreads),
            spreads,
            scores.Sum(score => score.Fallbacks),
            [
                .. Enumerable
                    .Range(0, ForecastScore.PitBins)
                    .Select(bin => Statistics.Per(scores.Sum(score => score.PitCounts[bin]), spreads) ?? 0),
            ]
        )
        {
            Mae = curves.Sum(curve => curve.AbsoluteErrors).Per(slots),
            Rmse = curves.Sum(curve => curve.SquaredErrors).Per(slots) is { } squares ? Math.Sqrt(squares) : null,
            Variogram = curves.Average(curve => curve.Variogram),
        };
    }
}
