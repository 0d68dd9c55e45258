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
/// Spreads asked for with <c>Prefer: respond-async</c>. The job makes the fit, and its result is the original URL.
/// </summary>
internal sealed class SpreadsJob(IMarketReader markets, Forecaster forecaster) : IJobHandler, IResultRoute
{
    public const string JobKind = "spreads";

    public string Kind => JobKind;

    public JobLane Lane => JobLane.Live;

    public async Task<string> RunAsync(JobPart part, CancellationToken cancellation)
    {
        var (date, use, _) = ApiJson.Read<SpreadsOrder>(part.Job.Request);
        return await forecaster.ForecastAsync(
            await MarketView.LoadAsync(markets, part.Job.Market, cancellation),
            LocalDate.FromDateOnly(date),
            use.ToChoice(),
            new Work { Cancellation = cancellation, Progress = part.Progress },
            forecast => ApiJson.Write(ModelAnswer.Of(forecast.Summary, use.Model))
        );
    }

    public string ResultUrl(Job job) => ApiJson.Read<SpreadsOrder>(job.Request).Url;
}
