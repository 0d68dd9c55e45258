using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Jobs;

internal static class JobRoutes
{
    public static void MapJobs(this RouteGroupBuilder v1)
    {
        var jobs = v1.MapGroup("/jobs/{id}").WithTags("Jobs");
        jobs.MapGet("", GetAsync)
            .Documented(
                "getJob",
                "Follow a job",
                "Its status and progress and, once it has ended, its result's URL or its problem. "
                    + "Jobs other than backtests are forgotten a week after they end."
            );
        jobs.MapGet("/result", GetResultAsync)
            .Documented(
                "getJobResult",
                "Read a job's result",
                "For results that are not stored elsewhere, such as a dry run's schedule: "
                    + "the JSON that the call would have answered."
            );
        jobs.MapDelete("", CancelAsync)
            .Documented("cancelJob", "Cancel a job", "A job that has already ended stays as it is.");
    }

    private static async Task<Ok<JobAnswer>> GetAsync([AsParameters] JobCall call) =>
        TypedResults.Ok(await call.AnswerAsync());

    private static async Task<Ok<JsonElement>> GetResultAsync([AsParameters] JobCall call) =>
        await call.FindAsync() is { Result: { } result }
            ? TypedResults.Ok(JsonElement.Parse(result))
            : throw new RefusalException(
                RefusalKind.NotReady,
                "not-done",
                "The job has no result: it is not done. Its status says whether it is still running."
            );

    private static async Task<Ok<JobAnswer>> CancelAsync([AsParameters] JobCall call, HttpContext context)
    {
        await call.Queue.CancelAsync((await call.FindAsync()).Id, context.Caller(), call.Cancellation);
        return TypedResults.Ok(await call.AnswerAsync());
    }

    private sealed record JobCall(
        [Doc("The job's id.", Examples.Id)] string Id,
        JobQueue Queue,
        MarketStore Markets,
        [Microsoft.AspNetCore.Mvc.FromServices] IEnumerable<IJobHandler> Handlers,
        CancellationToken Cancellation
    )
    {
        public async Task<Job> FindAsync() =>
            (Input.Id(Id) is { } id ? await Queue.FindAsync(id, Cancellation) : null)
            ?? throw new RefusalException(
                RefusalKind.NotFound,
                "unknown-job",
                $"There is no job {Wording.Quote(Id)}. Jobs are forgotten a week after they end."
            );

        public async Task<JobAnswer> AnswerAsync()
        {
            var job = await FindAsync();
            var route =
                job.Status == JobStatus.Done
                    ? Handlers.FirstOrDefault(handler => handler.Kind == job.Kind) as IResultRoute
                    : null;
            return JobAnswer.Of(job, await Markets.GetAsync(job.Market, Cancellation), route?.ResultUrl(job));
        }
    }
}
