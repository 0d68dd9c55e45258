using Microsoft.EntityFrameworkCore;
using SpreadDesk.Api.Hosting;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Models;

/// <summary>A model at a resolution, as a stored schedule records it.</summary>
internal sealed record ModelUse(ModelRequest Model, int Minutes);

/// <summary>When prices arrive, queues the fitting of the next day's models.</summary>
internal sealed class FitAheadTrigger(JobQueue queue, DeskSettings settings) : IPriceObserver
{
    public async Task PricesStoredAsync(DeskContext db, Market market, CancellationToken cancellation)
    {
        // One that is still queued will see these prices; one that is running will not.
        var waiting = db.Jobs.Where(job =>
            job.Status == JobStatus.Queued && job.Kind == FitAheadJob.JobKind && job.Market == market.Id
        );
        if (settings.FitAhead && !await waiting.AnyAsync(cancellation))
        {
            await queue.AddAsync(
                db,
                new NewJob(FitAheadJob.JobKind, market.Id, "{}"),
                Caller.Service.Name,
                cancellation
            );
        }
    }
}

/// <summary>
/// Fits, for the day after the newest prices, the default model and those that the market's recent schedules used.
/// </summary>
internal sealed class FitAheadJob(SeriesStore series, ScheduleStore schedules, Forecaster forecaster) : IJobHandler
{
    public const string JobKind = "fit-ahead";

    private const int RecentDays = 7;
    private const int MostModels = 4;

    public string Kind => JobKind;

    public JobLane Lane => JobLane.Ahead;

    public async Task<string> RunAsync(JobPart part, CancellationToken cancellation)
    {
        var data = await series.LoadAsync(part.Job.Market, cancellation);
        var fitted = new List<ModelUse>();
        if (data.PricedDates?.End.PlusDays(1) is { } date)
        {
            var standard = ApiJson.Write(new ModelUse(new ModelRequest().Filled(), (int)Resolution.Hour));
            var recent = await schedules.RecentModelsAsync(
                data.Market,
                date.PlusDays(-RecentDays),
                MostModels,
                cancellation
            );
            foreach (var use in recent.Prepend(standard).Distinct().Select(ApiJson.Read<ModelUse>))
            {
                if (
                    await forecaster.PrepareAsync(
                        data,
                        date,
                        use.Model.ToModel(),
                        (Resolution)use.Minutes,
                        new Work { Cancellation = cancellation }
                    )
                )
                {
                    fitted.Add(use);
                }
            }
        }

        return ApiJson.Write(fitted);
    }
}
