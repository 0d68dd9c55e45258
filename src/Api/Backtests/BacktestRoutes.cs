using Microsoft.AspNetCore.Http.HttpResults;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Backtests;

internal static class BacktestRoutes
{
    private const string IdDoc = "The backtest's id.";

    public static IServiceCollection AddBacktests(this IServiceCollection services) =>
        services.AddSingleton<BacktestRunner>().AddSingleton<IJobHandler, BacktestJob>();

    public static void MapBacktests(this RouteGroupBuilder v1)
    {
        var backtests = v1.MapGroup("/backtests").WithTags("Backtests");
        backtests
            .MapPost("", PostAsync)
            .Documented(
                "postBacktest",
                "Start a backtest",
                "Takes each past day down the path of a live schedule, with what was known before its gate closed. "
                    + "It runs on the data as it stands now."
            );
        backtests.MapGet("", ListAsync).Documented("listBacktests", "List the backtests", "Newest first.");
        backtests
            .MapGet("/{id}", GetAsync)
            .Documented("getBacktest", "Follow a backtest", "Its status and progress and, once done, its results.");
        backtests
            .MapDelete("/{id}", CancelAsync)
            .Documented("cancelBacktest", "Cancel a backtest", "One that has already ended stays as it is.");
        backtests
            .MapGet("/{id}/days", GetDaysAsync)
            .AlsoCsv(
                $"{BacktestDayAnswer.CsvHeader}\nDE-LU,false,2024-06-12,0,"
                    + "2024-06-12T13:00:00+02:00,2024-06-12T20:00:00+02:00,1,112.4,61,131.2,"
            )
            .Documented(
                "listBacktestDays",
                "Read a finished backtest's days",
                "Each day's trades and payoffs, 1,000 days to a page. The CSV comes whole, with one row a trade."
            );
        backtests
            .MapGet("/{id}/comparison/{other}", CompareAsync)
            .Documented(
                "compareBacktests",
                "Test whether two backtests differ",
                "A paired Diebold-Mariano test of their pinball losses and payoffs, on the days that both scored."
            );
    }

    private static async Task<Accepted<BacktestAnswer>> PostAsync(
        JsonBody<BacktestRequest> body,
        BacktestRunner runner,
        BatteryStore batteries,
        JobQueue queue,
        HttpContext context
    )
    {
        var (caller, cancellation) = (context.Caller(), context.RequestAborted);
        var job = await queue.FindEarlierAttemptAsync(caller, cancellation)
            ?? await queue.EnqueueAsync(
                BacktestJob.For(await body.Value.ToOrderAsync(runner, batteries, cancellation)),
                caller,
                cancellation
            );
        return TypedResults.Accepted($"/v1/backtests/{job.Id}", BacktestAnswer.Of(job));
    }

    private static async Task<Ok<Page<BacktestAnswer>>> ListAsync(
        [AsParameters] Paging paging,
        [Doc("Only this market's.", Examples.Market)] string? market,
        MarketStore markets,
        JobQueue queue,
        CancellationToken cancellation
    )
    {
        var only = market is null ? null : (await markets.GetAsync(market, cancellation)).Id;
        return TypedResults.Ok(
            await paging.ReadAsync(
                (offset, count) => queue.ListAsync(BacktestJob.JobKind, only, offset, count, cancellation),
                BacktestAnswer.Of
            )
        );
    }

    private static async Task<Ok<BacktestAnswer>> GetAsync(
        [Doc(IdDoc, Examples.Id)] string id,
        JobQueue queue,
        CancellationToken cancellation
    ) => TypedResults.Ok(BacktestAnswer.Of(await FindAsync(id, queue, cancellation)));

    private static async Task<Ok<BacktestAnswer>> CancelAsync(
        [Doc(IdDoc, Examples.Id)] string id,
        JobQueue queue,
        HttpContext context
    )
    {
        await queue.CancelAsync(
            (await FindAsync(id, queue, context.RequestAborted)).Id,
            context.Caller(),
            context.RequestAborted
        );
        return await GetAsync(id, queue, context.RequestAborted);
    }

    private static async Task<Results<Ok<Page<BacktestDayAnswer>>, Csv>> GetDaysAsync(
        [Doc(IdDoc, Examples.Id)] string id,
        [AsParameters] Paging paging,
        [Doc(Examples.FormatDoc, "csv")] string? format,
        JobQueue queue,
        CancellationToken cancellation
    )
    {
        var (job, order, days) = await FinishedAsync(id, queue, cancellation);
        var (market, strategies) = (order.Snapshot.ToMarket(), order.Strategies());
        return Csv.IsWanted(paging.Request, format)
            ? new Csv(
                $"backtest-{job.Id}.csv",
                BacktestDayAnswer.CsvHeader,
                days.SelectMany(day => Show(day).CsvRows(market))
            )
            {
                Warnings = BacktestAnswer.Of(job).Warnings,
            }
            : TypedResults.Ok(paging.Of(days, Show));

        BacktestDayAnswer Show(BacktestDay day) => BacktestDayAnswer.Of(day, market, strategies);
    }

    private static async Task<Ok<ComparisonAnswer>> CompareAsync(
        [Doc(IdDoc, Examples.Id)] string id,
        [Doc("The backtest to compare it with.", Examples.OtherId)] string other,
        JobQueue queue,
        CancellationToken cancellation
    )
    {
        var (first, second) = (
            await FinishedAsync(id, queue, cancellation),
            await FinishedAsync(other, queue, cancellation)
        );
        var comparison =
            first.Job.Market == second.Job.Market
                ? BacktestComparison.Of(first.Days, second.Days)
                : throw RefusalException.InvalidField(
                    "other",
                    $"is a backtest of {second.Job.Market}, and the first is of {first.Job.Market}. "
                        + "Compare two of one market."
                );
        return TypedResults.Ok(
            new ComparisonAnswer(
                first.Job.Id,
                second.Job.Id,
                first.Order.Snapshot.IsSynthetic,
                comparison.Days,
                comparison.DaysLeftOut,
                PairedTestAnswer.Of(comparison.Pinball),
                [.. comparison.Payoffs.Select(PairedTestAnswer.Of)]
            )
        );
    }

    private static async Task<Job> FindAsync(string id, JobQueue queue, CancellationToken cancellation) =>
        Input.Id(id) is { } known && await queue.FindAsync(known, cancellation) is { Kind: BacktestJob.JobKind } job
            ? job
            : throw new RefusalException(
                RefusalKind.NotFound,
                "unknown-backtest",
                $"There is no backtest {Wording.Quote(id)}."
            );

    private static async Task<(Job Job, BacktestOrder Order, IEnumerable<BacktestDay> Days)> FinishedAsync(
        string id,
        JobQueue queue,
        CancellationToken cancellation
    ) =>
        await FindAsync(id, queue, cancellation) is { Status: JobStatus.Done } job
            ? (
                job,
                ApiJson.Read<BacktestOrder>(job.Request),
                BacktestJob.Days(await queue.OutputsAsync(job.Id, cancellation))
            )
            : throw new RefusalException(
                RefusalKind.NotReady,
                "not-done",
                $"The backtest {Wording.Quote(id)} is not done. Its status says whether it is still running."
            );
}
