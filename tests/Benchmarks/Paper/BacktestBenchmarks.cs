using SpreadDesk.Domain.Forecasting.Paper;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Support;
using static SpreadDesk.Benchmarks.Scheduling.BacktestRun;

namespace SpreadDesk.Benchmarks.Paper;

internal sealed class TablesBenchmark : IBenchmark
{
    public string Name => "paper-tables";

    public string Description => "The paper's Tables 1 to 4: best of six families and the normal, refitted weekly";

    public Task RunAsync(string[] arguments)
    {
        (int Cost, int Cycles)[] tables = [(5, 1), (10, 1), (5, 2), (10, 2)];
        Strategy[] strategies =
        [
            .. tables.SelectMany(table =>
                Enumerable.Range(0, 2).Select(charge => PaperStrategy(table.Cost, table.Cycles, initialCharge: charge))
            ),
        ];
        var best = new PaperSettings { RefitEveryDays = 7 };
        foreach (
            var (title, settings) in new[] { ("Best of six", best), ("Normal", best with { Families = ["normal"] }) }
        )
        {
            var run = Of(RealData.PaperYears, new PaperModel(settings), PaperWindow, strategies);
            run.Print(title);
            Console.WriteLine(
                "| Table | Starts | Total | Per traded day | Standard error | Loss days | Sum | Mean | One trade | "
                    + "Two trades |"
            );
            foreach (var (index, result) in run.Summary.Strategies.Index())
            {
                Console.WriteLine(
                    $"| {(index / 2) + 1} | {(index % 2 == 0 ? "empty" : "full")} | {result.TotalPayoff:0.0} | "
                        + $"{result.MeanPayoffPerTradedDay:0.00} "
                        + $"| {result.StandardErrorPerTradedDay:0.00} | {result.LossDays} | {result.TotalLoss:0.0} "
                        + $"| {result.MeanLoss:0.00} "
                        + $"| {result.DaysByTradeCount.GetValueOrDefault(1)} | "
                        + $"{result.DaysByTradeCount.GetValueOrDefault(2)} |"
                );
            }
        }

        return Task.CompletedTask;
    }
}

internal sealed class DailyBacktestBenchmark : IBenchmark
{
    public string Name => "paper-daily";

    public string Description =>
        "The paper's 383 days with ST5, refitted daily; or, with 'recent', 2024-01-01 to 2025-09-30";

    public Task RunAsync(string[] arguments)
    {
        var (data, dates) = arguments is ["recent"]
            ? (RealData.RecentYears, RecentWindow)
            : (RealData.PaperYears, PaperWindow);
        Of(
                data,
                new PaperModel(new PaperSettings { Families = ["st5"] }),
                dates,
                [PaperStrategy(5, 2), PaperStrategy(10, 1), CashStrategy()]
            )
            .Print("ST5");
        return Task.CompletedTask;
    }
}
