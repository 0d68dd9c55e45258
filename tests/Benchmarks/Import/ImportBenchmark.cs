using System.Diagnostics;
using System.Globalization;
using System.Text;
using SpreadDesk.Infrastructure.Import;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Import;

internal sealed class ImportBenchmark : IBenchmark
{
    public string Name => "import";

    public string Description =>
        "Imports the 2019-2025 history over HTTP into PostgreSQL, then ten times as much, then the most allowed";

    public async Task RunAsync(string[] arguments)
    {
        var path = SharedFolder.PathOf("data/de-lu-2019-2025.csv");
        var lines = await File.ReadAllLinesAsync(path);
        var (history, tenfold) = (await File.ReadAllBytesAsync(path), Repeated(lines, (lines.Length - 1) * 10));
        using var postgres = new PostgresServer();
        var once = await MeasureAsync(postgres, "The history", history);
        var tenTimes = await MeasureAsync(postgres, "Ten times as much", tenfold);
        Console.WriteLine(
            $"Ten times as much takes {tenTimes.First / once.First:0.0} times as long at first, "
                + $"and {tenTimes.Warm / once.Warm:0.0} times once warm."
        );
        await MeasureAsync(
            postgres,
            "The most allowed",
            Repeated(lines, ImportLimits.Values / lines[0].Count(','.Equals)),
            warmRuns: 0
        );
    }

    /// <summary>The history's values over and over, in consecutive hours from 1960.</summary>
    private static byte[] Repeated(string[] lines, int rows)
    {
        var text = new StringBuilder(lines[0]).Append('\n');
        for (var row = 0; row < rows; row++)
        {
            var line = lines[1 + (row % (lines.Length - 1))];
            text.Append(
                CultureInfo.InvariantCulture,
                $"{new DateTime(1960, 1, 1).AddHours(row):yyyy-MM-dd'T'HH:mm}+01:00{line.AsSpan(line.IndexOf(','))}\n"
            );
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    /// <summary>
    /// A new service's first import, and the median of those after it. Each goes into an empty market.
    /// </summary>
    private static async Task<(double First, double Warm)> MeasureAsync(
        PostgresServer postgres,
        string title,
        byte[] file,
        int warmRuns = 3
    )
    {
        using var service = new ServiceProcess(
            new Dictionary<string, string>
            {
                ["ConnectionStrings__Postgres"] = postgres.NewDatabase(),
                ["SpreadDesk__FitAhead"] = "false",
            }
        );
        using var client = await service.ConnectAsync();
        var (seconds, cpu, stored) = (new List<double>(), new List<double>(), 0.0);
        foreach (var market in new[] { "DE-LU", "FR", "NL", "BE" }.Take(1 + warmRuns))
        {
            var (started, cpuBefore) = (Stopwatch.GetTimestamp(), service.Process.TotalProcessorTime);
            stored = (await client.Post($"/v1/markets/{market}/imports", file)).Expect(200).Number("stored");
            seconds.Add(Stopwatch.GetElapsedTime(started).TotalSeconds);
            cpu.Add((service.Process.TotalProcessorTime - cpuBefore).TotalSeconds);
        }

        service.Process.Refresh();
        var warm = seconds.Skip(1).Order().ElementAtOrDefault(warmRuns / 2);
        Console.WriteLine(
            $"{title}: {file.Length / 1048576.0:0.0} MB, {stored:#,0} values; "
                + $"first {seconds[0]:0.00} s ({cpu[0]:0.00} s of the service's CPU)"
                + $"{(warmRuns > 0 ? $", warm {warm:0.00} s" : "")}; "
                + $"the service's peak memory {service.Process.PeakWorkingSet64 >> 20} MB"
        );
        return (seconds[0], warm);
    }
}
