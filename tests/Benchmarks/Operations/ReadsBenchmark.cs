using System.Diagnostics;
using NodaTime;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Operations;

internal sealed class ReadsBenchmark : IBenchmark
{
    private const string Schedules = "/v1/markets/DE-LU/days/2024-06-12/schedules";

    public string Name => "reads";

    public string Description => "Reads of a stored, settled schedule over 16 connections (needs wrk)";

    public async Task RunAsync(string[] arguments)
    {
        using var installation = new Installation();
        using var instance = await installation.StartAsync();
        await instance.ImportAsync(new DateInterval(new LocalDate(2024, 1, 1), new LocalDate(2024, 6, 12)));
        var stored = await instance.Client.Post(Schedules);
        Console.WriteLine(
            $"A schedule of {stored.Text.Length} characters, which paid {stored.Expect(201).Number("realisedPayoff")}"
        );

        foreach (var (path, warmUpSeconds) in new[] { ($"{stored.Headers.Location}", 8), ($"{Schedules}/latest", 4) })
        {
            var url = new Uri(
                instance.Client.BaseAddress ?? throw new InvalidOperationException("The client has no address."),
                path
            );
            await LoadAsync(url, warmUpSeconds);
            Console.WriteLine(await LoadAsync(url, seconds: 8));
        }
    }

    private static async Task<string> LoadAsync(Uri url, int seconds)
    {
        string[] options =
        [
            "--threads=1",
            "--connections=16",
            $"--duration={seconds}s",
            "--latency",
            "--header",
            $"Authorization: Bearer {Installation.Key}",
        ];
        using var wrk = Process.Start(
            new ProcessStartInfo("wrk", [.. options, $"{url}"]) { RedirectStandardOutput = true }
        );
        return wrk is null
            ? throw new InvalidOperationException("wrk did not start.")
            : await wrk.StandardOutput.ReadToEndAsync();
    }
}
