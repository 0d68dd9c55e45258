using System.Globalization;
using NodaTime;
using SpreadDesk.Support;
using Xunit;

namespace SpreadDesk.Benchmarks.Operations;

/// <summary>
/// Crashes something while an import, a forecast POST, a reversal, a bid and a report of fills are all under way, and
/// in every fifth round a backtest too. Table locks hold the writes half way through their transactions. In every
/// other round the crash finds them there; in the rest they are let go, and it comes as soon as one to four are
/// acknowledged, while the others are committing.
/// </summary>
internal abstract class CrashBenchmark(int usualCrashes) : IBenchmark
{
    private const int RoundsPerBacktest = 5;
    private const string WritersWaiting = "SELECT count(*) FROM pg_locks WHERE locktype = 'relation' AND NOT granted";

    private static readonly DateInterval Backtested = new(new LocalDate(2024, 5, 1), new LocalDate(2024, 6, 25));

    private readonly WriteStream[] streams =
    [
        new ImportStream(),
        new ForecastStream(),
        new ReversalStream(),
        new BidStream(),
        new FillsStream(),
    ];

    private readonly List<Reply> backtests = [];
    private readonly Random random = new(1);
    private int backtestsInterrupted;

    public abstract string Name { get; }

    public string Description => $"{Cause} during five kinds of write and a backtest, {usualCrashes} times";

    protected abstract string Cause { get; }

    public async Task RunAsync(string[] arguments)
    {
        var crashes = arguments is [var count] ? int.Parse(count, CultureInfo.InvariantCulture) : usualCrashes;
        using var installation = new Installation();
        var instance = await installation.StartAsync();
        try
        {
            await instance.ImportAsync(new DateInterval(Backtested.Start.PlusDays(-125), Backtested.End));
            await Task.WhenAll(streams.Select(stream => stream.CreateMarketAsync(instance.Client)));
            var undisturbed = await instance.ResultsAsync(await instance.StartBacktestAsync(Backtested, new { }));

            for (var round = 0; round < crashes; round++)
            {
                await CrashMidwayAsync(installation, instance, round);
                instance = await RecoverAsync(installation, instance);
                await instance.Client.Until("/v1/markets/DE-LU", _ => true);
                if (round % RoundsPerBacktest == 0)
                {
                    var backtest = await instance.Client.Until($"{backtests[^1].Headers.Location}", _ => true);
                    backtestsInterrupted += backtest.Text("status") == "running" ? 1 : 0;
                }

                Console.WriteLine($"Crash {round + 1} of {crashes}");
            }

            await AuditAsync(instance, undisturbed);
        }
        finally
        {
            instance.Dispose();
        }
    }

    protected abstract void Crash(Installation installation, Instance instance);

    protected abstract Task<Instance> RecoverAsync(Installation installation, Instance instance);

    private async Task CrashMidwayAsync(Installation installation, Instance instance, int round)
    {
        using var connection = installation.Connect();
        await Task.WhenAll(streams.Select(stream => stream.WriteAndPrepareAsync(instance.Client)));
        connection.Run("BEGIN; LOCK series_values, schedules, fills IN SHARE MODE");
        var writing = Task.WhenAll(streams.Select(stream => stream.WriteUntilFailureAsync(instance.Client)));
        await Eventually.TrueAsync(AllAreHeld);
        if (round % RoundsPerBacktest == 0)
        {
            installation.ForgetFits();
            var progress = backtests.Count % 3 * 0.1;
            backtests.Add(await instance.StartBacktestAsync(Backtested, new { }));
            await instance.Client.Until($"{backtests[^1].Headers.Location}", job =>
                job.Text("status") != "queued" && job.Number("progress") >= progress
            );
        }

        Assert.True(AllAreHeld(), "Every write must still be under way at the crash.");
        if (round % 2 == 1)
        {
            var wanted = streams.Sum(stream => stream.Answered) + random.Next(1, streams.Length);
            connection.Run("ROLLBACK");
            while (streams.Sum(stream => stream.Answered) < wanted && !writing.IsCompleted)
            {
                await Task.Delay(1);
            }
        }

        Crash(installation, instance);
        await writing;

        bool AllAreHeld() => connection.Run(WritersWaiting) is long waiting && waiting == streams.Length;
    }

    private async Task AuditAsync(Instance instance, string undisturbed)
    {
        var same = 0;
        foreach (var backtest in backtests)
        {
            same += await instance.ResultsAsync(backtest) == undisturbed ? 1 : 0;
        }

        Console.WriteLine(
            $"BACKTESTS: {backtestsInterrupted} of {backtests.Count} were interrupted; "
                + $"{same} finished with the results of an undisturbed run"
        );
        Assert.DoesNotContain(false, await Task.WhenAll(streams.Select(stream => stream.AuditAsync(instance.Client))));
        Assert.Equal(backtests.Count, same);
    }
}

internal sealed class KillBenchmark() : CrashBenchmark(usualCrashes: 100)
{
    public override string Name => "kill";

    protected override string Cause => "kill -9 of the service";

    protected override void Crash(Installation installation, Instance instance) => instance.Dispose();

    protected override Task<Instance> RecoverAsync(Installation installation, Instance instance) =>
        installation.StartAsync();
}

internal sealed class RestartBenchmark() : CrashBenchmark(usualCrashes: 20)
{
    public override string Name => "restart";

    protected override string Cause => "A crash of PostgreSQL";

    protected override void Crash(Installation installation, Instance instance) => installation.Server.Stop();

    protected override async Task<Instance> RecoverAsync(Installation installation, Instance instance)
    {
        (await instance.Client.Get("/health/ready")).ExpectProblem(503, "unavailable");
        installation.Server.Start();
        return instance;
    }
}
