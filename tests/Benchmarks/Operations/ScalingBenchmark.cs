using System.Diagnostics;
using NodaTime;
using SpreadDesk.Support;
using Xunit;

namespace SpreadDesk.Benchmarks.Operations;

internal sealed class ScalingBenchmark : IBenchmark
{
    private static readonly DateInterval Year = new(new LocalDate(2024, 1, 1), new LocalDate(2024, 12, 29));

    public string Name => "scaling";

    public string Description =>
        "A backtest on two instances with one core each, against one instance [paper|ensemble]";

    public async Task RunAsync(string[] arguments)
    {
        object model = arguments is ["ensemble"] ? new { } : new { families = new[] { "st5" }, windowDays = 364 };

        var (one, two) = (await TimeAsync(instanceCount: 1, model), await TimeAsync(instanceCount: 2, model));

        Console.WriteLine(
            $"{Year.Length} days: one instance {one.Seconds:0.0} s, two {two.Seconds:0.0} s, "
                + $"{one.Seconds / two.Seconds:0.00} times as fast"
        );
        Assert.True(one.Results == two.Results, "The results differ.");
        Console.WriteLine("The results are the same.");
    }

    /// <summary>From a new database and new processes, so that nothing has been fitted or compiled.</summary>
    private static async Task<(double Seconds, string Results)> TimeAsync(int instanceCount, object model)
    {
        using var installation = new Installation();
        var instances = await Task.WhenAll(
            Enumerable.Range(0, instanceCount).Select(core => installation.StartAsync(core))
        );
        try
        {
            await instances[0].ImportAsync(new DateInterval(Year.Start.PlusYears(-1), Year.End));
            var watch = Stopwatch.StartNew();
            var accepted = await instances[0].StartBacktestAsync(Year, model);

            // Asks the database, since polling one instance would take from its core.
            using var connection = installation.Connect();
            while (connection.Run("SELECT count(*) FROM jobs WHERE finished_at IS NULL") is not 0L)
            {
                await Task.Delay(100);
            }

            return (watch.Elapsed.TotalSeconds, await instances[0].ResultsAsync(accepted));
        }
        finally
        {
            Array.ForEach(instances, instance => instance.Dispose());
        }
    }
}
