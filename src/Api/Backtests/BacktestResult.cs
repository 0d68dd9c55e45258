using SpreadDesk.Api.Documentation;
using SpreadDesk.Domain.Backtesting;

namespace SpreadDesk.Api.Backtests;

/// <summary>A finished backtest's figures. Stored as JSON.</summary>
internal sealed record BacktestResult(
    int Days,
    int DaysWithLateInputs,
    IReadOnlyList<SkippedDayAnswer> SkippedDays,
    ForecastScores Forecast,
    IReadOnlyList<StrategyResult> Strategies
)
{
    public static BacktestResult Of(BacktestSummary summary) =>
        new(
            summary.Days,
            summary.DaysWithLateInputs,
            [.. summary.SkippedDays.Select(SkippedDayAnswer.Of)],
            ForecastScores.Of(summary.Forecast),
            [.. summary.Strategies.Select(StrategyResult.Of)]
        );

    public IEnumerable<string> Warnings()
    {
        if (SkippedDays.Count > 0)
        {
            yield return $"{SkippedDays.Count} of {SkippedDays.Count + Days} days were skipped, "
                + "and count in no figure.";
        }

        if (DaysWithLateInputs > 0)
        {
            yield return $"On {DaysWithLateInputs} of {Days} days some forecast was stored after gate closure, so the "
                + "results may be better than a desk could have had.";
        }

        if (Strategies.Any(strategy => strategy.Bids?.DaysByOrderType.Keys.Any(type => type != "market") == true))
        {
            yield return "Blocks were cleared by a simulated auction, which always takes the best, so totalPayoff is "
                + "an upper bound. See randomBlockPayoff and rejectionPayoff beside it.";
        }
    }
}

internal sealed record SkippedDayAnswer(
    [Doc("The day.", "2022-02-22")] DateOnly Date,
    [Doc("missing-prices, missing-forecast or insufficient-history.", "missing-forecast")] string Code,
    [Doc("The cause.", "The forecast of load is missing for 2022-02-22.")] string Reason
)
{
    public static SkippedDayAnswer Of(SkippedDay day) => new(day.Date, day.Code, day.Reason);
}
