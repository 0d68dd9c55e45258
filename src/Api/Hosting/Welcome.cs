using SpreadDesk.Api.Demo;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Solver;

namespace SpreadDesk.Api.Hosting;

/// <summary>What the service prints once it is listening: where to look.</summary>
internal static class Welcome
{
    public static async Task PrintAsync(WebApplication app)
    {
        var address = app
            .Urls.First()
            .Replace("0.0.0.0", "localhost", StringComparison.Ordinal)
            .Replace("[::]", "localhost", StringComparison.Ordinal);
        List<string> lines =
        [
            "",
            $"SpreadDesk {CommandLine.Version} is running.",
            $"  Desk page  {address}/",
            $"  API docs   {address}/swagger",
        ];
        if (NativeSolver.Fault() is { } fault)
        {
            lines.Add($"  Bids and most schedules will be refused. {fault}");
        }

        if (app.Services.GetService<DemoMarket>() is { } demo)
        {
            Console.WriteLine("Fitting the model for the synthetic market DEMO...");
            if (
                await Task.WhenAny(demo.Prepared, Task.Delay(Timeout.Infinite, app.Lifetime.ApplicationStopping))
                != demo.Prepared
            )
            {
                return;
            }

            var day = $"{address}/v1/markets/DEMO/days/{(await demo.Prepared).Iso()}";
            lines.Add($"  Tomorrow's schedule in the synthetic market DEMO:\n    curl -X POST {day}/schedules");
            lines.Add($"  Tomorrow's order sheet there:\n    curl '{day}/bids/latest?format=csv'");
        }

        Console.WriteLine(string.Join('\n', lines.Append("")));
    }
}
