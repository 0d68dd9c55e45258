using SpreadDesk.Domain.Books;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Infrastructure.Storage;

internal sealed class BookWriter(Database database, Caller caller) : IBookWriter
{
    public string Author => caller.Name;

    public Task<Guid> AddAsync<T>(BookEntry<T> entry, CancellationToken cancellation)
        where T : Position
    {
        var made = entry.Provenance;
        var row = new BookEntryRow
        {
            Id = Guid.CreateVersion7(),
            Kind = BookStore.KindOf<T>(),
            Market = MarketRow.KeyOf(made.Market),
            Date = entry.Position.Day.Date,
            Book = made.Book,
            CreatedAt = made.CreatedAt.ToInstant(),
            Author = made.CreatedBy,
            AfterGateClosure = made.AfterGateClosure,
            Model = entry.Request.ModelToFit,
            Position = StoredJson.Write(entry.Position),
            Document = StoredJson.Write(new EntryDocument(made, entry.Request.Settings)),
            Scenarios = entry.Request.Scenarios,
        };
        return database.WriteAsync(caller, db => Task.FromResult(db.BookEntries.Add(row).Entity.Id), cancellation);
    }

    public Task AddFillsAsync(Guid bid, IReadOnlyList<string> accepted, CancellationToken cancellation)
    {
        var row = new FillsRow
        {
            BidId = bid,
            Report = StoredJson.Write(accepted),
            ReportedAt = database.Now,
            Author = caller.Name,
        };
        return database.WriteAsync(caller, db => Task.FromResult(db.Fills.Add(row).Entity.BidId), cancellation);
    }
}
