using System.Diagnostics;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Service;

/// <summary>
/// The first schedule of a new process, over HTTP and on PostgreSQL, with nothing fitted ahead. Two builds take turns,
/// so that both meet the same load on the machine.
/// </summary>
internal sealed class FirstScheduleBenchmark : IBenchmark
{
    private const string Market = "/v1/markets/DE-LU";
    private const int Runs = 3;

    public string Name => "first-schedule";

    public string Description =>
        "The ensemble's first schedule on six years; give another build's SpreadDesk.Api.dll to compare with it";

    public async Task RunAsync(string[] arguments)
    {
        using var postgres = new PostgresServer();
        string?[] programs = [null, .. arguments.Select(Path.GetFullPath)];
        List<(string? Program, double Seconds, double Cpu)> runs = [];
        for (var run = 0; run < Runs; run++)
        {
            foreach (var program in programs)
            {
                var (seconds, cpu, peakBytes) = await MeasureAsync(postgres, program);
                runs.Add((program, seconds, cpu));
                Console.WriteLine(
                    $"{program ?? "This build"}: {seconds:0.00} s, {cpu:0.00} s of CPU, {peakBytes >> 20} MB"
                );
            }
        }

        var medians = runs.GroupBy(run => run.Program)
            .Select(its =>
                (its.Key, Seconds: Median(its.Select(run => run.Seconds)), Cpu: Median(its.Select(run => run.Cpu)))
            )
            .ToArray();
        foreach (var (program, seconds, cpu) in medians.Skip(1))
        {
            Console.WriteLine(
                $"By the medians, {program} takes {seconds / medians[0].Seconds:0.0} times as long, "
                    + $"and {cpu / medians[0].Cpu:0.0} times the CPU"
            );
        }
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Runs / 2);

    private static async Task<(double Seconds, double Cpu, long PeakBytes)> MeasureAsync(
        PostgresServer postgres,
        string? program
    )
    {
        var settings = new Dictionary<string, string>
        {
            ["ConnectionStrings__Postgres"] = postgres.NewDatabase(),
            ["SpreadDesk__FitAhead"] = "false",
        };
        using var service = new ServiceProcess(program, settings, core: null);
        using var client = await service.ConnectAsync();
        var history = await File.ReadAllBytesAsync(SharedFolder.PathOf("data/de-lu-2019-2025.csv"));
        (await client.Post($"{Market}/imports", history)).Expect(200);

        var (started, cpuBefore) = (Stopwatch.GetTimestamp(), service.Process.TotalProcessorTime);
        (await client.Post($"{Market}/days/2025-09-29/schedules", new { })).Expect(201);
        var elapsed = Stopwatch.GetElapsedTime(started);
        service.Process.Refresh();
        return (
            elapsed.TotalSeconds,
            (service.Process.TotalProcessorTime - cpuBefore).TotalSeconds,
            service.Process.PeakWorkingSet64
        );
    }
}
