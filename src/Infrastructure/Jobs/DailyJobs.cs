using Microsoft.EntityFrameworkCore;
using NodaTime;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Infrastructure.Jobs;

/// <summary>
/// Jobs that are queued every day: one of each kind for a market. A run missed while no instance was up is made up
/// once.
/// </summary>
internal sealed class DailyJobs(Database database, JobQueue queue)
{
    /// <param name="at">On the market's clock.</param>
    public Task<DailyJobRow> SetAsync(
        Market market,
        string kind,
        string request,
        LocalTime at,
        Caller caller,
        CancellationToken cancellation
    ) =>
        database.WriteAsync(
            caller,
            async db =>
            {
                await database.LockAsync(db, $"daily {kind}", cancellation);
                await Of(db, market.Id, kind).ExecuteDeleteAsync(cancellation);
                return db
                    .DailyJobs.Add(
                        new DailyJobRow
                        {
                            Market = market.Id,
                            Kind = kind,
                            Request = request,
                            Author = caller.Name,
                            At = at.ToTimeOnly(),
                            NextRunAt = NextRun(market, at),
                        }
                    )
                    .Entity;
            },
            cancellation
        );

    public async Task<DailyJobRow?> FindAsync(Market market, string kind, CancellationToken cancellation)
    {
        await using var db = database.Open();
        return await Of(db, market.Id, kind).FirstOrDefaultAsync(cancellation);
    }

    public Task ClearAsync(Market market, string kind, Caller caller, CancellationToken cancellation) =>
        database.WriteAsync(caller, db => Of(db, market.Id, kind).ExecuteDeleteAsync(cancellation), cancellation);

    public async Task QueueDueAsync(CancellationToken cancellation)
    {
        await using var reader = database.Open();
        var now = database.Now;
        foreach (var due in await reader.DailyJobs.Where(daily => daily.NextRunAt <= now).ToListAsync(cancellation))
        {
            await database.WriteAsync(Caller.Service, db => QueueOnceAsync(db, due, cancellation), cancellation);
        }
    }

    private static IQueryable<DailyJobRow> Of(DeskContext db, string market, string kind) =>
        db.DailyJobs.Where(daily => daily.Market == market && daily.Kind == kind);

    /// <summary>Of the instances that see the same run due, only the one that moves its time on queues it.</summary>
    private async Task<bool> QueueOnceAsync(DeskContext db, DailyJobRow due, CancellationToken cancellation)
    {
        var next = NextRun(
            (await MarketStore.RowAsync(db, due.Market, cancellation)).ToMarket(),
            LocalTime.FromTimeOnly(due.At)
        );
        var won =
            await Of(db, due.Market, due.Kind)
                .Where(daily => daily.NextRunAt == due.NextRunAt)
                .ExecuteUpdateAsync(daily => daily.SetProperty(row => row.NextRunAt, next), cancellation) > 0;
        if (won)
        {
            await queue.AddAsync(
                db,
                new NewJob(due.Kind, due.Market, due.Request) { IsShared = true },
                due.Author,
                cancellation
            );
        }

        return won;
    }

    private Instant NextRun(Market market, LocalTime at)
    {
        var now = database.Now;
        return Enumerable
            .Range(0, 3)
            .Select(days => market.DateOf(now).PlusDays(days).At(at).InZoneLeniently(market.TimeZone).ToInstant())
            .First(run => run > now);
    }
}
