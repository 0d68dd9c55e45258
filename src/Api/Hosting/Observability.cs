using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Serilog;
using Serilog.Events;
using Serilog.Formatting.Compact;
using SpreadDesk.Infrastructure;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Hosting;

/// <summary>Logs, traces and metrics.</summary>
internal static class Observability
{
    public static void AddObservability(this WebApplicationBuilder builder, DeskSettings settings)
    {
        builder.Services.AddSerilog(
            (services, log) =>
                Configure(log, settings).ReadFrom.Configuration(builder.Configuration).ReadFrom.Services(services),
            preserveStaticLogger: true
        );
        builder.Services.AddHostedService<InputAges>().AddHostedService<DailyRunGauge>();
        if (!string.IsNullOrEmpty(builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]))
        {
            // Outgoing HTTP calls are not traced: Open-Meteo's key travels in their URL.
            builder
                .Services.AddOpenTelemetry()
                .ConfigureResource(resource =>
                    resource.AddService(
                        builder.Configuration["OTEL_SERVICE_NAME"] ?? "spreaddesk",
                        serviceVersion: CommandLine.Version
                    )
                )
                .WithTracing(traces => traces.AddAspNetCoreInstrumentation().AddSource(Telemetry.Name))
                .WithMetrics(metrics =>
                    metrics.AddAspNetCoreInstrumentation().AddMeter(Telemetry.Name, "System.Runtime")
                )
                .UseOtlpExporter();
        }
    }

    public static void UseRequestLogs(this WebApplication app) =>
        app.UseSerilogRequestLogging(options =>
        {
            options.Logger = app.Services.GetRequiredService<Serilog.ILogger>();
            options.MessageTemplate =
                "{RequestMethod} {RequestPath} answered {StatusCode} in {Elapsed:0.0} ms for {Caller}";
            options.EnrichDiagnosticContext = (line, context) =>
                line.Set("Caller", context.Features.Get<Caller>()?.Name ?? "nobody");
            options.GetLevel = (context, _, _) =>
                context.Response.StatusCode >= 500 ? LogEventLevel.Error
                : context.Request.Path.StartsWithSegments("/health") ? LogEventLevel.Debug
                : LogEventLevel.Information;
        });

    private static LoggerConfiguration Configure(LoggerConfiguration log, DeskSettings settings)
    {
        // The service reports failed starts, queries and outages itself, once each; these sources would repeat them
        // every second.
        log.MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
            .MinimumLevel.Override("System", LogEventLevel.Warning)
            .MinimumLevel.Override("Microsoft.Extensions.Hosting", LogEventLevel.Fatal)
            .MinimumLevel.Override("Microsoft.Extensions.Diagnostics.HealthChecks", LogEventLevel.Fatal)
            .MinimumLevel.Override("Microsoft.EntityFrameworkCore", LogEventLevel.Fatal)
            .MinimumLevel.Override("Quartz", LogEventLevel.Warning)
            .Filter.ByExcluding(line => DatabaseOutage.Caused(line.Exception));
        return log.WriteTo.Console(settings.JsonLogs ? new RenderedCompactJsonFormatter() : new LogLine());
    }
}
