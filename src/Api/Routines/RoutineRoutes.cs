using Microsoft.AspNetCore.Http.HttpResults;
using NodaTime;
using SpreadDesk.Api.Bids;
using SpreadDesk.Api.Books;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Api.Markets;
using SpreadDesk.Api.Sync;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Api.Routines;

internal sealed record RoutineAnswer(
    [Doc(Examples.MarketDoc, Examples.Market)] string Market,
    [Doc("The book that it bids for.", EntryRequest.MainBook)] string Book,
    [Doc("The time of day, on the market's clock.", "10:30")] string At,
    [Doc("When it next runs.", "2025-06-11T10:30:00+02:00")] DateTimeOffset NextRunAt,
    [Doc("What it fetches, with the defaults filled in; null if nothing.")] SyncRequest? Sync,
    [Doc("The bid that it makes, as it was given.")] BidRequest Bid,
    [Doc("The name of the key that set it.", "morning-run")] string CreatedBy,
    [Doc("Whether the newest day has its bid, and why not; null before the first run.")] DailyRunAnswer? LatestRun
);

internal static class RoutineRoutes
{
    public static IServiceCollection AddRoutines(this IServiceCollection services) =>
        services.AddSingleton<RoutineBidder>().AddSingleton<IJobHandler, RoutineJob>();

    public static void MapRoutines(this RouteGroupBuilder v1)
    {
        var routines = v1.MapGroup("/markets/{market}/routines").WithTags("Sync");
        routines
            .MapGet("", ListAsync)
            .Documented("listRoutines", "List a market's morning routines", "In order of book.");
        routines
            .MapPut("/{book}", SetAsync)
            .Documented(
                "setRoutine",
                "Bid every morning",
                "Turns a book's morning routine on, or replaces it. At its time it fetches what is missing, checks "
                    + "it and stores tomorrow's bid, retrying until gate closure. Nothing is sent to an exchange."
            );
        routines
            .MapGet("/{book}", GetAsync)
            .Documented("getRoutine", "Read a morning routine", "With its latest run. Answers 404 while it is off.");
        routines
            .MapDelete("/{book}", ClearAsync)
            .Documented("clearRoutine", "Stop bidding every morning", "An attempt that is already running goes on.");
    }

    private static async Task<Ok<Page<RoutineAnswer>>> ListAsync(
        [AsParameters] MarketCall call,
        [AsParameters] Paging paging,
        DailyJobs daily
    )
    {
        var (market, answers) = (await call.SettingsAsync(), new List<RoutineAnswer>());
        foreach (var row in await daily.ListAsync(market, RoutineJob.Name, call.Context.RequestAborted))
        {
            answers.Add(await AnswerAsync(row, market, daily, call.Context.RequestAborted));
        }

        return TypedResults.Ok(paging.Of(answers, answer => answer));
    }

    private static async Task<Ok<RoutineAnswer>> SetAsync(
        [AsParameters] RoutineCall call,
        JsonBody<RoutineRequest> body,
        SyncRequestReader reader,
        IEntryKind<BidRequest, BidPosition, BidAnswer> bids,
        DailyJobs daily,
        IClock clock
    )
    {
        var (market, request, cancellation) = (await call.SettingsAsync(), body.Value, call.Context.RequestAborted);
        var (book, at) = (call.BookName(), request.TimeIn(market));
        var bid = request.BidFor(book);

        // Filled only to refuse now what would be refused every morning.
        var tomorrow = market.DateOf(clock.GetCurrentInstant()).PlusDays(1);
        await bids.FillAsync(bid, market, tomorrow.ToDateOnly(), cancellation);
        var sync = request.Sync is null ? null : await reader.DailyPlanAsync(request.Sync, market, cancellation);
        var routine = StoredJson.Write(new Routine(at, sync, ApiJson.Write(bid)));
        var row = await daily.SetAsync(market, RoutineJob.Of(book), routine, at, call.Context.Caller(), cancellation);
        return TypedResults.Ok(await AnswerAsync(row, market, daily, cancellation));
    }

    private static async Task<Ok<RoutineAnswer>> GetAsync([AsParameters] RoutineCall call, DailyJobs daily)
    {
        var (market, cancellation) = (await call.SettingsAsync(), call.Context.RequestAborted);
        return await daily.FindAsync(market, RoutineJob.Of(call.BookName()), cancellation) is { } row
            ? TypedResults.Ok(await AnswerAsync(row, market, daily, cancellation))
            : throw call.Unknown(market);
    }

    private static async Task<NoContent> ClearAsync([AsParameters] RoutineCall call, DailyJobs daily)
    {
        var (market, name) = (await call.SettingsAsync(), RoutineJob.Of(call.BookName()));

        // A misspelt book must not read as stopped while the real one goes on bidding.
        return await daily.ClearAsync(market, name, call.Context.Caller(), call.Context.RequestAborted)
            ? TypedResults.NoContent()
            : throw call.Unknown(market);
    }

    private static async Task<RoutineAnswer> AnswerAsync(
        DailyJobRow row,
        Market market,
        DailyJobs daily,
        CancellationToken cancellation
    )
    {
        var (name, routine) = (DailyJobName.Parse(row.Name), StoredJson.Read<Routine>(row.Request));
        return new(
            market.Id,
            name.Book ?? EntryRequest.MainBook,
            routine.At.Text(),
            row.NextRunAt.In(market.TimeZone),
            routine.Sync is null ? null : SyncRequest.Of(routine.Sync),
            ApiJson.Read<BidRequest>(routine.Bid),
            row.Author,
            await daily.LatestRunAsync(market, name, cancellation) is { } run ? DailyRunAnswer.Of(run, market) : null
        );
    }

    private sealed record RoutineCall(
        [Doc(Examples.MarketDoc, Examples.Market)] string Market,
        [Doc("The book that the routine bids for.", EntryRequest.MainBook)] string Book,
        HttpContext Context
    ) : MarketCall(Market, Context)
    {
        /// <summary>Routing leaves an escaped slash as it is.</summary>
        public string BookName() => Input.Name("book", Book.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase));

        public RefusalException Unknown(Market market) =>
            new(
                RefusalKind.NotFound,
                "no-routine",
                $"The book {Wording.Quote(BookName())} has no morning routine in {market.Id}. "
                    + $"GET /v1/markets/{market.Id}/routines lists those that are on."
            );
    }
}
