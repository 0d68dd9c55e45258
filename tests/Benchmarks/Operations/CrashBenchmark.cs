using System.Globalization;
using NodaTime;
using SpreadDesk.Support;
using Xunit;

namespace SpreadDesk.Benchmarks.Operations;

/// <summary>
/// Crashes something while an import, a forecast POST and a backtest are all under way. A table lock holds both writes
/// half way through their transactions. In every other round the crash finds them there; in the rest it comes just
/// after they are let go, around their commits.
/// </summary>
internal abstract class CrashBenchmark : IBenchmark
{
    private const string WritersWaiting =
        "SELECT count(*) FROM pg_locks WHERE relation = 'series_values'::regclass AND NOT granted";

    private static readonly DateInterval Backtested = new(new LocalDate(2024, 5, 1), new LocalDate(2024, 6, 25));

    private readonly WriteStream[] streams = [WriteStream.OfImports(), WriteStream.OfForecasts()];
    private readonly List<Reply> backtests = [];
    private readonly Random random = new(1);

    public abstract string Name { get; }

    public abstract string Description { get; }

    public async Task RunAsync(string[] arguments)
    {
        var wanted = arguments is [var count] ? int.Parse(count, CultureInfo.InvariantCulture) : 20;
        using var installation = new Installation();
        var instance = await installation.StartAsync();
        try
        {
            await instance.ImportAsync(new DateInterval(Backtested.Start.PlusDays(-125), Backtested.End));
            await Task.WhenAll(streams.Select(stream => stream.CreateMarketAsync(instance.Client)));
            var undisturbed = await instance.ResultsAsync(await instance.StartBacktestAsync(Backtested, new { }));

            for (var interrupted = 0; interrupted < wanted;)
            {
                await CrashMidwayAsync(installation, instance);
                instance = await RecoverAsync(installation, instance);

                // A round counts only if its backtest was still unfinished.
                interrupted +=
                    (await instance.Client.Until($"{backtests[^1].Headers.Location}", _ => true)).Text("status")
                    == "running"
                        ? 1
                        : 0;
                Console.WriteLine($"Crash {backtests.Count}: {interrupted} of {wanted} have interrupted a backtest");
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

    private async Task CrashMidwayAsync(Installation installation, Instance instance)
    {
        var round = backtests.Count;
        installation.ForgetFits();
        using var connection = installation.Connect();
        var before = streams.Select(stream => stream.Acknowledged).ToArray();
        var writing = Task.WhenAll(streams.Select(stream => stream.WriteUntilFailureAsync(instance.Client)));
        await Eventually.TrueAsync(() => streams.Zip(before).All(pair => pair.First.Acknowledged > pair.Second + 1));
        connection.Run("BEGIN; LOCK series_values IN SHARE MODE");
        await Eventually.TrueAsync(() => connection.Run(WritersWaiting) is 2L);

        backtests.Add(await instance.StartBacktestAsync(Backtested, new { }));
        await instance.Client.Until($"{backtests[^1].Headers.Location}", job =>
            job.Text("status") != "queued" && job.Number("progress") >= round % 3 * 0.1
        );
        Assert.True(connection.Run(WritersWaiting) is 2L, "Both writes must still be under way at the crash.");
        if (round % 2 == 1)
        {
            connection.Run("ROLLBACK");
            await Task.Delay(random.Next(20));
        }

        Crash(installation, instance);
        await writing;
    }

    private async Task AuditAsync(Instance instance, string undisturbed)
    {
        var same = 0;
        foreach (var backtest in backtests)
        {
            same += await instance.ResultsAsync(backtest) == undisturbed ? 1 : 0;
        }

        Console.WriteLine($"BACKTESTS: {same} of {backtests.Count} finished with the results of an undisturbed run");
        Assert.DoesNotContain(false, await Task.WhenAll(streams.Select(stream => stream.AuditAsync(instance.Client))));
        Assert.Equal(backtests.Count, same);
    }
}

internal sealed class KillBenchmark : CrashBenchmark
{
    public override string Name => "kill";

    public override string Description =>
        "kill -9 of the service during an import, forecast POSTs and a backtest, 20 times";

    protected override void Crash(Installation installation, Instance instance) => instance.Dispose();

    protected override Task<Instance> RecoverAsync(Installation installation, Instance instance) =>
        installation.StartAsync();
}

internal sealed class RestartBenchmark : CrashBenchmark
{
    public override string Name => "restart";

    public override string Description =>
        "A crash of PostgreSQL during an import, forecast POSTs and a backtest, 20 times";

    protected override void Crash(Installation installation, Instance instance) => installation.Server.Stop();

    protected override async Task<Instance> RecoverAsync(Installation installation, Instance instance)
    {
        (await instance.Client.Get("/health/ready")).ExpectProblem(503, "unavailable");
        installation.Server.Start();
        return instance;
    }
}
