using SpreadDesk.Api.Http;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Schedules;

/// <summary>A schedule asked for with <c>Prefer: respond-async</c>.</summary>
internal sealed class ScheduleJob(SchedulePlanner planner) : IJobHandler, IResultRoute
{
    public const string JobKind = "schedule";

    public string Kind => JobKind;

    public JobLane Lane => JobLane.Live;

    public async Task<string> RunAsync(JobPart part, CancellationToken cancellation)
    {
        // Keyed by the job, so that a part that runs again stores no second schedule.
        var caller = new Caller(part.Job.Author, new RetryKey(part.Job.Id.ToString(), JobKind));
        var work = new Work { Cancellation = cancellation, Progress = part.Progress };
        return ApiJson.Write(
            await planner.PlanAsync(ApiJson.Read<ScheduleOrder>(part.Job.Request), caller, work, cancellation)
        );
    }

    public string? ResultUrl(Job job) =>
        job.Result is { } result && ApiJson.Read<ScheduleAnswer>(result).Id is { } id ? $"/v1/schedules/{id}" : null;
}
