using System.Diagnostics;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Support;
using Xunit;

namespace SpreadDesk.Benchmarks.Operations;

internal sealed class BusyBenchmark : IBenchmark
{
    private const int Mornings = 8;

    private static readonly LocalDate FirstDay = new(2025, 1, 1);

    public string Name => "busy";

    public string Description => "The morning's schedule, on three years of history, while a backtest runs";

    public async Task RunAsync(string[] arguments)
    {
        using var installation = new Installation();
        using var instance = await installation.StartAsync(fitAhead: true);
        using var connection = installation.Connect();
        var (client, day) = (instance.Client, FirstDay);
        await instance.ImportAsync(new DateInterval(day.PlusYears(-3), day.PlusDays(-1)));
        await FittedAheadAsync();

        foreach (var model in new[] { "paper", "ensemble" })
        {
            var dates = new DateInterval(FirstDay.PlusYears(-2), FirstDay.PlusDays(-1));
            var backtest = $"{(await instance.StartBacktestAsync(dates, new { name = model })).Headers.Location}";
            await client.Until(backtest, state => state.Text("status") == "running");
            var milliseconds = new List<long>();
            for (; milliseconds.Count < Mornings; day = day.PlusDays(1))
            {
                var (url, values) = (
                    $"/v1/markets/DE-LU/days/{day.Iso()}",
                    GeneratedData.Values(day, 0).Select(series => series.Points.Select(point => point.Value)).ToArray()
                );
                (
                    await client.Post(
                        $"{url}/forecasts",
                        new
                        {
                            load = values[1],
                            wind = values[2],
                            solar = values[3],
                            gas = values[4].First(),
                        }
                    )
                ).Expect(200);
                var watch = Stopwatch.StartNew();
                (await client.Post($"{url}/schedules")).Expect(201);
                milliseconds.Add(watch.ElapsedMilliseconds);
                (await client.Post($"{url}/prices", new { prices = values[0] })).Expect(200);
                await FittedAheadAsync();
            }

            Assert.Equal("cancelled", (await client.Delete(backtest)).Expect(200).Text("status"));
            Console.WriteLine(
                $"During a backtest of {model}: median {milliseconds.Order().ElementAt(Mornings / 2)} ms, slowest "
                    + $"{milliseconds.Max()} ms"
            );
        }

        Task FittedAheadAsync() =>
            Eventually.TrueAsync(() =>
                connection.Run("SELECT count(*) FROM jobs WHERE kind = 'fit-ahead' AND finished_at IS NULL") is 0L
            );
    }
}
