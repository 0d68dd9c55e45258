using Microsoft.EntityFrameworkCore;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Infrastructure.Storage;

/// <summary>
/// The series of recently used markets, in memory. Each use checks them against the market's row and reads only the
/// writes made since, so no instance answers from data that another has revised.
/// </summary>
internal sealed class MarketDataLoader
{
    private const long BudgetBytes = 512L << 20;

    /// <summary>A stored value, with its share of the delivery days that are made from it.</summary>
    private const long BytesPerValue = 48;

    private readonly Cache cache = new(BudgetBytes);

    /// <summary>Reads writes after one version, up to and including another.</summary>
    public static async Task<List<Revision>> RevisionsAsync(
        DeskContext db,
        string key,
        long after,
        long upTo,
        CancellationToken cancellation
    )
    {
        var knownAts = await db
            .Writes.Where(write => write.Market == key && write.Version > after && write.Version <= upTo)
            .ToDictionaryAsync(write => write.Version, write => write.KnownAt, cancellation);
        var rows = db.SeriesValues.Where(values =>
            values.Market == key && values.Version > after && values.Version <= upTo
        );
        var revisions = new List<Revision>();
        await foreach (var row in rows.AsAsyncEnumerable().WithCancellation(cancellation))
        {
            revisions.AddRange(row.ToRevisions(knownAts[row.Version]));
        }

        return revisions;
    }

    /// <summary>The market's data, at least as new as its row.</summary>
    public async Task<MarketData> CurrentAsync(DeskContext db, MarketRow row, CancellationToken cancellation)
    {
        if (row.Version == 0)
        {
            return new MarketData(row.ToMarket());
        }

        var key = Fingerprint.Of(row.Key);
        var entry = cache.GetOrCompute(key, () => (new Entry(), 0));
        if (entry.Held is { } held && held.Matches(row))
        {
            return held.Data;
        }

        // Connect first: whoever holds the turn must not then wait for a connection that those behind it hold.
        await db.Database.OpenConnectionAsync(cancellation);
        if (db.Database.CurrentTransaction is null)
        {
            await entry.Turn.WaitAsync(cancellation);
        }
        else if (!await entry.Turn.WaitAsync(TimeSpan.Zero, cancellation))
        {
            // Behind a pooler only a transaction holds a session, and the turn's holder may be waiting for this one's.
            return await CatchUpAsync(db, entry.Held, row, cancellation);
        }

        try
        {
            var newest = await MarketStore.RowAsync(db, row.Key, cancellation);
            entry.Held = new Snapshot(await CatchUpAsync(db, entry.Held, newest, cancellation), newest.WrittenAt);
            cache.Resize(key, entry, BytesPerValue * entry.Held.Data.Log.Revisions.Sum(added => added.Points.Length));
            return entry.Held.Data;
        }
        finally
        {
            entry.Turn.Release();
            await db.Database.CloseConnectionAsync();
        }
    }

    private static async Task<MarketData> CatchUpAsync(
        DeskContext db,
        Snapshot? held,
        MarketRow row,
        CancellationToken cancellation
    )
    {
        // After a restore or a failover, the write that is held may be gone and its number used again.
        var (version, writtenAt) = (held?.Data.Version, held?.WrittenAt);
        var intact = await db.Writes.AnyAsync(
            write => write.Market == row.Key && write.Version == version && write.WrittenAt == writtenAt,
            cancellation
        );
        var data = held is not null && intact ? held.Data.With(row.ToMarket()) : new MarketData(row.ToMarket());
        return data.Version == row.Version
            ? data
            : data.With(await RevisionsAsync(db, row.Key, data.Version, row.Version, cancellation));
    }

    private sealed record Snapshot(MarketData Data, Instant? WrittenAt)
    {
        public bool Matches(MarketRow row) =>
            Data.Version == row.Version && WrittenAt == row.WrittenAt && Data.Market == row.ToMarket();
    }

    private sealed class Entry
    {
        public SemaphoreSlim Turn { get; } = new(1);

        public Snapshot? Held { get; set; }
    }
}
