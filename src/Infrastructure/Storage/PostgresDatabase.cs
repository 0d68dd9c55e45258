using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Storage;
using NodaTime;
using Npgsql;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Storage;

internal sealed class PostgresDatabase : Database
{
    private readonly NpgsqlConnectionStringBuilder settings;
    private readonly PooledDbContextFactory<PostgresContext> contexts;

    public PostgresDatabase(string connectionString, IClock clock)
        : base(clock, concurrentWrites: 8)
    {
        settings = WithDefaults(connectionString);
        contexts = new(
            new DbContextOptionsBuilder<PostgresContext>()
                .UseNpgsql(settings.ConnectionString)
                .UseSnakeCaseNamingConvention()
                .UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking)
                .Options
        );
    }

    public override string Description =>
        $"PostgreSQL, database {settings.Database} on {settings.Host}:{settings.Port}";

    /// <summary>
    /// An outage must show in seconds, and a few instances must fit within the server's usual 100 connections. Pooled
    /// connections hold no session state, so they need no reset and keep their prepared statements.
    /// </summary>
    public static NpgsqlConnectionStringBuilder WithDefaults(string connectionString) =>
        new(
            "Timeout=5;Maximum Pool Size=24;No Reset On Close=true;Max Auto Prepare=64;"
                + $"Application Name=spreaddesk;GSS Encryption Mode=Disable;{connectionString}"
        );

    public override DeskContext Open() => contexts.CreateDbContext();

    public override Task LockAsync(DeskContext db, string name, CancellationToken cancellation) =>
        db.Database.ExecuteSqlAsync($"SELECT pg_advisory_xact_lock({LockNumber(name)})", cancellation);

    public override async Task<IAsyncDisposable> LockForSetupAsync(CancellationToken cancellation)
    {
        await CreateIfMissingAsync(cancellation);

        // Unpooled, so that closing it ends the session and with it the lock.
        var connection = new NpgsqlConnection(
            new NpgsqlConnectionStringBuilder(settings.ConnectionString)
            {
                Pooling = false,
                CommandTimeout = 0,
            }.ConnectionString
        );
        try
        {
            await connection.OpenAsync(cancellation);
            await using var command = new NpgsqlCommand("SELECT pg_advisory_lock($1)", connection)
            {
                Parameters = { new() { Value = LockNumber("setup") } },
            };
            await command.ExecuteNonQueryAsync(cancellation);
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
        using var connection = new NpgsqlConnection(settings.ConnectionString);
        NpgsqlConnection.ClearPool(connection);
        base.Dispose();
    }

    private static long LockNumber(string name) => (long)Fingerprint.Of($"spreaddesk {name}").Value;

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
}
