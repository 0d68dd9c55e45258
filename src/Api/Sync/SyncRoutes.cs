using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using NodaTime;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Hosting;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Api.Markets;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Sources;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Api.Sync;

internal static class SyncRoutes
{
    public static IServiceCollection AddSync(this IServiceCollection services, SourceSettings settings) =>
        services
            .AddSingleton(settings.Fault() is { } fault ? throw new StartupException(fault) : settings)
            .AddSingleton<IMarketSource, EnergyCharts>()
            .AddSingleton<IMarketSource, Entsoe>()
            .AddSingleton<IJobHandler, SyncJob>();

    public static void MapSync(this RouteGroupBuilder v1)
    {
        var syncs = v1.MapGroup("/markets/{market}/syncs").WithTags("Sync");
        syncs
            .MapPost("", StartAsync)
            .Documented(
                "startSync",
                "Fetch history and the newest prices",
                "Starts a job that fills the days that the market lacks from Energy-Charts or ENTSO-E, newest "
                    + "first. After a failure, "
                    + "the same call goes on where that one stopped. The service calls out only when asked here."
            );
        syncs
            .MapGet("", ListAsync)
            .Documented(
                "listSyncs",
                "List a market's syncs",
                "Those of the last week, daily ones included, newest first."
            );
        syncs
            .MapGet("/{id}", GetAsync)
            .Documented("getSync", "Read a sync", "What it stored, what is still missing, and the data's licences.");
        syncs
            .MapPut("/daily", SetDailyAsync)
            .Documented("setDailySync", "Sync every day", "Turns the market's daily sync on, or changes it.");
        syncs
            .MapGet("/daily", GetDailyAsync)
            .Documented("getDailySync", "Read the daily sync", "Answers 404 while it is off, as it is at first.");
        syncs
            .MapDelete("/daily", ClearDailyAsync)
            .Documented("clearDailySync", "Stop syncing every day", "A sync that is already running goes on.");
    }

    private static async Task<Accepted<JobAnswer>> StartAsync(
        [AsParameters] MarketCall call,
        JsonBody<SyncRequest> body,
        [FromServices] IEnumerable<IMarketSource> sources,
        JobQueue queue
    )
    {
        var market = await call.SettingsAsync();
        var job = new NewJob(SyncJob.Name, market.Id, StoredJson.Write(body.Value.ToPlan(market, sources)))
        {
            IsShared = true,
        };
        return Answer(await queue.EnqueueAsync(job, call.Context.Caller(), call.Context.RequestAborted), market)
            .Job.Accepted();
    }

    private static async Task<Ok<Page<SyncAnswer>>> ListAsync(
        [AsParameters] MarketCall call,
        [AsParameters] Paging paging,
        JobQueue queue
    )
    {
        var market = await call.SettingsAsync();
        return TypedResults.Ok(
            await paging.ReadAsync(
                (offset, count) => queue.ListAsync(SyncJob.Name, market.Id, offset, count, call.Context.RequestAborted),
                job => Answer(job, market)
            )
        );
    }

    private static async Task<Ok<SyncAnswer>> GetAsync(
        [AsParameters] MarketCall call,
        [Doc("The id of the sync's job.", Examples.Id)] string id,
        JobQueue queue
    )
    {
        var market = await call.SettingsAsync();
        return
            Input.Id(id) is { } key
            && await queue.FindAsync(key, call.Context.RequestAborted) is { Kind: SyncJob.Name } job
            && job.Market == market.Id
            ? TypedResults.Ok(Answer(job, market))
            : throw new RefusalException(
                RefusalKind.NotFound,
                "unknown-sync",
                $"{market.Id} has no sync {Wording.Quote(id)}. Syncs are forgotten a week after they end."
            );
    }

    private static async Task<Ok<DailySyncAnswer>> SetDailyAsync(
        [AsParameters] MarketCall call,
        JsonBody<DailySyncRequest> body,
        [FromServices] IEnumerable<IMarketSource> sources,
        DailyJobs daily
    )
    {
        var (market, at) = (await call.SettingsAsync(), Input.ClockTime("at", body.Value.At ?? "13:15"));
        var plan = body.Value.Sync?.To is null
            ? (body.Value.Sync ?? new()).ToPlan(market, sources)
            : throw RefusalException.InvalidField(
                "sync.to",
                "must be left out: a daily sync runs up to the day after it."
            );
        var row = await daily.SetAsync(
            market,
            SyncJob.Name,
            StoredJson.Write(plan),
            at,
            call.Context.Caller(),
            call.Context.RequestAborted
        );
        return TypedResults.Ok(Answer(row, market));
    }

    private static async Task<Ok<DailySyncAnswer>> GetDailyAsync([AsParameters] MarketCall call, DailyJobs daily)
    {
        var market = await call.SettingsAsync();
        return await daily.FindAsync(market, SyncJob.Name, call.Context.RequestAborted) is { } row
            ? TypedResults.Ok(Answer(row, market))
            : throw new RefusalException(
                RefusalKind.NotFound,
                "no-daily-sync",
                $"{market.Id} has no daily sync. PUT to this URL turns one on."
            );
    }

    private static async Task<NoContent> ClearDailyAsync([AsParameters] MarketCall call, DailyJobs daily)
    {
        await daily.ClearAsync(
            await call.SettingsAsync(),
            SyncJob.Name,
            call.Context.Caller(),
            call.Context.RequestAborted
        );
        return TypedResults.NoContent();
    }

    private static SyncAnswer Answer(Job job, Market market)
    {
        var outcome = job.Result is null ? new SyncOutcome([], [], []) : StoredJson.Read<SyncOutcome>(job.Result);
        return new SyncAnswer(
            JobAnswer.Of(job, market, SyncJob.UrlOf(job)),
            SyncRequest.Of(StoredJson.Read<SyncPlan>(job.Request)),
            [
                .. outcome.Series.Select(series => new SeriesSynced(
                    series.Series.Name(),
                    series.Stored,
                    series.MissingDays,
                    series.NewestWholeDay?.ToDateOnly()
                )),
            ],
            outcome.Licences,
            outcome.Warnings
        );
    }

    private static DailySyncAnswer Answer(DailyJobRow row, Market market) =>
        new(
            LocalTime.FromTimeOnly(row.At).Text(),
            row.NextRunAt.In(market.TimeZone),
            SyncRequest.Of(StoredJson.Read<SyncPlan>(row.Request)),
            row.Author
        );
}
