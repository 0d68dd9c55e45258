using SpreadDesk.Api.Access;
using SpreadDesk.Api.Backtests;
using SpreadDesk.Api.Batteries;
using SpreadDesk.Api.Bids;
using SpreadDesk.Api.Demo;
using SpreadDesk.Api.DeskPage;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Imports;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Api.Markets;
using SpreadDesk.Api.MarketSeries;
using SpreadDesk.Api.Models;
using SpreadDesk.Api.Routines;
using SpreadDesk.Api.Scenarios;
using SpreadDesk.Api.Schedules;
using SpreadDesk.Api.Spreads;
using SpreadDesk.Api.Sync;
using SpreadDesk.Api.TrackRecords;
using SpreadDesk.Infrastructure;

namespace SpreadDesk.Api.Hosting;

/// <summary>Puts the service together.</summary>
internal static class DeskApplication
{
    /// <param name="adjust">Lets a test replace a service, such as the clock.</param>
    public static WebApplication Build(CommandLine commandLine, Action<WebApplicationBuilder>? adjust = null)
    {
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions
            {
                // The same service from any working folder, and with no watcher on that folder.
                Args = ["--hostBuilder:reloadConfigOnChange=false", .. commandLine.Settings],
                ContentRootPath = AppContext.BaseDirectory,
                ApplicationName = typeof(DeskApplication).Assembly.GetName().Name,
            }
        );
        var settings = DeskSettings.Read(builder.Configuration);
        builder
            .Services.AddSingleton(settings)
            .AddStorage(DeskSettings.Postgres(builder.Configuration), settings.DataDirectoryOrDefault());
        builder.AddObservability(settings);
        builder.AddAccess(settings);
        builder.AddHttpConventions();
        builder.Services.AddProbes().AddDocumentation();
        builder.Services.AddMarkets().AddModels().AddSpreads().AddSchedules().AddBids().AddBacktests();
        if (commandLine.Demo)
        {
            builder
                .Services.AddSingleton<DemoMarket>()
                .AddHostedService(services => services.GetRequiredService<DemoMarket>());
        }

        builder.Services.AddSync(settings.Sources).AddRoutines();
        adjust?.Invoke(builder);

        var app = builder.Build();
        app.UseRequestLogs();
        app.UseProblems();
        app.UseMiddleware<BrowserGuard>();
        app.UseDeskPage();
        app.UseSwaggerPage();
        app.UseRouting();
        app.UseAccess();
        app.UseHttpConventions();
        app.MapProbes();
        app.MapOpenApi().AllowAnonymous();
        MapRoutes(app.MapGroup("/v1"));
        return app;
    }

    private static void MapRoutes(RouteGroupBuilder v1)
    {
        v1.MapMarkets();
        v1.MapSeries();
        v1.MapDays();
        v1.MapSpreads();
        v1.MapScenarios();
        v1.MapSchedules();
        v1.MapBids();
        v1.MapTrackRecords();
        v1.MapBatteries();
        v1.MapBacktests();
        v1.MapImports();
        v1.MapSync();
        v1.MapRoutines();
        v1.MapJobs();
    }
}
