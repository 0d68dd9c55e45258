using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Books;

/// <summary>The books of all markets. The type of a position says whether schedules or bids are meant.</summary>
internal interface IBookStore
{
    /// <param name="withScenarios">Whether to read <see cref="RequestText.Scenarios"/>.</param>
    Task<BookEntry<T>?> FindAsync<T>(Guid id, bool withScenarios, CancellationToken cancellation)
        where T : Position;

    /// <summary>A day's entries, newest first, in one book or in all.</summary>
    Task<List<Guid>> ListAsync<T>(BookDay day, int offset, int limit, CancellationToken cancellation)
        where T : Position;

    /// <summary>For each day, in order, the book's last schedule or bid stored before gate closure.</summary>
    Task<List<Guid>> CommittedAsync(Market market, string book, DateInterval dates, CancellationToken cancellation);

    /// <summary>
    /// What the battery was bound to on each of the book's last days among some dates, newest first: the last bid with
    /// reported fills, or else the last entry stored before gate closure.
    /// </summary>
    Task<List<Guid>> PlacedAsync(
        Market market,
        string book,
        DateInterval dates,
        int mostDays,
        CancellationToken cancellation
    );

    /// <summary>The last report for each of the entries that has one.</summary>
    Task<Dictionary<Guid, Fills>> FillsAsync(IReadOnlyList<Guid> ids, CancellationToken cancellation);

    Task<Dictionary<Guid, Position>> PositionsAsync(IReadOnlyList<Guid> ids, CancellationToken cancellation);

    /// <summary>The names of the market's books, in order.</summary>
    Task<List<string>> BooksAsync(Market market, CancellationToken cancellation);

    /// <summary>The <see cref="RequestText.ModelToFit"/> of entries since a day, most recently used first.</summary>
    Task<List<string>> RecentModelsAsync(Market market, LocalDate since, int limit, CancellationToken cancellation);
}

/// <param name="Book">Null for every book.</param>
internal sealed record BookDay(Market Market, LocalDate Date, string? Book);

/// <summary>Writes for one request, which may be a retry: only its first attempt stores anything.</summary>
internal interface IBookWriter
{
    string Author { get; }

    /// <returns>The id stored, which is another's when an earlier attempt has got there meanwhile.</returns>
    Task<Guid> AddAsync<T>(BookEntry<T> entry, CancellationToken cancellation)
        where T : Position;

    Task AddFillsAsync(Guid bid, IReadOnlyList<string> accepted, CancellationToken cancellation);
}
