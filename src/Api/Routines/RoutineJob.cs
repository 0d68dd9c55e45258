using NodaTime;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Routines;

/// <summary>A book's morning routine as a daily job: when it is retried, and when it gives up.</summary>
internal sealed class RoutineJob(RoutineBidder bidder) : IDailyJobHandler, IResultRoute
{
    public const string Name = "morning";

    public string Kind => Name;

    public JobLane Lane => JobLane.Routine;

    public bool IsOnceADay => true;

    public bool RetriesShortcomings => false;

    public static DailyJobName Of(string book) => new(Name, book);

    public string? ResultUrl(Job job) =>
        job.Result is { } result ? $"/v1/bids/{StoredJson.Read<RoutineOutcome>(result).Bid}" : null;

    public async Task<string> RunAsync(JobPart part, CancellationToken cancellation) =>
        StoredJson.Write(await bidder.RunAsync(StoredJson.Read<RoutineAttempt>(part.Job.Request), part, cancellation));

    public Instant Deadline(DeliveryDay day) => day.GateClosure;

    public Duration RetryDelay(int attemptsMade, Duration untilDeadline) =>
        Duration.FromMinutes(untilDeadline > RoutineBidder.WaitUntilBeforeGate + Duration.FromMinutes(5) ? 5 : 2);

    /// <summary>A retry does not ask again for years that have gaps at the source.</summary>
    public string AttemptRequest(string request, LocalDate date, int attemptsMade)
    {
        var routine = StoredJson.Read<Routine>(request);
        var sync = attemptsMade == 0 ? routine.Sync : routine.Sync?.WeekUpTo(date);
        return StoredJson.Write(new RoutineAttempt(routine with { Sync = sync }, date));
    }

    public JobProblem? Shortcoming(string result, LocalDate date) => StoredJson.Read<RoutineOutcome>(result).Shortfall;
}
