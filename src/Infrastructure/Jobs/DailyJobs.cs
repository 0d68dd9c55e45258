using Microsoft.EntityFrameworkCore;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Infrastructure.Jobs;

/// <summary>
/// The jobs that are set to run every day, and their runs, as users see them. <see cref="DailyRunner"/> runs them.
/// </summary>
internal sealed class DailyJobs(Database database)
{
    public const int MaxForAMarket = 100;

    /// <summary>The first time after an instant at which the market's clock shows a time of day.</summary>
    public static Instant NextRun(Market market, LocalTime at, Instant after) =>
        Enumerable
            .Range(0, 3)
            .Select(days => RunOn(market, market.DateOf(after).PlusDays(days), at))
            .First(run => run > after);

    public static Instant RunOn(Market market, LocalDate date, LocalTime at) =>
        date.At(at).InZoneLeniently(market.TimeZone).ToInstant();

    /// <summary>Every change to a market's daily jobs and their runs is made under this lock.</summary>
    public static Task LockAsync(Database database, DeskContext db, string market, CancellationToken cancellation) =>
        database.LockAsync(db, $"daily {market}", cancellation);

    /// <param name="at">On the market's clock.</param>
    public Task<DailyJobRow> SetAsync(
        Market market,
        DailyJobName name,
        string request,
        LocalTime at,
        Caller caller,
        CancellationToken cancellation
    ) =>
        database.WriteAsync(
            caller,
            async db =>
            {
                await LockAsync(database, db, market.Id, cancellation);
                await Of(db, market, name).ExecuteDeleteAsync(cancellation);
                if (await db.DailyJobs.CountAsync(daily => daily.Market == market.Id, cancellation) >= MaxForAMarket)
                {
                    throw new RefusalException(
                        RefusalKind.Invalid,
                        "too-many-daily-jobs",
                        $"{market.Id} already has {MaxForAMarket} daily jobs. Turn one off first."
                    );
                }

                var row = new DailyJobRow
                {
                    Market = market.Id,
                    Name = name.ToString(),
                    Request = request,
                    Author = caller.Name,
                    At = at.ToTimeOnly(),
                    NextRunAt = NextRun(market, at, database.Now),
                };
                return db.DailyJobs.Add(row).Entity;
            },
            cancellation
        );

    public async Task<DailyJobRow?> FindAsync(Market market, DailyJobName name, CancellationToken cancellation)
    {
        await using var db = database.Open();
        return await Of(db, market, name).FirstOrDefaultAsync(cancellation);
    }

    /// <summary>A market's daily jobs of one kind, by name.</summary>
    public async Task<List<DailyJobRow>> ListAsync(Market market, string kind, CancellationToken cancellation)
    {
        await using var db = database.Open();
        var rows = await db.DailyJobs.Where(daily => daily.Market == market.Id).ToListAsync(cancellation);
        return
        [
            .. rows.Where(row => DailyJobName.Parse(row.Name).Kind == kind)
                .OrderBy(row => row.Name, StringComparer.Ordinal),
        ];
    }

    /// <summary>An attempt that is under way goes on, but none follows it.</summary>
    /// <returns>Whether the job was on.</returns>
    public async Task<bool> ClearAsync(
        Market market,
        DailyJobName name,
        Caller caller,
        CancellationToken cancellation
    ) =>
        await database.WriteAsync(
            caller,
            async db =>
            {
                await LockAsync(database, db, market.Id, cancellation);
                await RunsOf(db, market, name)
                    .Where(run => run.Status == DailyRunStatus.Retrying)
                    .ExecuteUpdateAsync(
                        run =>
                            run.SetProperty(row => row.Status, DailyRunStatus.Failed)
                                .SetProperty(row => row.NextAttemptAt, (Instant?)null),
                        cancellation
                    );
                return await Of(db, market, name).ExecuteDeleteAsync(cancellation);
            },
            cancellation
        ) > 0;

    public async Task<DailyRunRow?> LatestRunAsync(Market market, DailyJobName name, CancellationToken cancellation)
    {
        await using var db = database.Open();
        return await RunsOf(db, market, name).OrderByDescending(run => run.Date).FirstOrDefaultAsync(cancellation);
    }

    /// <summary>The runs for a delivery day, by name.</summary>
    public async Task<List<DailyRunRow>> RunsAsync(Market market, LocalDate date, CancellationToken cancellation)
    {
        await using var db = database.Open();
        var runs = await db
            .DailyRuns.Where(run => run.Market == market.Id && run.Date == date)
            .ToListAsync(cancellation);
        return [.. runs.OrderBy(run => run.Name, StringComparer.Ordinal)];
    }

    private static IQueryable<DailyJobRow> Of(DeskContext db, Market market, DailyJobName name)
    {
        var stored = name.ToString();
        return db.DailyJobs.Where(daily => daily.Market == market.Id && daily.Name == stored);
    }

    private static IQueryable<DailyRunRow> RunsOf(DeskContext db, Market market, DailyJobName name)
    {
        var stored = name.ToString();
        return db.DailyRuns.Where(run => run.Market == market.Id && run.Name == stored);
    }
}
