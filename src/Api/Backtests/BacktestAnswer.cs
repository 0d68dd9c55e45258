using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Api.Models;
using SpreadDesk.Infrastructure.Jobs;

namespace SpreadDesk.Api.Backtests;

internal sealed record BacktestAnswer(
    [Doc("The backtest's id.", Examples.Id)] Guid Id,
    [Doc(Examples.MarketDoc, Examples.Market)] string Market,
    [Doc(Examples.SyntheticDoc, false)] bool Synthetic,
    [Doc("The currency of every payoff.", "EUR")] string Currency,
    [Doc(JobAnswer.StatusDoc, "done")] string Status,
    [Doc("The fraction done, from 0 to 1.", 1.0)] double Progress,
    [Doc("When it was queued.", Examples.Instant)] DateTimeOffset CreatedAt,
    [Doc("The name of the key that queued it.", "research")] string CreatedBy,
    [Doc("When it ended; null until then.", Examples.Instant)] DateTimeOffset? FinishedAt,
    [Doc("The request, with the defaults filled in.")] BacktestRequest Request,
    [Doc("Why it failed or was cancelled.")] Problem? Problem,
    [Doc("Once done: how many days were traded and scored.", 366)] int? Days,
    [Doc(
        "Once done: the days for which some driver was not known before gate closure, so that its newest value "
            + "stood in.",
        366
    )]
        int? DaysWithLateInputs,
    [Doc("Once done: the days left out of every figure, and why.")] IReadOnlyList<SkippedDayAnswer>? SkippedDays,
    [Doc("Once done: the days traded on suspect inputs.")] IReadOnlyList<SuspectDayAnswer>? SuspectDays,
    [Doc("Once done: the scores of the plain hourly spreads.")] ForecastScores? Forecast,
    [Doc("Once done: each strategy's results, in the request's order.")] IReadOnlyList<StrategyResult>? Strategies,
    [Doc(Examples.WarningsDoc, new[] { "On 366 days some input was not known before gate closure." })]
        IReadOnlyList<string> Warnings
)
{
    public static BacktestAnswer Of(Job job)
    {
        var (request, snapshot) = ApiJson.Read<BacktestOrder>(job.Request);
        var market = snapshot.ToMarket();
        var (state, result) = (
            JobAnswer.Of(job, market),
            job.Result is null ? null : ApiJson.Read<BacktestResult>(job.Result)
        );
        return new BacktestAnswer(
            job.Id,
            market.Id,
            market.IsSynthetic,
            market.Currency,
            state.Status,
            state.Progress,
            state.CreatedAt,
            state.CreatedBy,
            state.FinishedAt,
            request,
            state.Problem,
            result?.Days,
            result?.DaysWithLateInputs,
            result?.SkippedDays,
            result?.SuspectDays,
            result?.Forecast,
            result?.Strategies,
            market.Label(result?.Warnings() ?? [])
        );
    }
}
