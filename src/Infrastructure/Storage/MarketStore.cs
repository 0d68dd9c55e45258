using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Infrastructure.Storage;

/// <summary>Markets' settings. An id is found in any letter case.</summary>
internal sealed class MarketStore(Database database)
{
    /// <summary>
    /// Nearly every request reads a market's row, so that query is compiled, once for each database's model.
    /// </summary>
    private static readonly ConditionalWeakTable<
        IModel,
        Func<DeskContext, string, CancellationToken, Task<MarketRow?>>
    > RowQueries = [];

    public async Task<Market> GetAsync(string id, CancellationToken cancellation)
    {
        await using var db = database.Open();
        return (await RowAsync(db, id, cancellation)).ToMarket();
    }

    /// <summary>Every market, with the number of writes to its series.</summary>
    public async Task<IReadOnlyList<(Market Market, long Version)>> ListAsync(CancellationToken cancellation)
    {
        await using var db = database.Open();
        var rows = await db.Markets.ToListAsync(cancellation);
        return [.. rows.OrderBy(row => row.Key, StringComparer.Ordinal).Select(row => (row.ToMarket(), row.Version))];
    }

    /// <summary>
    /// Adds a market or changes its settings. Its id's spelling, and whether it is synthetic, stay as first stored.
    /// </summary>
    /// <param name="settings">Makes the settings from the present ones, which are null for a new market.</param>
    public Task PutAsync(string id, Func<Market?, Market> settings, Caller caller, CancellationToken cancellation) =>
        database.WriteAsync(
            caller,
            async db =>
            {
                var key = MarketRow.KeyOf(id);
                await LockAsync(database, db, id, cancellation);
                var row = await db.Markets.AsTracking().SingleOrDefaultAsync(market => market.Key == key, cancellation);
                var wanted = MarketRow.From(settings(row?.ToMarket()), caller.Name);
                wanted.Neighbours = await SpelledAsStoredAsync(db, wanted.Neighbours ?? [], cancellation);
                if (row is null)
                {
                    db.Markets.Add(wanted);
                }
                else
                {
                    (row.TimeZone, row.Holidays, row.Currency, row.GateClosure, row.UpdatedBy) = (
                        wanted.TimeZone,
                        wanted.Holidays,
                        wanted.Currency,
                        wanted.GateClosure,
                        wanted.UpdatedBy
                    );
                    row.Neighbours = wanted.Neighbours;
                }

                return key;
            },
            cancellation
        );

    /// <summary>Writes to one market take turns, on every instance.</summary>
    public static Task LockAsync(Database database, DeskContext db, string id, CancellationToken cancellation) =>
        database.LockAsync(db, $"market {MarketRow.KeyOf(id)}", cancellation);

    /// <exception cref="RefusalException">There is no such market.</exception>
    public static async Task<MarketRow> RowAsync(DeskContext db, string id, CancellationToken cancellation)
    {
        var byKey = RowQueries.GetValue(db.Model, _ =>
            EF.CompileAsyncQuery(
                (DeskContext context, string key, CancellationToken _) =>
                    context.Markets.FirstOrDefault(market => market.Key == key)
            )
        );
        var row = Market.IsValidId(id) ? await byKey(db, MarketRow.KeyOf(id), cancellation) : null;
        return row
            ?? throw new RefusalException(
                RefusalKind.NotFound,
                "unknown-market",
                $"There is no market {Wording.Quote(id)}. "
                    + "Give a bidding zone, such as DE-LU or NO1, or add the market first."
            );
    }

    private static async Task<string[]> SpelledAsStoredAsync(
        DeskContext db,
        string[] ids,
        CancellationToken cancellation
    )
    {
        var keys = ids.Where(Market.IsValidId).Select(MarketRow.KeyOf).ToArray();
        var stored = await db
            .Markets.Where(market => keys.Contains(market.Key))
            .ToDictionaryAsync(market => market.Key, market => market.Id, cancellation);
        return Array.ConvertAll(ids, id =>
            stored.GetValueOrDefault(MarketRow.KeyOf(id))
            ?? throw RefusalException.InvalidField(
                "neighbours",
                $"names {Wording.Quote(id)}, and there is no such market. Correct the id, or add that market first."
            )
        );
    }
}
