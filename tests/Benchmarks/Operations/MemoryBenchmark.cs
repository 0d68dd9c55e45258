using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Operations;

internal sealed class MemoryBenchmark : IBenchmark
{
    private const string Market = "/v1/markets/DE-LU";
    private const int Minutes = 10;

    private static readonly LocalDate Day = new(2024, 6, 12);
    private static readonly DateInterval History = new(Day.PlusDays(-200), Day);

    public string Name => "memory";

    public string Description => "The service's resident memory over ten minutes of mixed load at a fixed rate";

    public async Task RunAsync(string[] arguments)
    {
        using var installation = new Installation();
        using var instance = await installation.StartAsync(fitAhead: true);
        using var ended = new CancellationTokenSource();
        await instance.ImportAsync(History);
        var (client, day) = (instance.Client, $"{Market}/days/{Day.Iso()}");
        var newest = (await client.Post($"{day}/schedules")).Headers.Location;

        Task[] loads =
        [
            EveryAsync(0.05, "schedule reads", async _ => (await client.Get($"{newest}")).Expect(200)),
            EveryAsync(1, "revised forecasts", async count =>
                (await client.Post($"{day}/forecasts", new { wind = Enumerable.Repeat(9000 + count, 24) })).Expect(200)
            ),
            EveryAsync(2, "schedules", async count =>
            {
                var stored = await client.Post(
                    $"{day}/schedules",
                    new { battery = new { capacityMwh = 1 + (count % 2) } }
                );
                stored.Expect(201);
                newest = stored.Headers.Location;
            }),
            EveryAsync(5, "spread tables", async _ => (await client.Get($"{day}/spreads")).Expect(200)),
            EveryAsync(5, "series reads", async _ => (await client.Get($"{Market}/series/price")).Expect(200)),
            EveryAsync(10, "corrected prices", async count =>
                (
                    await client.Post(
                        $"{Market}/days/{Day.PlusDays(-1).Iso()}/prices",
                        new { prices = Enumerable.Range(count, 24) }
                    )
                ).Expect(200)
            ),
            EveryAsync(30, "imports", _ => instance.ImportAsync(History)),
            EveryAsync(30, "backtests", async count =>
                await instance.ResultsAsync(
                    await instance.StartBacktestAsync(
                        new DateInterval(Day.PlusDays(-15 - count), Day.PlusDays(-2 - count)),
                        new { }
                    )
                )
            ),
        ];

        for (var minute = 1; minute <= Minutes && !loads.Any(load => load.IsCompleted); minute++)
        {
            var megabytes = new List<long>();
            while (megabytes.Count < 60)
            {
                await Task.Delay(TimeSpan.FromSeconds(1));
                instance.Service.Process.Refresh();
                megabytes.Add(instance.Service.Process.WorkingSet64 >> 20);
            }

            Console.WriteLine($"Minute {minute,2}: mean {megabytes.Average():0} MB, most {megabytes.Max()} MB");
        }

        await ended.CancelAsync();
        await Task.WhenAll(loads);

        async Task EveryAsync(double seconds, string what, Func<int, Task> call)
        {
            using var timer = new PeriodicTimer(TimeSpan.FromSeconds(seconds));
            var count = 0;
            while (await timer.WaitForNextTickAsync() && !ended.IsCancellationRequested)
            {
                await call(count++);
            }

            Console.WriteLine($"{count} {what}");
        }
    }
}
