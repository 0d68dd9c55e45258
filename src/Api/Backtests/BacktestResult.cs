using SpreadDesk.Domain;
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
            yield return "Blocks were cleared by a simulated auction, which always takes the best, so the payoff is "
                + "an upper bound. Read it beside the payoffs with random blocks and with rejections.";
        }

        foreach (var (index, breaches) in Strategies.Select(strategy => strategy.DayBreaches).Index())
        {
            if (breaches.Rate > breaches.PromisedRate && breaches.Kupiec?.PValue < TrackRecord.Significance)
            {
                yield return $"With strategy {index + 1} of {Strategies.Count}, {breaches.Rate.Value.Text("0%")} of "
                    + $"the traded days paid less than their payoff quantile, where "
                    + $"{breaches.PromisedRate.Text("0.##%")} should have. That is too many to be chance, so its "
                    + "risk figures were too optimistic.";
            }
        }
    }
}
