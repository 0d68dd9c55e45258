using Microsoft.EntityFrameworkCore;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Infrastructure.Storage;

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

    /// <summary>What <see cref="WriteAsync"/> would answer now, without a version.</summary>
    public async Task<SeriesReceipt> PreviewAsync(string market, SeriesBatch batch, CancellationToken cancellation)
    {
        await using var db = database.Open();
        var row = await MarketStore.RowAsync(db, market, cancellation);
        var (data, now) = (await cache.CurrentAsync(db, row, cancellation), Now(row));
        var write = await PlanAsync(db, data, batch, now, cancellation);
        return SeriesReceipt.Of(data, write, batch.Values, KnownAt(batch.KnownAt, now));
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
                var (row, data) = await LockAsync(db, market, cancellation);
                var now = Now(row);
                var write = await PlanAsync(db, data, batch, now, cancellation);
                var record = Record(row, write, KnownAt(batch.KnownAt, now), now, caller, batch.Source);
                await AddAsync(db, row, record, write, cancellation);
                return SeriesReceipt.Of(data, write, batch.Values, record.KnownAt) with
                {
                    Version = write.Revisions.Count > 0 ? record.Version : null,
                    Import = batch.Import,
                };
            },
            cancellation
        );

    /// <summary>The receipt of an earlier attempt with the caller's retry key, if there was one.</summary>
    public Task<SeriesReceipt?> EarlierReceiptAsync(Caller caller, CancellationToken cancellation) =>
        database.FindOutcomeAsync<SeriesReceipt>(caller, cancellation);

    /// <summary>Undoes a write, as <see cref="Reversal"/> says. Undoing it twice stores nothing more.</summary>
    /// <exception cref="RefusalException">There is no such write.</exception>
    public Task<SeriesReceipt> ReverseAsync(
        string market,
        long version,
        Instant? knownAt,
        Caller caller,
        CancellationToken cancellation
    ) =>
        database.WriteAsync(
            caller,
            async db =>
            {
                var (row, data) = await LockAsync(db, market, cancellation);
                if (version < 1 || version > row.Version)
                {
                    throw new RefusalException(
                        RefusalKind.NotFound,
                        "unknown-write",
                        $"{row.Id} has no write {version}: it has had {row.Version}, numbered from 1."
                    );
                }

                if (data.Log.ReversalOf(version) is { } earlier)
                {
                    var done = await db.Writes.SingleAsync(
                        one => one.Market == row.Key && one.Version == earlier,
                        cancellation
                    );
                    return new SeriesReceipt(done.KnownAt, []) { Version = earlier };
                }

                var (now, next) = (Now(row), row.Version + 1);
                var later = await RepeatsAsync(db.Repeats.Where(one => one.Version > version), row.Key, cancellation);
                var write = Reversal.Plan(data.Log, version, later, KnownAt(knownAt, now), next);
                var record = Record(row, write, KnownAt(knownAt, now), now, caller, "reversal");
                record.Reverses = version;
                await AddAsync(db, row, record, write, cancellation);
                SeriesValues[] touched = [.. write.Revisions.Select(one => new SeriesValues(one.Series, one.Points))];
                return SeriesReceipt.Of(data, write, touched, record.KnownAt) with { Version = next };
            },
            cancellation
        );

    /// <summary>Some of a market's writes, by version.</summary>
    public async Task<Dictionary<long, WriteRow>> WritesAsync(
        Market market,
        long[] versions,
        CancellationToken cancellation
    )
    {
        await using var db = database.Open();
        var key = MarketRow.KeyOf(market.Id);
        return await db
            .Writes.Where(write => write.Market == key && versions.Contains(write.Version))
            .ToDictionaryAsync(write => write.Version, cancellation);
    }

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

    private static async Task<SeriesWrite> PlanAsync(
        DeskContext db,
        MarketData data,
        SeriesBatch batch,
        Instant now,
        CancellationToken cancellation
    )
    {
        var knownAt = KnownAt(batch.KnownAt, now);
        var write = SeriesWrite.Plan(data.Log, batch.Values, knownAt, data.Version + 1);
        if (knownAt == now || write.Revisions.Count == 0)
        {
            return write;
        }

        var later = db.Repeats.Where(repeat => repeat.KnownAt > knownAt);
        return write.Backdated(data.Log, await RepeatsAsync(later, MarketRow.KeyOf(data.Market.Id), cancellation), now);
    }

    private static async Task<List<Repeat>> RepeatsAsync(
        IQueryable<RepeatRow> rows,
        string key,
        CancellationToken cancellation
    ) => (await rows.Where(row => row.Market == key).ToListAsync(cancellation)).ConvertAll(row => row.ToRepeat());

    private static WriteRow Record(
        MarketRow row,
        SeriesWrite write,
        Instant knownAt,
        Instant now,
        Caller caller,
        string source
    ) =>
        new()
        {
            Market = row.Key,
            Version = row.Version + 1,
            KnownAt = knownAt,
            WrittenAt = now,
            Author = caller.Name,
            Source = source,
            ValueCount = write.Changes.Sum(change => change.Stored),
        };

    private static Instant KnownAt(Instant? given, Instant now) =>
        given > now
            ? throw RefusalException.InvalidField(
                "knownAt",
                "lies in the future. Give the time when the values became known, or leave it out for now."
            )
            : Database.ToStoredPrecision(given ?? now);

    /// <summary>
    /// Never before the last write, or an instance with a slow clock would store a revision that loses to the value it
    /// corrects.
    /// </summary>
    private Instant Now(MarketRow row) => Instant.Max(database.Now, row.WrittenAt ?? Instant.MinValue);

    private async Task<(MarketRow Row, MarketData Data)> LockAsync(
        DeskContext db,
        string market,
        CancellationToken cancellation
    )
    {
        await MarketStore.LockAsync(database, db, market, cancellation);
        var row = await MarketStore.RowAsync(db, market, cancellation);
        return (row, await cache.CurrentAsync(db, row, cancellation));
    }

    private async Task AddAsync(
        DeskContext db,
        MarketRow row,
        WriteRow record,
        SeriesWrite write,
        CancellationToken cancellation
    )
    {
        db.Repeats.AddRange(write.Repeats.Select(repeat => RepeatRow.From(row.Key, repeat)));
        if (write.Revisions.Count == 0)
        {
            return;
        }

        db.Markets.Attach(row);
        (row.Version, row.WrittenAt) = (record.Version, record.WrittenAt);
        db.Writes.Add(record);
        db.SeriesValues.AddRange(ValuesRow.From(record, write.Revisions));
        foreach (var observer in write.Revisions.Any(revision => revision.Series == Series.Price) ? priceObservers : [])
        {
            await observer.PricesStoredAsync(db, row.ToMarket(), cancellation);
        }
    }
}
