using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Infrastructure.Storage;

/// <summary>The tables. Each database has a subclass, because each has its own migrations.</summary>
internal abstract class DeskContext(DbContextOptions options) : DbContext(options)
{
    public DbSet<MarketRow> Markets => Set<MarketRow>();

    public DbSet<WriteRow> Writes => Set<WriteRow>();

    public DbSet<ValuesRow> SeriesValues => Set<ValuesRow>();

    public DbSet<RepeatRow> Repeats => Set<RepeatRow>();

    public DbSet<BookEntryRow> BookEntries => Set<BookEntryRow>();

    public DbSet<FillsRow> Fills => Set<FillsRow>();

    public DbSet<BatteryRow> Batteries => Set<BatteryRow>();

    public DbSet<FitRow> Fits => Set<FitRow>();

    public DbSet<ReceiptRow> Receipts => Set<ReceiptRow>();

    public DbSet<JobRow> Jobs => Set<JobRow>();

    public DbSet<JobPartRow> JobParts => Set<JobPartRow>();

    public DbSet<DailyJobRow> DailyJobs => Set<DailyJobRow>();

    public DbSet<DailyRunRow> DailyRuns => Set<DailyRunRow>();

    public DbSet<WeatherSitesRow> WeatherSites => Set<WeatherSitesRow>();

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder)
    {
        configurationBuilder.Properties<Instant>().HaveConversion<InstantConverter>();
        configurationBuilder.Properties<LocalDate>().HaveConversion<LocalDateConverter>();
        configurationBuilder.Properties<JobStatus>().HaveConversion<string>();
        configurationBuilder.Properties<DailyRunStatus>().HaveConversion<string>();
        configurationBuilder.Properties<RefusalKind>().HaveConversion<string>();
    }

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<WriteRow>().HasOne<MarketRow>().WithMany().HasForeignKey(write => write.Market);
        modelBuilder
            .Entity<ValuesRow>()
            .HasOne<WriteRow>()
            .WithMany()
            .HasForeignKey(values => new { values.Market, values.Version });
        modelBuilder.Entity<BookEntryRow>().HasOne<MarketRow>().WithMany().HasForeignKey(entry => entry.Market);
        modelBuilder.Entity<JobRow>().HasMany(job => job.Parts).WithOne().HasForeignKey(part => part.JobId);
    }

    private sealed class InstantConverter()
        : ValueConverter<Instant, DateTime>(
            instant => instant.ToDateTimeUtc(),
            stored => Instant.FromDateTimeUtc(DateTime.SpecifyKind(stored, DateTimeKind.Utc))
        );

    private sealed class LocalDateConverter()
        : ValueConverter<LocalDate, DateOnly>(date => date.ToDateOnly(), stored => LocalDate.FromDateOnly(stored));
}

internal sealed class PostgresContext(DbContextOptions<PostgresContext> options) : DeskContext(options);

internal sealed class SqliteContext(DbContextOptions<SqliteContext> options) : DeskContext(options);

/// <summary>Lets <c>dotnet ef migrations add</c> see the two models. It opens no connection.</summary>
internal sealed class DesignTimeContexts
    : IDesignTimeDbContextFactory<PostgresContext>,
        IDesignTimeDbContextFactory<SqliteContext>
{
    PostgresContext IDesignTimeDbContextFactory<PostgresContext>.CreateDbContext(string[] args) =>
        new(new DbContextOptionsBuilder<PostgresContext>().UseNpgsql().UseSnakeCaseNamingConvention().Options);

    SqliteContext IDesignTimeDbContextFactory<SqliteContext>.CreateDbContext(string[] args) =>
        new(new DbContextOptionsBuilder<SqliteContext>().UseSqlite().UseSnakeCaseNamingConvention().Options);
}
