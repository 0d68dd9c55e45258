using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using NodaTime;

namespace SpreadDesk.Infrastructure.Storage;

/// <summary>A file, for one instance.</summary>
internal sealed class SqliteDatabase : Database
{
    public const string FileName = "spreaddesk.db";

    private readonly string directory;
    private readonly SqliteConnectionStringBuilder settings;
    private readonly PooledDbContextFactory<SqliteContext> contexts;

    public SqliteDatabase(string directory, IClock clock)
        : base(clock, concurrentWrites: 1)
    {
        this.directory = Path.GetFullPath(directory);
        settings = new SqliteConnectionStringBuilder { DataSource = Path.Combine(this.directory, FileName) };
        contexts = new(
            new DbContextOptionsBuilder<SqliteContext>()
                .UseSqlite(settings.ConnectionString)
                .UseSnakeCaseNamingConvention()
                .UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking)
                .Options
        );
    }

    public override string Description => $"SQLite, {settings.DataSource}";

    public override DeskContext Open() => contexts.CreateDbContext();

    /// <summary>A transaction already has the whole file to itself.</summary>
    public override Task LockAsync(DeskContext db, string name, CancellationToken cancellation) => Task.CompletedTask;

    public override async Task<IAsyncDisposable> LockForSetupAsync(CancellationToken cancellation)
    {
        Directory.CreateDirectory(directory);
        var held = await LockFileAsync(Path.Combine(directory, "setup.lock"), cancellation);
        try
        {
            // EF Core's own lock is a table, which outlives a process killed while migrating and would block every
            // later start.
            await using var db = Open();
            await db.Database.ExecuteSqlRawAsync(
                "PRAGMA journal_mode = WAL; DROP TABLE IF EXISTS __EFMigrationsLock",
                cancellation
            );
            return held;
        }
        catch
        {
            await held.DisposeAsync();
            throw;
        }
    }

    public override void Dispose()
    {
        using var connection = new SqliteConnection(settings.ConnectionString);
        SqliteConnection.ClearPool(connection);
        base.Dispose();
    }

    private static async Task<FileStream> LockFileAsync(string path, CancellationToken cancellation)
    {
        for (var attemptsLeft = 300; ; attemptsLeft--)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException) when (attemptsLeft > 0 && File.Exists(path))
            {
                await Task.Delay(TimeSpan.FromMilliseconds(100), cancellation);
            }
        }
    }
}
