using NodaTime;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Support;
using static SpreadDesk.Benchmarks.Scheduling.BacktestRun;

namespace SpreadDesk.Benchmarks.Scheduling;

internal sealed class ForesightBenchmark : IBenchmark
{
    public string Name => "foresight";

    public string Description => "Perfect foresight and the naive rule on the three test windows";

    public Task RunAsync(string[] arguments)
    {
        Print(
            RealData.PaperYears,
            PaperWindow,
            PaperStrategy(5, 1),
            PaperStrategy(5, 2),
            PaperStrategy(10, 1),
            PaperStrategy(10, 2)
        );
        Print(RealData.RecentYears, RecentWindow, PaperStrategy(), CashStrategy(), CashStrategy(capacityMwh: 2));
        var quarters = CashStrategy(resolution: Resolution.QuarterHour);
        Print(
            RealData.WithQuarterHours,
            QuarterHourWindow,
            CashStrategy(),
            quarters,
            CashStrategy(resolution: Resolution.QuarterHour, capacityMwh: 2)
        );
        return Task.CompletedTask;
    }

    private static void Print(MarketData data, DateInterval dates, params Strategy[] strategies)
    {
        var run = Of(data, ScriptedModel.Flat, dates, strategies);
        Console.WriteLine($"{dates}: {run.Summary.Days} days");
        foreach (var (strategy, result) in strategies.Zip(run.Summary.Strategies))
        {
            Console.WriteLine(
                $"  {Describe(strategy)}: perfect {result.PerfectForesightPayoff:0.00}, naive {result.NaivePayoff:0}"
            );
        }
    }
}
