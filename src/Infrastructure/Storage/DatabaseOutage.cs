using Microsoft.Data.Sqlite;
using Npgsql;

namespace SpreadDesk.Infrastructure.Storage;

internal static class DatabaseOutage
{
    private const int SqliteBusy = 5;
    private const int SqliteFull = 13;

    /// <summary>
    /// Whether an exception means that the database is away for now, so that the same call may succeed later.
    /// </summary>
    public static bool Caused(Exception? exception) =>
        exception switch
        {
            null => false,
            NpgsqlException { IsTransient: true } => true,

            // A primary that has become a standby.
            PostgresException { SqlState: PostgresErrorCodes.ReadOnlySqlTransaction } => true,
            SqliteException { SqliteErrorCode: SqliteBusy or SqliteFull } => true,
            _ => Caused(exception.InnerException),
        };
}
