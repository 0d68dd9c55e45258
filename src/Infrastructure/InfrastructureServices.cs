using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using NodaTime;
using Quartz;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Infrastructure;

internal static class InfrastructureServices
{
    private const int LiveJobsAtOnce = 4;
    private const int RoutinesAtOnce = 4;

    /// <param name="postgres">A connection string; without one, SQLite in <paramref name="dataDirectory"/>.</param>
    public static IServiceCollection AddStorage(
        this IServiceCollection services,
        string? postgres,
        string dataDirectory
    )
    {
        services.TryAddSingleton<IClock>(SystemClock.Instance);
        return services
            .AddSingleton<Database>(provider =>
                postgres is null
                    ? new SqliteDatabase(dataDirectory, provider.GetRequiredService<IClock>())
                    : new PostgresDatabase(postgres, provider.GetRequiredService<IClock>())
            )
            .AddSingleton<MarketStore>()
            .AddSingleton<SeriesStore>()
            .AddSingleton<IMarketReader>(provider => provider.GetRequiredService<SeriesStore>())
            .AddSingleton<BookStore>()
            .AddSingleton<IBookStore>(provider => provider.GetRequiredService<BookStore>())
            .AddSingleton<CurrentTime>(provider => () => provider.GetRequiredService<Database>().Now)
            .AddSingleton<BatteryStore>()
            .AddSingleton<IFitStore, FitStore>()
            .AddSingleton<Telemetry>()
            .AddSingleton<IForecastObserver>(provider => provider.GetRequiredService<Telemetry>())
            .AddSingleton<JobSignal>()
            .AddSingleton<JobQueue>()
            .AddSingleton<DailyJobs>()
            .AddSingleton<DailyRunner>()
            .AddSingleton<JobDispatcher>()
            .AddSingleton<StoreLifetime>()
            .AddHostedService(provider => provider.GetRequiredService<StoreLifetime>())
            .AddQuartz(quartz => Configure(quartz, isClustered: postgres is not null));
    }

    private static void Configure(IQuartzBuilder quartz, bool isClustered)
    {
        quartz.ConfigureScheduler(scheduler =>
        {
            scheduler.InstanceName = "spreaddesk";
            scheduler.IdleWaitTime = TimeSpan.FromSeconds(1);
            scheduler.ShutdownJobInterruption = ShutdownJobInterruption.Always;
        });
        quartz.UseDefaultThreadPool(LiveJobsAtOnce + RoutinesAtOnce + 3);
        quartz.UseExecutionLimits(limits =>
            limits
                .ForGroup(nameof(JobLane.Live), LiveJobsAtOnce)
                .ForGroup(nameof(JobLane.Routine), RoutinesAtOnce)
                .ForGroup(nameof(JobLane.Ahead), 1)
                .ForGroup(nameof(JobLane.Batch), 1)
                .ForGroup(nameof(JobLane.Network), 1, ExecutionLimitScope.Cluster)
        );
        if (isClustered)
        {
            quartz.UsePersistentStore(store =>
                store
                    .UsePostgres(source =>
                        source.DataSourceFactory = provider =>
                            ((PostgresDatabase)provider.GetRequiredService<Database>()).Connections
                    )
                    .ProvisionSchema()
                    .ConfigureStore(options => options.DbRetryInterval = TimeSpan.FromSeconds(2))
                    .UseClustering(cluster =>
                    {
                        cluster.CheckinInterval = TimeSpan.FromSeconds(2);
                        cluster.CheckinMisfireThreshold = TimeSpan.FromSeconds(6);
                    })
            );
        }
    }
}
