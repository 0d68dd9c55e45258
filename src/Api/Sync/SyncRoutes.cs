using Microsoft.AspNetCore.Http.HttpResults;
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
using SpreadDesk.Infrastructure.Sources.Weather;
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
            .AddSingleton<OpenMeteo>()
            .AddSingleton<WeatherSiteStore>()
            .AddSingleton<Synchroniser>()
            .AddSingleton<SyncRequestReader>()
            .AddSingleton<IJobHandler, SyncJob>();

    public static void MapSync(this RouteGroupBuilder v1)
    {
        var syncs = v1.MapGroup("/markets/{market}/syncs").WithTags("Sync");
        syncs
            .MapPost("", StartAsync)
            .Documented(
                "startSync",
                "Fetch history and the newest prices",
                "Starts a job that fills the days that the market lacks from Energy-Charts or ENTSO-E, and if asked "
                    + "its weather from Open-Meteo, newest first. After a failure, the same call goes on where that "
                    + "one stopped. The service calls out only when asked here."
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
            .Documented(
                "setDailySync",
                "Sync every day",
                "Turns the market's daily sync on, or changes it. Each run is retried until the next day is in."
            );
        syncs
            .MapGet("/daily", GetDailyAsync)
            .Documented("getDailySync", "Read the daily sync", "Answers 404 while it is off, as it is at first.");
        syncs
            .MapDelete("/daily", ClearDailyAsync)
            .Documented("clearDailySync", "Stop syncing every day", "A sync that is already running goes on.");
        v1.MapWeatherSites();
    }

    private static async Task<Accepted<JobAnswer>> StartAsync(
        [AsParameters] MarketCall call,
        JsonBody<SyncRequest> body,
        SyncRequestReader reader,
        JobQueue queue
    )
    {
        var market = await call.SettingsAsync();
        if (await queue.FindEarlierAttemptAsync(call.Context.Caller(), call.Context.RequestAborted) is { } earlier)
        {
            return SyncAnswer.Of(earlier, market).Job.Accepted();
        }

        var plan = await reader.PlanAsync(body.Value, market, call.Context.RequestAborted);
        var job = new NewJob(SyncJob.Name, market.Id, StoredJson.Write(plan)) { IsShared = true };
        return SyncAnswer
            .Of(await queue.EnqueueAsync(job, call.Context.Caller(), call.Context.RequestAborted), market)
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
                job => SyncAnswer.Of(job, market)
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
            ? TypedResults.Ok(SyncAnswer.Of(job, market))
            : throw new RefusalException(
                RefusalKind.NotFound,
                "unknown-sync",
                $"{market.Id} has no sync {Wording.Quote(id)}. Syncs are forgotten a week after they end."
            );
    }

    private static async Task<Ok<DailySyncAnswer>> SetDailyAsync(
        [AsParameters] MarketCall call,
        JsonBody<DailySyncRequest> body,
        SyncRequestReader reader,
        DailyJobs daily
    )
    {
        var (market, at) = (await call.SettingsAsync(), Input.ClockTime("at", body.Value.At ?? "13:15"));
        var plan = await reader.DailyPlanAsync(body.Value.Sync ?? new(), market, call.Context.RequestAborted);
        var row = await daily.SetAsync(
            market,
            SyncJob.Daily,
            StoredJson.Write(plan),
            at,
            call.Context.Caller(),
            call.Context.RequestAborted
        );
        return TypedResults.Ok(await AnswerAsync(row, market, daily, call.Context.RequestAborted));
    }

    private static async Task<Ok<DailySyncAnswer>> GetDailyAsync([AsParameters] MarketCall call, DailyJobs daily)
    {
        var market = await call.SettingsAsync();
        return await daily.FindAsync(market, SyncJob.Daily, call.Context.RequestAborted) is { } row
            ? TypedResults.Ok(await AnswerAsync(row, market, daily, call.Context.RequestAborted))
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
            SyncJob.Daily,
            call.Context.Caller(),
            call.Context.RequestAborted
        );
        return TypedResults.NoContent();
    }

    private static async Task<DailySyncAnswer> AnswerAsync(
        DailyJobRow row,
        Market market,
        DailyJobs daily,
        CancellationToken cancellation
    ) =>
        new(
            LocalTime.FromTimeOnly(row.At).Text(),
            row.NextRunAt.In(market.TimeZone),
            SyncRequest.Of(StoredJson.Read<SyncPlan>(row.Request)),
            row.Author,
            await daily.LatestRunAsync(market, SyncJob.Daily, cancellation) is { } run
                ? DailyRunAnswer.Of(run, market)
                : null
        );
}
