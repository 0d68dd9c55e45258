using Microsoft.EntityFrameworkCore;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Infrastructure.Storage;

/// <summary>Values to store together, or not at all.</summary>
/// <param name="Values">Each series at most once.</param>
/// <param name="Source">The way they came in, such as <c>import</c>; kept with the write.</param>
/// <param name="KnownAt">When they became known, if that was before now.</param>
internal sealed record SeriesBatch(IReadOnlyList<SeriesValues> Values, string Source, Instant? KnownAt = null);

internal sealed record SeriesReceipt(Instant KnownAt, IReadOnlyList<SeriesChange> Changes);

/// <summary>Adds work of its own to a write that stores prices, in that write's transaction.</summary>
internal interface IPriceObserver
{
    Task PricesStoredAsync(DeskContext db, Market market, CancellationToken cancellation);
}

/// <summary>Markets' series, with every revision.</summary>
internal sealed class SeriesStore(Database database, IEnumerable<IPriceObserver> priceObservers) : IMarketReader
{
    private readonly MarketDataLoader cache = new();

    /// <summary>Everything stored for a market, including any write that was acknowledged before this call.</summary>
    /// <exception cref="RefusalException">There is no such market.</exception>
    public async Task<MarketData> LoadAsync(string market, CancellationToken cancellation)
    {
        await using var db = database.Open();
        return await cache.CurrentAsync(db, await MarketStore.RowAsync(db, market, cancellation), cancellation);
    }

    /// <summary>A market's data as it stood after one of its writes.</summary>
    public async Task<MarketData> LoadAsync(Market market, long version, CancellationToken cancellation)
    {
        await using var db = database.Open();
        var row = await MarketStore.RowAsync(db, market.Id, cancellation);
        return await cache.CurrentAsync(db, row, cancellation) is var current && current.Version == version
            ? current.With(market)
            : new MarketData(market).With(await MarketDataLoader.RevisionsAsync(db, row.Key, 0, version, cancellation));
    }

    /// <summary>What <see cref="WriteAsync"/> would answer now.</summary>
    public async Task<SeriesReceipt> PreviewAsync(string market, SeriesBatch batch, CancellationToken cancellation)
    {
        var data = await LoadAsync(market, cancellation);
        var knownAt = KnownAt(batch, database.Now);
        return new SeriesReceipt(knownAt, SeriesWrite.Plan(data.Log, batch.Values, knownAt, data.Version + 1).Changes);
    }

    /// <summary>
    /// Stores the values that differ from those known at the batch's time. Repeating a write stores nothing.
    /// </summary>
    public Task<SeriesReceipt> WriteAsync(
        string market,
        SeriesBatch batch,
        Caller caller,
        CancellationToken cancellation
    ) =>
        database.WriteAsync(
            caller,
            async db =>
            {
                await MarketStore.LockAsync(database, db, market, cancellation);
                var row = await MarketStore.RowAsync(db, market, cancellation);
                var data = await cache.CurrentAsync(db, row, cancellation);

                // Never before the last write, or an instance with a slow clock would store a revision that loses to
                // the value it corrects.
                var now = Instant.Max(database.Now, row.WrittenAt ?? Instant.MinValue);
                var knownAt = KnownAt(batch, now);
                var write = SeriesWrite.Plan(data.Log, batch.Values, knownAt, row.Version + 1);
                if (write.Revisions.Count > 0)
                {
                    db.Markets.Attach(row);
                    (row.Version, row.WrittenAt) = (row.Version + 1, now);
                    db.Writes.Add(
                        new WriteRow
                        {
                            Market = row.Key,
                            Version = row.Version,
                            KnownAt = knownAt,
                            WrittenAt = now,
                            Author = caller.Name,
                            Source = batch.Source,
                            ValueCount = write.Changes.Sum(change => change.Stored),
                        }
                    );
                    db.SeriesValues.AddRange(ValuesRow.From(row.Key, write.Revisions));
                    foreach (
                        var observer in write.Revisions.Any(revision => revision.Series == Series.Price)
                            ? priceObservers
                            : []
                    )
                    {
                        await observer.PricesStoredAsync(db, data.Market, cancellation);
                    }
                }

                return new SeriesReceipt(knownAt, write.Changes);
            },
            cancellation
        );

    /// <summary>A market's writes, newest first.</summary>
    public async Task<List<WriteRow>> WritesAsync(Market market, int offset, int limit, CancellationToken cancellation)
    {
        await using var db = database.Open();
        var key = MarketRow.KeyOf(market.Id);
        return await db
            .Writes.Where(write => write.Market == key)
            .OrderByDescending(write => write.Version)
            .Skip(offset)
            .Take(limit)
            .ToListAsync(cancellation);
    }

    private static Instant KnownAt(SeriesBatch batch, Instant now) =>
        batch.KnownAt > now
            ? throw RefusalException.InvalidField(
                "knownAt",
                "lies in the future. Give the time when the values became known, or leave it out for now."
            )
            : Database.ToStoredPrecision(batch.KnownAt ?? now);
}
