using NodaTime;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Jobs;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Trading;
using SpreadDesk.Infrastructure.Jobs;
using SpreadDesk.Infrastructure.Storage;

namespace SpreadDesk.Api.Backtests;

internal sealed class BacktestJob(BacktestRunner runner, JobQueue queue) : IJobHandler, IResultRoute
{
    public const string JobKind = "backtest";

    public string Kind => JobKind;

    public JobLane Lane => JobLane.Batch;

    public bool IsKept => true;

    public static NewJob For(BacktestOrder order) =>
        new(JobKind, order.Snapshot.Id, ApiJson.Write(order))
        {
            Parts =
            [
                .. BacktestRunner
                    .Parts(
                        order.Dates(),
                        order.Request.Model?.RespecifyEveryDays,
                        order.Strategies().Any(strategy => strategy.LinksDays)
                    )
                    .Select(StoredJson.Write),
            ],
        };

    public static IEnumerable<BacktestDay> Days(IEnumerable<string> outputs) =>
        outputs.SelectMany(StoredJson.Read<BacktestDay[]>).OrderBy(day => day.Date);

    public async Task<string> RunAsync(JobPart part, CancellationToken cancellation)
    {
        var order = ApiJson.Read<BacktestOrder>(part.Job.Request);
        return StoredJson.Write(
            await runner.RunAsync(
                order.Snapshot,
                (order.Request.Model ?? new()).ToModel(),
                order.Strategies(),
                order.Dates(),
                StoredJson.Read<DateInterval>(part.Input),
                async () => Days(await queue.OutputsAsync(part.Job.Id, cancellation)),
                new Work { Cancellation = cancellation, Progress = part.Progress }
            )
        );
    }

    public string Conclude(Job job, IReadOnlyList<string> outputs) =>
        ApiJson.Write(
            BacktestResult.Of(BacktestSummary.Of(Days(outputs), ApiJson.Read<BacktestOrder>(job.Request).Strategies()))
        );

    public string ResultUrl(Job job) => $"/v1/backtests/{job.Id}";
}
