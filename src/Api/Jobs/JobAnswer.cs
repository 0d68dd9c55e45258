using Microsoft.AspNetCore.Http.HttpResults;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Jobs;

namespace SpreadDesk.Api.Jobs;

/// <summary>A handler whose result has a route of its own.</summary>
internal interface IResultRoute
{
    /// <summary>Null when the job's own result is the answer.</summary>
    string? ResultUrl(Job job);
}

internal sealed record JobAnswer(
    [Doc("The job's id.", Examples.Id)] Guid Id,
    [Doc("What it does: schedule, bid, spreads, backtest, sync, morning or fit-ahead.", "schedule")] string Kind,
    [Doc(Examples.MarketDoc, Examples.Market)] string Market,
    [Doc(JobAnswer.StatusDoc, "done")] string Status,
    [Doc("The fraction done, from 0 to 1.", 1.0)] double Progress,
    [Doc("When it was queued.", Examples.Instant)] DateTimeOffset CreatedAt,
    [Doc("The name of the key that queued it.", "morning-run")] string CreatedBy,
    [Doc("When it ended; null until then.", Examples.Instant)] DateTimeOffset? FinishedAt,
    [Doc("The URL of its result, once done.", $"/v1/schedules/{Examples.Id}")] string? Result,
    [Doc("Why it failed or was cancelled.")] Problem? Problem
)
{
    public const string StatusDoc = "queued, running, done, failed or cancelled.";

    /// <param name="resultUrl">Where the result is, if not at the job's own <c>result</c> route.</param>
    public static JobAnswer Of(Job job, Market market, string? resultUrl = null) =>
        new(
            job.Id,
            job.Kind,
            job.Market,
            job.Status.Word(),
            Math.Round(job.Progress, 4),
            job.CreatedAt.In(market.TimeZone),
            job.Author,
            job.FinishedAt?.In(market.TimeZone),
            job.Status == JobStatus.Done ? resultUrl ?? $"/v1/jobs/{job.Id}/result" : null,
            job.Problem is { } problem ? Problem.Of(problem.Kind, problem.Code, problem.Detail) : null
        );

    public Accepted<JobAnswer> Accepted() => TypedResults.Accepted($"/v1/jobs/{Id}", this);
}
