using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using NodaTime;
using Npgsql;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Storage;

/// <summary>
/// A server, reached directly or through a pooler such as PgBouncer. No lock or setting outlives its transaction, as
/// a pooler may run the next one in another session.
/// </summary>
internal sealed class PostgresDatabase : Database
{
    /// <summary>
    /// An outage must show in seconds, and a few instances must fit within the server's usual 100 connections. Pooled
    /// connections hold no session state, so they need no reset and keep their prepared statements.
    /// </summary>
    private const string Defaults =
        "Timeout=5;Maximum Pool Size=24;No Reset On Close=true;Application Name=spreaddesk;GSS Encryption Mode=Disable";

    private static readonly TimeSpan LockPoll = TimeSpan.FromMilliseconds(200);

    private readonly string given;

    /// <summary>Prepares nothing. It serves until the server is known to be reached directly.</summary>
    private readonly Pool unprepared;
    private volatile Pool pool;

    public PostgresDatabase(string connectionString, IClock clock)
        : base(clock, concurrentWrites: 8)
    {
        given = connectionString;
        pool = unprepared = new Pool($"{Defaults};{given};Max Auto Prepare=0");
        var settings = new NpgsqlConnectionStringBuilder(given);
        Description = $"PostgreSQL, database {settings.Database} on {settings.Host}:{settings.Port}";
    }

    public override string Description { get; }

    /// <summary>For the job scheduler, so that it shares the connections and their settings.</summary>
    public DbDataSource Connections => new CurrentPool(this);

    public override DeskContext Open() => pool.Contexts.CreateDbContext();

    public override Task LockAsync(DeskContext db, string name, CancellationToken cancellation) =>
        db.Database.ExecuteSqlAsync($"SELECT pg_advisory_xact_lock({LockNumber(name)})", cancellation);

    public override async Task<IAsyncDisposable> LockForSetupAsync(CancellationToken cancellation)
    {
        await CreateIfMissingAsync(cancellation);

        // Unpooled, so that closing it ends its transaction and with it the lock.
        var connection = new NpgsqlConnection($"{unprepared.ConnectionString};Pooling=false");
        try
        {
            await connection.OpenAsync(cancellation);

            // An instance that waited inside a transaction would take one of a pooler's few sessions from the holder.
            var attempt =
                "BEGIN; SET LOCAL idle_in_transaction_session_timeout = 0; "
                + FormattableString.Invariant($"SELECT pg_try_advisory_xact_lock({LockNumber("setup")})");
            while (await RunAsync(connection, attempt, cancellation) is not true)
            {
                await RunAsync(connection, "ROLLBACK", cancellation);
                await Task.Delay(LockPoll, cancellation);
            }

            // A pooler greets its client with a process id of its own making. Behind one, a statement prepared in one
            // session would be missing from the next, or its name would stand for another statement.
            var isDirect =
                await RunAsync(connection, "SELECT pg_backend_pid()", cancellation) is int backend
                && backend == connection.ProcessID;
            if (isDirect && pool == unprepared)
            {
                pool = new Pool($"{Defaults};Max Auto Prepare=64;{given}");
                unprepared.Clear();
            }

            return connection;
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    public override void Dispose()
    {
        unprepared.Clear();
        pool.Clear();
        base.Dispose();
    }

    private static long LockNumber(string name) => (long)Fingerprint.Of($"spreaddesk {name}").Value;

    private static async Task<object?> RunAsync(NpgsqlConnection connection, string sql, CancellationToken cancellation)
    {
        await using var command = new NpgsqlCommand(sql, connection);
        return await command.ExecuteScalarAsync(cancellation);
    }

    private async Task CreateIfMissingAsync(CancellationToken cancellation)
    {
        await using var db = Open();
        var creator = db.GetService<IRelationalDatabaseCreator>();
        try
        {
            if (!await creator.ExistsAsync(cancellation))
            {
                await creator.CreateAsync(cancellation);
            }
        }
        catch (PostgresException race)
            when (race.SqlState is PostgresErrorCodes.DuplicateDatabase or PostgresErrorCodes.UniqueViolation)
        {
            // Another instance created it first.
        }
    }

    private sealed class Pool(string connectionString)
    {
        public string ConnectionString { get; } = new NpgsqlConnectionStringBuilder(connectionString).ConnectionString;

        public PooledDbContextFactory<PostgresContext> Contexts =>
            field ??= new(
                new DbContextOptionsBuilder<PostgresContext>()
                    .UseNpgsql(ConnectionString)
                    .UseSnakeCaseNamingConvention()
                    .UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking)
                    .Options
            );

        public void Clear()
        {
            using var connection = new NpgsqlConnection(ConnectionString);
            NpgsqlConnection.ClearPool(connection);
        }
    }

    private sealed class CurrentPool(PostgresDatabase database) : DbDataSource
    {
        public override string ConnectionString => database.pool.ConnectionString;

        protected override DbConnection CreateDbConnection() => new NpgsqlConnection(ConnectionString);
    }
}
