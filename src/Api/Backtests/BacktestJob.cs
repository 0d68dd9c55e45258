using NodaTime;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Api.Models;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Infrastructure;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Backtests;

/// <summary>Runs a backtest in parts of a fortnight, each of which any instance can take.</summary>
internal sealed class BacktestJob(
    SeriesStore series,
    Scheduler scheduler,
    Cores cores,
    IFitStore store,
    Telemetry telemetry
) : IJobHandler, IResultRoute
{
    public const string JobKind = "backtest";

    private const int DaysInPart = 14;

    /// <summary>
    /// Apart from the live ones, so that a backtest neither evicts a trader's fit nor holds one up while it gives way.
    /// </summary>
    private readonly FitCache fits = new(store) { ObserveFit = telemetry.StartFit };
    private (MarketSnapshot Snapshot, WeakReference<MarketData> Data)? last;

    public string Kind => JobKind;

    public JobLane Lane => JobLane.Batch;

    public bool IsKept => true;

    /// <summary>
    /// Parts run in the order given. A model that learns day by day wants them in calendar order. One that is
    /// respecified now and then gets each next part from the next period, so that two instances do not both work on one
    /// specification.
    /// </summary>
    public static NewJob For(BacktestOrder order)
    {
        var partsInPeriod = ((order.Request.Model?.RespecifyEveryDays ?? 0) / DaysInPart) + 1;
        var parts = order
            .Dates()
            .Chunk(DaysInPart)
            .Index()
            .OrderBy(part => part.Index % partsInPeriod)
            .Select(part => part.Item);
        return new NewJob(JobKind, order.Snapshot.Id, ApiJson.Write(order))
        {
            Parts = [.. parts.Select(dates => StoredJson.Write(new DateInterval(dates[0], dates[^1])))],
        };
    }

    public static IEnumerable<BacktestDay> Days(IEnumerable<string> outputs) =>
        outputs.SelectMany(StoredJson.Read<BacktestDay[]>).OrderBy(day => day.Date);

    public async Task<string> RunAsync(JobPart part, CancellationToken cancellation)
    {
        var order = ApiJson.Read<BacktestOrder>(part.Job.Request);
        var backtest = new Backtest(
            await DataAsync(order.Snapshot, cancellation),
            (order.Request.Model ?? new()).ToModel(),
            order.Strategies(),
            scheduler,
            fits
        );
        var work = new Work { Cancellation = cancellation, Progress = part.Progress };
        return StoredJson.Write(
            await cores.RunInBackgroundAsync(work, background =>
                backtest.Run(StoredJson.Read<DateInterval>(part.Input), background)
            )
        );
    }

    public string Conclude(Job job, IReadOnlyList<string> outputs) =>
        ApiJson.Write(
            BacktestResult.Of(BacktestSummary.Of(Days(outputs), ApiJson.Read<BacktestOrder>(job.Request).Strategies()))
        );

    public string ResultUrl(Job job) => $"/v1/backtests/{job.Id}";

    /// <summary>
    /// Once the market has moved on, its earlier state is read from the database; the next part usually wants the same.
    /// </summary>
    private async Task<MarketData> DataAsync(MarketSnapshot snapshot, CancellationToken cancellation)
    {
        if (last is not { } held || held.Snapshot != snapshot || !held.Data.TryGetTarget(out var data))
        {
            data = await series.LoadAsync(snapshot.ToMarket(), snapshot.Version, cancellation);
            last = (snapshot, new WeakReference<MarketData>(data));
        }

        return data;
    }
}
