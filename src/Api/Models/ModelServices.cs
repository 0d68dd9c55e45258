using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Models;

internal static class ModelServices
{
    public static IServiceCollection AddModels(this IServiceCollection services) =>
        services
            .AddSingleton<Cores>()
            .AddSingleton<Forecaster>()
            .AddSingleton<FitAhead>()
            .AddSingleton<BookReader>()
            .AddSingleton<TrackRecordReader>()
            .AddSingleton<Planner>()
            .AddSingleton<IPriceObserver, FitAheadTrigger>()
            .AddSingleton<IJobHandler, FitAheadJob>();
}
