using NodaTime;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Sources;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Sync;

internal sealed class SyncJob(IEnumerable<IMarketSource> sources, SeriesStore store, IClock clock)
    : IJobHandler,
        IResultRoute
{
    public const string Name = "sync";

    public string Kind => Name;

    public JobLane Lane => JobLane.Network;

    public static string UrlOf(Job job) => $"/v1/markets/{job.Market}/syncs/{job.Id}";

    public string? ResultUrl(Job job) => UrlOf(job);

    public async Task<string> RunAsync(JobPart part, CancellationToken cancellation)
    {
        var plan = StoredJson.Read<SyncPlan>(part.Job.Request);
        var run = new SyncRun(
            plan,
            sources.Single(source => source.Name == plan.Source),
            store,
            part.Job.Market,
            part.Job.Caller()
        );
        return StoredJson.Write(await run.RunAsync(clock.GetCurrentInstant(), part.Progress, cancellation));
    }
}
