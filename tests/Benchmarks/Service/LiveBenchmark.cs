using System.Diagnostics;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Service;

/// <summary>What a trader waits for: the real process, over HTTP, on PostgreSQL, with nothing fitted ahead.</summary>
internal sealed class LiveBenchmark : IBenchmark
{
    private const string Market = "/v1/markets/DE-LU";
    private const int Revisions = 20;

    public string Name => "live";

    public string Description =>
        "Times the first schedule, one after a revised forecast, the next day's and one after a restart";

    public async Task RunAsync(string[] arguments)
    {
        using var postgres = new PostgresServer();
        Console.WriteLine(
            "| Model and data | First schedule | After a revised forecast: "
                + "median (worst) | The next day's | After a restart | Peak memory |"
        );
        await MeasureAsync(
            postgres,
            "paper, ST5",
            new { name = "paper", families = new[] { "st5" } },
            "de-2012-2017.csv",
            RealData.PaperYears,
            new LocalDate(2017, 3, 30)
        );
        await MeasureAsync(
            postgres,
            "ensemble",
            new { name = "ensemble" },
            "de-lu-2019-2025.csv",
            RealData.RecentYears,
            new LocalDate(2025, 9, 29)
        );
    }

    private static async Task MeasureAsync(
        PostgresServer postgres,
        string name,
        object model,
        string file,
        MarketData data,
        LocalDate date
    )
    {
        var settings = new Dictionary<string, string>
        {
            ["ConnectionStrings__Postgres"] = postgres.NewDatabase(),
            ["SpreadDesk__FitAhead"] = "false",
        };
        var (day, revised) = ($"{Market}/days/{date.Iso()}", new List<double>());
        double first,
            next;
        long peakBytes;
        using (var service = new ServiceProcess(settings))
        {
            using var client = await service.ConnectAsync();
            (
                await client.Post(
                    $"{Market}/imports",
                    await File.ReadAllBytesAsync(SharedFolder.PathOf($"data/{file}"))
                )
            ).Expect(200);
            first = await SecondsAsync(client, day, model);
            for (var revision = 1; revision <= Revisions; revision++)
            {
                var wind = data.Day(date)[Series.Wind].Hours.ToArray().Select(value => value + (50 * revision));
                (await client.Post($"{day}/forecasts", new { wind })).Expect(200);
                revised.Add(1000 * await SecondsAsync(client, day, model));
            }

            next = await SecondsAsync(client, $"{Market}/days/{date.PlusDays(1).Iso()}", model);
            service.Process.Refresh();
            peakBytes = service.Process.PeakWorkingSet64;
        }

        using var restarted = new ServiceProcess(settings);
        using var again = await restarted.ConnectAsync();
        Console.WriteLine(
            $"| {name}, {file} | {first:0.0} s | {revised.Order().ElementAt(Revisions / 2):0} ms "
                + $"({revised.Max():0}) | {next:0.00} s | "
                + $"{await SecondsAsync(again, day, model):0.0} s | {peakBytes >> 20} MB |"
        );
    }

    private static async Task<double> SecondsAsync(HttpClient client, string day, object model)
    {
        var started = Stopwatch.GetTimestamp();
        (await client.Post($"{day}/schedules", new { model })).Expect(201);
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }
}
