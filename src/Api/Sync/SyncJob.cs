using NodaTime;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Sources;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Sync;

internal sealed class SyncJob(Synchroniser synchroniser) : IDailyJobHandler, IResultRoute
{
    public const string Name = "sync";

    /// <summary>Two hours of them. Late results come within that; wind and solar may take until 18:00.</summary>
    private const int QuickRetries = 24;

    public static DailyJobName Daily { get; } = new(Name);

    public string Kind => Name;

    public JobLane Lane => JobLane.Network;

    public bool IsOnceADay => false;

    public static string UrlOf(Job job) => $"/v1/markets/{job.Market}/syncs/{job.Id}";

    public string? ResultUrl(Job job) => UrlOf(job);

    public async Task<string> RunAsync(JobPart part, CancellationToken cancellation)
    {
        var (plan, caller) = (StoredJson.Read<SyncPlan>(part.Job.Request), part.Job.Caller());
        return StoredJson.Write(
            await synchroniser.RunAsync(plan, part.Job.Market, caller, part.Progress, cancellation)
        );
    }

    /// <summary>The day's prices are an input of the next day's bid.</summary>
    public Instant Deadline(DeliveryDay day) => day.Market.Day(day.Date.PlusDays(1)).GateClosure;

    public Duration RetryDelay(int attemptsMade, Duration untilDeadline) =>
        Duration.FromMinutes(attemptsMade <= QuickRetries ? 5 : 30);

    /// <summary>A retry does not ask again for years that have gaps at the source.</summary>
    public string AttemptRequest(string request, LocalDate date, int attemptsMade) =>
        attemptsMade == 0 ? request : StoredJson.Write(StoredJson.Read<SyncPlan>(request).WeekUpTo(date));

    public JobProblem? Shortcoming(string result, LocalDate date)
    {
        var outcome = StoredJson.Read<SyncOutcome>(result);
        string[] overdue = [.. outcome.Overdue(date).Select(series => series.Name())];
        var skipped = outcome.Skipped.FirstOrDefault(days => days.From <= date && date <= days.To);
        return overdue.Length == 0
            ? null
            : new JobProblem(
                RefusalKind.NotReady,
                "day-not-in",
                $"The source has not given {Wording.List(overdue)} for the whole of {date.Iso()}."
                    + (skipped is null ? "" : $" {skipped.Reason}")
            );
    }
}
