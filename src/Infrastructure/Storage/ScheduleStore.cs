using Microsoft.EntityFrameworkCore;
using NodaTime;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Infrastructure.Storage;

/// <param name="Position">JSON.</param>
internal sealed record StoredPosition(Guid Id, string Position);

internal sealed class ScheduleStore(Database database)
{
    /// <returns>The id stored, which for a retried request is the first attempt's.</returns>
    public Task<Guid> AddAsync(ScheduleRow schedule, Caller caller, CancellationToken cancellation) =>
        database.WriteAsync(caller, db => Task.FromResult(db.Schedules.Add(schedule).Entity.Id), cancellation);

    public async Task<ScheduleRow?> FindAsync(Guid id, CancellationToken cancellation)
    {
        await using var db = database.Open();
        return await db.Schedules.FirstOrDefaultAsync(schedule => schedule.Id == id, cancellation);
    }

    public async Task<Guid?> LatestIdAsync(Market market, LocalDate date, string book, CancellationToken cancellation)
    {
        await using var db = database.Open();
        return await Of(db, market)
            .Where(schedule => schedule.Date == date && schedule.Book == book)
            .OrderByDescending(schedule => schedule.Number)
            .Select(schedule => (Guid?)schedule.Id)
            .FirstOrDefaultAsync(cancellation);
    }

    /// <summary>A day's schedules, newest first, in one book or in all.</summary>
    public async Task<List<ScheduleRow>> ListAsync(
        Market market,
        LocalDate date,
        string? book,
        int offset,
        int limit,
        CancellationToken cancellation
    )
    {
        await using var db = database.Open();
        return await Of(db, market)
            .Where(schedule => schedule.Date == date && (book == null || schedule.Book == book))
            .OrderByDescending(schedule => schedule.Number)
            .Skip(offset)
            .Take(limit)
            .ToListAsync(cancellation);
    }

    /// <summary>For each day, in order, the book's last schedule stored before gate closure.</summary>
    public async Task<List<StoredPosition>> CommittedAsync(
        Market market,
        string book,
        DateInterval dates,
        CancellationToken cancellation
    )
    {
        await using var db = database.Open();
        var (from, to) = dates;
        var last = Of(db, market)
            .Where(schedule =>
                schedule.Book == book && !schedule.AfterGateClosure && schedule.Date >= from && schedule.Date <= to
            )
            .GroupBy(schedule => schedule.Date)
            .Select(day => day.Max(schedule => schedule.Number));
        return await db
            .Schedules.Where(schedule => last.Contains(schedule.Number))
            .OrderBy(schedule => schedule.Date)
            .Select(schedule => new StoredPosition(schedule.Id, schedule.Position))
            .ToListAsync(cancellation);
    }

    public async Task<List<string>> BooksAsync(Market market, CancellationToken cancellation)
    {
        await using var db = database.Open();
        return
        [
            .. (await Of(db, market).Select(schedule => schedule.Book).Distinct().ToListAsync(cancellation)).Order(
                StringComparer.Ordinal
            ),
        ];
    }

    /// <summary>The models that the market's schedules have asked for since a day, most recently used first.</summary>
    public async Task<List<string>> RecentModelsAsync(
        Market market,
        LocalDate since,
        int limit,
        CancellationToken cancellation
    )
    {
        await using var db = database.Open();
        var models = await Of(db, market)
            .Where(schedule => schedule.Date >= since && schedule.Model != null)
            .GroupBy(schedule => schedule.Model)
            .OrderByDescending(model => model.Max(schedule => schedule.Number))
            .Select(model => model.Key)
            .Take(limit)
            .ToListAsync(cancellation);
        return [.. models.OfType<string>()];
    }

    private static IQueryable<ScheduleRow> Of(DeskContext db, Market market)
    {
        var key = MarketRow.KeyOf(market.Id);
        return db.Schedules.Where(schedule => schedule.Market == key);
    }
}
