using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using SpreadDesk.Api.Http;
using SpreadDesk.Infrastructure;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Hosting;

/// <summary>Live: the process answers. Ready: so does its database, and it is not shutting down.</summary>
internal static class Probes
{
    public static IServiceCollection AddProbes(this IServiceCollection services) =>
        services
            .AddHealthChecks()
            .AddCheck<DatabaseCheck>("database", timeout: TimeSpan.FromSeconds(3), failureStatus: null, tags: null)
            .Services;

    public static void MapProbes(this WebApplication app)
    {
        app.MapHealthChecks("/health/live", new() { Predicate = _ => false }).AllowAnonymous().DisableRateLimiting();
        app.MapHealthChecks("/health/ready", new() { ResponseWriter = WriteReadiness })
            .AllowAnonymous()
            .DisableRateLimiting();
    }

    private static Task WriteReadiness(HttpContext context, HealthReport report) =>
        report.Status == HealthStatus.Healthy
            ? context.Response.WriteAsync("Healthy")
            : Problem.DatabaseAway.WriteAsync(context);

    private sealed class DatabaseCheck(Database database, StoreLifetime store, IHostApplicationLifetime lifetime)
        : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context,
            CancellationToken cancellationToken = default
        )
        {
            await using var db = database.Open();
            return
                store.Ready.IsCompleted
                && !lifetime.ApplicationStopping.IsCancellationRequested
                && await db.Markets.AnyAsync(cancellationToken)
                ? HealthCheckResult.Healthy()
                : HealthCheckResult.Unhealthy();
        }
    }
}
