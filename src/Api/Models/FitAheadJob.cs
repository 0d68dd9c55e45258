using Microsoft.EntityFrameworkCore;
using SpreadDesk.Api.Hosting;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Models;

/// <summary>A model at a resolution, as a book entry or a job records it.</summary>
internal sealed record ModelUse(ModelRequest Model, int Minutes)
{
    public ModelChoice ToChoice() => new(Model.ToModel(), (Resolution)Minutes);
}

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

internal sealed class FitAheadJob(FitAhead fitAhead) : IJobHandler
{
    public const string JobKind = "fit-ahead";

    public string Kind => JobKind;

    public JobLane Lane => JobLane.Ahead;

    public async Task<string> RunAsync(JobPart part, CancellationToken cancellation)
    {
        var fitted = await fitAhead.RunAsync(
            part.Job.Market,
            ApiJson.Write(new ModelUse(new ModelRequest().Filled(), (int)Resolution.Hour)),
            name => ApiJson.Read<ModelUse>(name).ToChoice(),
            new Work { Cancellation = cancellation }
        );
        return ApiJson.Write(fitted.Select(ApiJson.Read<ModelUse>));
    }
}
