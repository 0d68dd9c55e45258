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
    /// <summary>Null in format 1, which checked no input.</summary>
    public IReadOnlyList<SuspectDayAnswer>? SuspectDays { get; init; }

    public static BacktestResult Of(BacktestSummary summary) =>
        new(
            summary.Days,
            summary.DaysWithLateInputs,
            [.. summary.SkippedDays.Select(SkippedDayAnswer.Of)],
            ForecastScores.Of(summary.Forecast),
            [.. summary.Strategies.Select(StrategyResult.Of)]
        )
        {
            SuspectDays =
            [
                .. summary.SuspectDays.Select(day => new SuspectDayAnswer(day.Date, StopAnswer.Of(day.Stops))),
            ],
        };

    public IEnumerable<string> Warnings()
    {
        if (SkippedDays.Count > 0)
        {
            yield return $"{SkippedDays.Count} of {SkippedDays.Count + Days} days were skipped, "
                + "and count in no figure.";
        }

        if (SuspectDays is { Count: > 0 })
        {
            yield return $"{SuspectDays.Count} of {Days} days were traded on suspect inputs, where a live request "
                + "would have been stopped. They count in every figure.";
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

internal sealed record SuspectDayAnswer(
    [Doc("The day.", "2024-06-12")] DateOnly Date,
    [Doc(StopAnswer.ListDoc)] IReadOnlyList<StopAnswer> Checks
);

internal sealed record StopAnswer(
    [Doc("The series.", "solar")] string Series,
    [Doc("What it looks like, as in a day's checks.", "shifted")] string Code,
    [Doc("What is wrong.", "'solar' for 2024-06-12 runs about 2 hours early against the sun.")] string Detail
)
{
    public const string ListDoc = "The checks that would have stopped a live request. The day was traded all the same.";

    [Doc("Always stop.", "stop")]
    public string Severity { get; } = "stop";

    public static StopAnswer[] Of(IEnumerable<AcceptedStop> stops) =>
        [.. stops.Select(stop => new StopAnswer(stop.Series, stop.Code, stop.Detail))];
}

internal sealed record SkippedDayAnswer(
    [Doc("The day.", "2022-02-22")] DateOnly Date,
    [Doc("missing-prices, missing-forecast or insufficient-history.", "missing-forecast")] string Code,
    [Doc("The cause.", "The forecast of load is missing for 2022-02-22.")] string Reason
)
{
    public static SkippedDayAnswer Of(SkippedDay day) => new(day.Date, day.Code, day.Reason);
}
