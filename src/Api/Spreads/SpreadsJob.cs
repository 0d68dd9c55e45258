using Microsoft.AspNetCore.Http.HttpResults;
using NodaTime;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Api.Models;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Infrastructure.Jobs;

namespace SpreadDesk.Api.Spreads;

/// <param name="Url">The request that was put off; it answers quickly once the fit is done.</param>
internal sealed record SpreadsOrder(DateOnly Date, ModelUse Use, string Url);

/// <summary>
/// Spreads or scenarios asked for with <c>Prefer: respond-async</c>. It fits, and its result is the original URL.
/// </summary>
internal sealed class SpreadsJob(IMarketReader markets, Forecaster forecaster) : IJobHandler, IResultRoute
{
    public const string JobKind = "spreads";

    public string Kind => JobKind;

    public JobLane Lane => JobLane.Live;

    public static async Task<Accepted<JobAnswer>> EnqueueAsync(
        Market market,
        LocalDate date,
        ModelUse use,
        HttpContext context,
        JobQueue queue
    )
    {
        var order = new SpreadsOrder(date.ToDateOnly(), use, context.Request.Path + context.Request.QueryString);
        var job = new NewJob(JobKind, market.Id, ApiJson.Write(order)) { IsShared = true };
        return AsyncPreference.Applied(
            context,
            JobAnswer.Of(await queue.EnqueueAsync(job, context.Caller(), context.RequestAborted), market)
        );
    }

    public async Task<string> RunAsync(JobPart part, CancellationToken cancellation)
    {
        var (date, use, _) = ApiJson.Read<SpreadsOrder>(part.Job.Request);
        return await forecaster.ForecastAsync(
            await MarketWithNeighbours.LoadAsync(markets, part.Job.Market, cancellation),
            LocalDate.FromDateOnly(date),
            use.ToChoice(),
            new Work { Cancellation = cancellation, Progress = part.Progress },
            forecast => ApiJson.Write(ModelAnswer.Of(forecast.Summary, use.Model))
        );
    }

    public string ResultUrl(Job job) => ApiJson.Read<SpreadsOrder>(job.Request).Url;
}
