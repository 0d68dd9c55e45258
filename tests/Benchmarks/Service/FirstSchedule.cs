using System.Diagnostics;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Service;

/// <summary>
/// The first DE-LU schedule of a new process, over HTTP and on PostgreSQL, with nothing fitted ahead.
/// </summary>
/// <param name="Imports">Files of real data, each with the market that it goes into.</param>
/// <param name="Program">Another build's SpreadDesk.Api.dll; null for this one.</param>
internal sealed record FirstSchedule(
    string Label,
    (string Market, string File)[] Imports,
    string Date,
    string? Program = null
)
{
    private const int Runs = 3;

    /// <summary>
    /// Prints each against the first. They take turns, so that all meet the same load on the machine.
    /// </summary>
    public static async Task CompareAsync(params FirstSchedule[] cases)
    {
        using var postgres = new PostgresServer();
        List<(string Label, double Seconds, double Cpu)> runs = [];
        for (var run = 0; run < Runs; run++)
        {
            foreach (var one in cases)
            {
                var (seconds, cpu, peakBytes) = await one.MeasureAsync(postgres);
                runs.Add((one.Label, seconds, cpu));
                Console.WriteLine($"{one.Label}: {seconds:0.00} s, {cpu:0.00} s of CPU, {peakBytes >> 20} MB");
            }
        }

        var medians = runs.GroupBy(run => run.Label)
            .Select(its =>
                (its.Key, Seconds: Median(its.Select(run => run.Seconds)), Cpu: Median(its.Select(run => run.Cpu)))
            )
            .ToArray();
        foreach (var (label, seconds, cpu) in medians.Skip(1))
        {
            Console.WriteLine(
                $"{label}, by the medians: {seconds / medians[0].Seconds:0.0} times as long, "
                    + $"and {cpu / medians[0].Cpu:0.0} times the CPU"
            );
        }
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Runs / 2);

    private async Task<(double Seconds, double Cpu, long PeakBytes)> MeasureAsync(PostgresServer postgres)
    {
        var settings = new Dictionary<string, string>
        {
            ["ConnectionStrings__Postgres"] = postgres.NewDatabase(),
            ["SpreadDesk__FitAhead"] = "false",
        };
        using var service = new ServiceProcess(Program, settings, core: null);
        using var client = await service.ConnectAsync();
        foreach (var (market, file) in Imports)
        {
            var history = await File.ReadAllBytesAsync(SharedFolder.PathOf($"data/{file}"));
            (await client.Post($"/v1/markets/{market}/imports", history)).Expect(200);
        }

        var (started, cpuBefore) = (Stopwatch.GetTimestamp(), service.Process.TotalProcessorTime);
        (await client.Post($"/v1/markets/DE-LU/days/{Date}/schedules", new { })).Expect(201);
        var elapsed = Stopwatch.GetElapsedTime(started);
        service.Process.Refresh();
        return (
            elapsed.TotalSeconds,
            (service.Process.TotalProcessorTime - cpuBefore).TotalSeconds,
            service.Process.PeakWorkingSet64
        );
    }
}
