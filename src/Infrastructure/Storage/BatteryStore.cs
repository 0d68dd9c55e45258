using Microsoft.EntityFrameworkCore;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Infrastructure.Storage;

/// <summary>
/// Batteries saved by name. Schedules and backtests keep their own copy, so changing one here changes no past answer.
/// </summary>
internal sealed class BatteryStore(Database database)
{
    public async Task<BatteryRow?> FindAsync(string name, CancellationToken cancellation)
    {
        await using var db = database.Open();
        return await db.Batteries.FirstOrDefaultAsync(battery => battery.Name == name, cancellation);
    }

    public async Task<List<BatteryRow>> ListAsync(int offset, int limit, CancellationToken cancellation)
    {
        await using var db = database.Open();
        return await db.Batteries.OrderBy(battery => battery.Name).Skip(offset).Take(limit).ToListAsync(cancellation);
    }

    public Task<BatteryRow> PutAsync(string name, string document, Caller caller, CancellationToken cancellation) =>
        database.WriteAsync(
            caller,
            async db =>
            {
                await database.LockAsync(db, $"battery {name}", cancellation);
                await db.Batteries.Where(battery => battery.Name == name).ExecuteDeleteAsync(cancellation);
                return db
                    .Batteries.Add(
                        new BatteryRow
                        {
                            Name = name,
                            Document = document,
                            UpdatedAt = database.Now,
                            UpdatedBy = caller.Name,
                        }
                    )
                    .Entity;
            },
            cancellation
        );

    /// <returns>Whether there was one.</returns>
    public Task<bool> DeleteAsync(string name, Caller caller, CancellationToken cancellation) =>
        database.WriteAsync(
            caller,
            async db => await db.Batteries.Where(battery => battery.Name == name).ExecuteDeleteAsync(cancellation) > 0,
            cancellation
        );
}
