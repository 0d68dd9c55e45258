using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Api.Jobs;

internal sealed record DailyRunAnswer(
    [Doc("sync for the daily sync, or morning for a book's morning routine.", "morning")] string Kind,
    [Doc("A morning routine's book; null for a sync.", "main")] string? Book,
    [Doc("The delivery day that it is for.", Examples.Date)] DateOnly Date,
    [Doc("running, retrying, done, or failed when no attempt is left.", "retrying")] string Status,
    [Doc("How many attempts have started.", 2)] int Attempts,
    [Doc("When the latest started.", Examples.Instant)] DateTimeOffset AttemptedAt,
    [Doc("When the next starts; null unless it is retrying.", Examples.Instant)] DateTimeOffset? NextAttemptAt,
    [Doc("The URL of the latest attempt's job, which is kept for a week.", $"/v1/jobs/{Examples.Id}")] string Job,
    [Doc("Why the last attempt to end fell short. A routine that is done has one if it bid despite it.")]
        Problem? Problem,
    [Doc("The URL of a routine's bid, once it is done.", $"/v1/bids/{Examples.Id}")] string? Bid,
    [Doc("The warnings of the fetch, once it is done.", new[] { "The neighbour FR was not fetched in full." })]
        IReadOnlyList<string> Warnings
)
{
    public static DailyRunAnswer Of(DailyRunRow run, Market market)
    {
        var name = DailyJobName.Parse(run.Name);
        var result = run is { Status: DailyRunStatus.Done, Result: { } json } ? StoredJson.Read<Result>(json) : null;
        return new(
            name.Kind,
            name.Book,
            run.Date.ToDateOnly(),
            run.Status.ToString().ToLowerInvariant(),
            run.Attempts,
            run.AttemptedAt.In(market.TimeZone),
            run.NextAttemptAt?.In(market.TimeZone),
            $"/v1/jobs/{run.JobId}",
            run.Problem() is { } problem ? Problem.Of(problem.Kind, problem.Code, problem.Detail) : null,
            result?.Bid is { } bid ? $"/v1/bids/{bid}" : null,
            result?.Warnings ?? []
        );
    }

    /// <summary>What is shown of a sync's or a routine's result.</summary>
    private sealed record Result(Guid? Bid, IReadOnlyList<string>? Warnings);
}
