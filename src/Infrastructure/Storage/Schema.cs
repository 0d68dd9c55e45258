using Microsoft.EntityFrameworkCore;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Infrastructure.Storage;

internal static class Schema
{
    /// <summary>
    /// Applies the migrations and adds any bidding zone that is not there yet. Call it under the setup lock.
    /// </summary>
    /// <returns>The migrations that this call applied.</returns>
    public static async Task<IReadOnlyList<string>> UpgradeAsync(Database database, CancellationToken cancellation)
    {
        await using var db = database.Open();
        var known = db.Database.GetMigrations().ToArray();
        var applied = (await db.Database.GetAppliedMigrationsAsync(cancellation)).ToArray();
        if (applied.Except(known).FirstOrDefault() is { } newer)
        {
            throw new InvalidDataException(
                $"The database was upgraded by a newer SpreadDesk (migration {newer}). "
                    + "Run that version, or restore a backup."
            );
        }

        var pending = known.Except(applied).ToArray();
        if (pending.Length > 0)
        {
            await db.Database.MigrateAsync(cancellation);
        }

        var present = await db.Markets.Select(market => market.Key).ToListAsync(cancellation);
        db.Markets.AddRange(
            BiddingZones.All.Select(zone => MarketRow.From(zone, Caller.Service.Name)).ExceptBy(present, row => row.Key)
        );
        await db.SaveChangesAsync(cancellation);
        return pending;
    }
}
