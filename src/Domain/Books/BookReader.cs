using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Books;

/// <summary>An entry, and what has happened since it was made.</summary>
/// <param name="Prices">The auction's, one for each slot; null until all are in.</param>
/// <param name="Fills">The last that were reported, for a bid that has any.</param>
/// <param name="Revised">What it was made from that has since changed. With any, the entry is stale.</param>
internal sealed record CurrentEntry<T>(
    BookEntry<T> Entry,
    Market Market,
    double[]? Prices,
    Fills? Fills,
    IReadOnlyList<RevisedInput> Revised
)
    where T : Position;

/// <summary>
/// Reads schedules and bids. Recent ones stay in memory, and an entry is the same object for as long as nothing that
/// bears on it has changed.
/// </summary>
internal sealed class BookReader(IBookStore store, IMarketReader markets, TrackRecordReader records)
{
    private const long BudgetBytes = 48L << 20;

    /// <summary>The entry's objects and its answer's JSON, generously.</summary>
    private const long BytesPerSlot = 1500;

    private readonly Cache cache = new(BudgetBytes);

    /// <param name="withScenarios">Whether the request keeps the caller's own scenarios.</param>
    public async Task<CurrentEntry<T>?> FindAsync<T>(Guid id, bool withScenarios, CancellationToken cancellation)
        where T : Position
    {
        var key = Fingerprint.Of($"{typeof(T).Name} {id} {withScenarios}");
        var entry = cache.Find<BookEntry<T>>(key) ?? await store.FindAsync<T>(id, withScenarios, cancellation);
        return entry is null
            ? null
            : await CurrentAsync(cache.GetOrCompute(key, () => (entry, BytesOf(entry))), key, cancellation);
    }

    /// <summary>Newest first.</summary>
    public async Task<List<CurrentEntry<T>>> ListAsync<T>(
        BookDay day,
        int offset,
        int limit,
        bool withScenarios,
        CancellationToken cancellation
    )
        where T : Position
    {
        var entries = new List<CurrentEntry<T>>();
        foreach (var id in await store.ListAsync<T>(day, offset, limit, cancellation))
        {
            entries.Add(await GetAsync<T>(id, withScenarios, cancellation));
        }

        return entries;
    }

    /// <summary>An entry that is known to be stored.</summary>
    public async Task<CurrentEntry<T>> GetAsync<T>(Guid id, bool withScenarios, CancellationToken cancellation)
        where T : Position =>
        await FindAsync<T>(id, withScenarios, cancellation)
        ?? throw new InvalidOperationException($"The book entry {id} is gone.");

    /// <summary>Of an entry that has just been made, whose inputs may have been revised meanwhile.</summary>
    public Task<CurrentEntry<T>> CurrentAsync<T>(BookEntry<T> entry, CancellationToken cancellation)
        where T : Position => CurrentAsync(entry, key: null, cancellation);

    private static long BytesOf<T>(BookEntry<T> entry)
        where T : Position =>
        (BytesPerSlot * entry.Provenance.PriceBands.Count)
        + (3L * (entry.Request.Settings.Length + (entry.Request.Scenarios?.Length ?? 0)));

    private async Task<CurrentEntry<T>> CurrentAsync<T>(
        BookEntry<T> entry,
        Fingerprint? key,
        CancellationToken cancellation
    )
        where T : Position
    {
        var own = await markets.LoadAsync(entry.Provenance.Market, cancellation);
        var inputs = new List<(InputVersion Then, MarketData Now)>();
        foreach (var input in entry.Provenance.Inputs)
        {
            inputs.Add(
                (input, input.Market == own.Market.Id ? own : await markets.LoadAsync(input.Market, cancellation))
            );
        }

        var prices = entry.Position.Day.Prices(own);
        var fills = entry is { Id: { } id, Position: BidPosition }
            ? (await store.FillsAsync([id], cancellation)).GetValueOrDefault(id)
            : null;
        var charge = await RevisedChargeAsync(entry.Provenance, entry.Position.Day.Date, own, cancellation);
        var versions = inputs.Select(input => (input.Now.Version, InputVersion.CalendarOf(input.Now.Market)));
        var state = $"{fills?.Number} {fills?.ReportedAt} {charge.Length} {string.Join(' ', versions)}";
        return key is { } known
            ? cache.GetOrCompute(known.With(prices.AsSpan()).With(state), () => (Current(), BytesOf(entry)))
            : Current();

        CurrentEntry<T> Current() =>
            new(
                entry,
                own.Market,
                prices,
                fills,
                [.. inputs.SelectMany(input => input.Then.RevisedIn(input.Now)), .. charge]
            );
    }

    /// <summary>Later fills or prices, or another entry, can move the charge that a day started from.</summary>
    private async Task<RevisedInput[]> RevisedChargeAsync(
        Provenance made,
        LocalDate date,
        MarketData data,
        CancellationToken cancellation
    ) =>
        made.StartsFromBook
        && await records.LastChargeAsync(data, made.Book, date, cancellation) is { } last
        && !(last.ChargeMwh - made.Carried?.ChargeMwh is > -1e-9 and < 1e-9)
            ? [new RevisedInput(made.Market, "charge", new DateInterval(last.Date, last.Date))]
            : [];
}
