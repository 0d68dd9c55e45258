using System.Diagnostics.Metrics;
using SpreadDesk.Infrastructure;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Hosting;

/// <summary>
/// The metric that tells an operator that a day's prices or bid are not in. It asks the database only when metrics
/// are collected, so every instance gives the same figure.
/// </summary>
internal sealed class DailyRunGauge(Database database, Telemetry telemetry, StoreLifetime store) : IHostedService
{
    public Task StartAsync(CancellationToken cancellationToken)
    {
        telemetry.Meter.CreateObservableGauge(
            "spreaddesk.daily.failing",
            Measure,
            description: "1 if the last attempt of a daily sync or morning routine fell short, else 0"
        );
        return Task.CompletedTask;
    }

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private IEnumerable<Measurement<int>> Measure()
    {
        if (!store.Ready.IsCompleted)
        {
            return [];
        }

        using var db = database.Open();
        var jobs = db
            .DailyJobs.Select(daily => new
            {
                daily.Market,
                daily.Name,
                Problem = db
                    .DailyRuns.Where(run => run.Market == daily.Market && run.Name == daily.Name)
                    .OrderByDescending(run => run.Date)
                    .Select(run => run.ProblemCode)
                    .FirstOrDefault(),
            })
            .ToList();
        return jobs.Select(job => new Measurement<int>(
            job.Problem is null ? 0 : 1,
            Telemetry.TagsOf(job.Market, DailyJobName.Parse(job.Name))
        ));
    }
}
