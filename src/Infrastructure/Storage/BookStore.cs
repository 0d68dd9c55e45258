using Microsoft.EntityFrameworkCore;
using NodaTime;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Infrastructure.Storage;

/// <summary>The <see cref="BookEntryRow.Document"/> of an entry.</summary>
internal sealed record EntryDocument(Provenance Provenance, string Request);

internal sealed class BookStore(Database database) : IBookStore
{
    private const string ScheduleKind = "schedule";
    private const string BidKind = "bid";

    /// <summary>The stored name of a kind of position.</summary>
    public static string KindOf<T>()
        where T : Position => typeof(T) == typeof(BidPosition) ? BidKind : ScheduleKind;

    public IBookWriter WriterFor(Caller caller) => new BookWriter(database, caller);

    /// <summary>The entry that an earlier attempt at the caller's request stored; null when there was none.</summary>
    public Task<Guid?> FindEarlierAttemptAsync(Caller caller, CancellationToken cancellation) =>
        database.FindOutcomeAsync<Guid?>(caller, cancellation);

    public async Task<BookEntry<T>?> FindAsync<T>(Guid id, bool withScenarios, CancellationToken cancellation)
        where T : Position
    {
        await using var db = database.Open();
        var row = await OfKind<T>(db.BookEntries.Where(entry => entry.Id == id))
            .Select(entry => new
            {
                entry.Kind,
                entry.Market,
                entry.CreatedAt,
                entry.Model,
                entry.Position,
                entry.Document,
                Scenarios = withScenarios ? entry.Scenarios : null,
            })
            .FirstOrDefaultAsync(cancellation);
        if (row is null)
        {
            return null;
        }

        if (row.Kind is null)
        {
            var version = await db
                .Writes.Where(write => write.Market == row.Market && write.WrittenAt <= row.CreatedAt)
                .MaxAsync(write => (long?)write.Version, cancellation);
            return new Format1Schedule(row.Position, row.Document).ToEntry(version ?? 0, withScenarios) as BookEntry<T>;
        }

        var (provenance, request) = StoredJson.Read<EntryDocument>(row.Document);
        return new BookEntry<T>(
            id,
            StoredJson.Read<T>(row.Position),
            provenance,
            new RequestText(request, row.Scenarios, row.Model)
        );
    }

    public async Task<List<Guid>> ListAsync<T>(BookDay day, int offset, int limit, CancellationToken cancellation)
        where T : Position
    {
        await using var db = database.Open();
        var (market, date, book) = day;
        return await OfKind<T>(Of(db, market))
            .Where(entry => entry.Date == date && (book == null || entry.Book == book))
            .OrderByDescending(entry => entry.Number)
            .Select(entry => entry.Id)
            .Skip(offset)
            .Take(limit)
            .ToListAsync(cancellation);
    }

    public async Task<List<Guid>> CommittedAsync(
        Market market,
        string book,
        DateInterval dates,
        CancellationToken cancellation
    )
    {
        await using var db = database.Open();
        var (from, to) = dates;
        var last = Of(db, market)
            .Where(entry => entry.Book == book && !entry.AfterGateClosure && entry.Date >= from && entry.Date <= to)
            .GroupBy(entry => entry.Date)
            .Select(day => day.Max(entry => entry.Number));
        return await db
            .BookEntries.Where(entry => last.Contains(entry.Number))
            .OrderBy(entry => entry.Date)
            .Select(entry => entry.Id)
            .ToListAsync(cancellation);
    }

    public async Task<List<Guid>> PlacedAsync(
        Market market,
        string book,
        DateInterval dates,
        int mostDays,
        CancellationToken cancellation
    )
    {
        await using var db = database.Open();
        var (from, to) = dates;
        var placed = Of(db, market)
            .Where(entry => entry.Book == book && entry.Date >= from && entry.Date <= to)
            .Where(entry => !entry.AfterGateClosure || db.Fills.Any(fills => fills.BidId == entry.Id));
        var days = placed.Select(entry => entry.Date).Distinct().OrderByDescending(date => date).Take(mostDays);
        var rows = await placed
            .Where(entry => days.Contains(entry.Date))
            .OrderByDescending(entry => entry.Date)
            .ThenByDescending(entry => db.Fills.Any(fills => fills.BidId == entry.Id))
            .ThenByDescending(entry => entry.Number)
            .Select(entry => new { entry.Id, entry.Date })
            .ToListAsync(cancellation);
        return [.. rows.DistinctBy(row => row.Date).Select(row => row.Id)];
    }

    public async Task<Dictionary<Guid, Fills>> FillsAsync(IReadOnlyList<Guid> ids, CancellationToken cancellation)
    {
        if (ids.Count == 0)
        {
            return [];
        }

        await using var db = database.Open();
        var reports = await db.Fills.Where(fills => ids.Contains(fills.BidId)).ToListAsync(cancellation);
        return reports
            .OrderByDescending(row => row.Number)
            .DistinctBy(row => row.BidId)
            .ToDictionary(
                row => row.BidId,
                row => new Fills(row.Number, StoredJson.Read<string[]>(row.Report), row.ReportedAt, row.Author)
            );
    }

    public async Task<Dictionary<Guid, Position>> PositionsAsync(
        IReadOnlyList<Guid> ids,
        CancellationToken cancellation
    )
    {
        if (ids.Count == 0)
        {
            return [];
        }

        await using var db = database.Open();
        return await db
            .BookEntries.Where(entry => ids.Contains(entry.Id))
            .Select(entry => new
            {
                entry.Id,
                entry.Kind,
                entry.Position,
                Format1Document = entry.Kind == null ? entry.Document : "",
            })
            .ToDictionaryAsync(
                row => row.Id,
                Position (row) =>
                    row.Kind switch
                    {
                        null => new Format1Schedule(row.Position, row.Format1Document).ToPosition(),
                        BidKind => StoredJson.Read<BidPosition>(row.Position),
                        _ => StoredJson.Read<SchedulePosition>(row.Position),
                    },
                cancellation
            );
    }

    public async Task<List<string>> BooksAsync(Market market, CancellationToken cancellation)
    {
        await using var db = database.Open();
        var books = await Of(db, market).Select(entry => entry.Book).Distinct().ToListAsync(cancellation);
        return [.. books.Order(StringComparer.Ordinal)];
    }

    public async Task<List<string>> RecentModelsAsync(
        Market market,
        LocalDate since,
        int limit,
        CancellationToken cancellation
    )
    {
        await using var db = database.Open();
        var models = await Of(db, market)
            .Where(entry => entry.Date >= since && entry.Model != null)
            .GroupBy(entry => entry.Model)
            .OrderByDescending(model => model.Max(entry => entry.Number))
            .Select(model => model.Key)
            .Take(limit)
            .ToListAsync(cancellation);
        return [.. models.OfType<string>()];
    }

    private static IQueryable<BookEntryRow> Of(DeskContext db, Market market)
    {
        var key = MarketRow.KeyOf(market.Id);
        return db.BookEntries.Where(entry => entry.Market == key);
    }

    private static IQueryable<BookEntryRow> OfKind<T>(IQueryable<BookEntryRow> entries)
        where T : Position
    {
        var kind = KindOf<T>();
        return entries.Where(entry => (entry.Kind ?? ScheduleKind) == kind);
    }
}
