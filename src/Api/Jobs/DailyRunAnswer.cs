using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Api.Jobs;

internal sealed record DailyRunAnswer(
    [Doc("sync for the daily sync, or morning for a book's morning routine.", "morning")] string Kind,
    [Doc("A morning routine's book; null for a sync.", "default")] string? Book,
    [Doc("The delivery day that it is for.", Examples.Date)] DateOnly Date,
    [Doc("running, retrying, done, or failed when no attempt is left.", "retrying")] string Status,
    [Doc("How many attempts have started.", 2)] int Attempts,
    [Doc("When the latest started.", Examples.Instant)] DateTimeOffset AttemptedAt,
    [Doc("When the next starts; null unless it is retrying.", Examples.Instant)] DateTimeOffset? NextAttemptAt,
    [Doc("The URL of the latest attempt's job, which is kept for a week.", $"/v1/jobs/{Examples.Id}")] string Job,
    [Doc("Why the last attempt to end fell short; null once it is done.")] Problem? Problem
)
{
    public static DailyRunAnswer Of(DailyRunRow run, Market market)
    {
        var name = DailyJobName.Parse(run.Name);
        return new(
            name.Kind,
            name.Book,
            run.Date.ToDateOnly(),
            run.Status.ToString().ToLowerInvariant(),
            run.Attempts,
            run.AttemptedAt.In(market.TimeZone),
            run.NextAttemptAt?.In(market.TimeZone),
            $"/v1/jobs/{run.JobId}",
            run.Problem() is { } problem ? Problem.Of(problem.Kind, problem.Code, problem.Detail) : null
        );
    }
}
