using NodaTime;
using SpreadDesk.Domain.Forecasting.Ensemble;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Support;
using static SpreadDesk.Benchmarks.Scheduling.BacktestRun;

namespace SpreadDesk.Benchmarks.Ensemble;

internal sealed class EnsembleResultsBenchmark : IBenchmark
{
    private static readonly Strategy[] Hourly =
    [
        PaperStrategy(confidence: 0),
        PaperStrategy(),
        PaperStrategy(cost: 10, cycles: 1),
        CashStrategy(confidence: 0),
        CashStrategy(),
    ];

    private static readonly Strategy[] QuarterHourly =
    [
        CashStrategy(confidence: 0),
        CashStrategy(0, Resolution.QuarterHour),
        CashStrategy(0.95, Resolution.QuarterHour),
        CashStrategy(0, Resolution.QuarterHour, capacityMwh: 2),
        CashStrategy(0.95, Resolution.QuarterHour, capacityMwh: 2),
    ];

    private static readonly (string Name, Func<MarketData> Data, DateInterval Dates, Strategy[] Strategies)[] Parts =
    [
        ("2016", () => RealData.PaperYears, PaperWindow, Hourly),
        ("2024", () => RealData.RecentYears, RecentWindow, Hourly),
        (
            "2022",
            () => RealData.RecentYears,
            new DateInterval(new LocalDate(2022, 1, 1), new LocalDate(2022, 12, 31)),
            Hourly
        ),
        ("2016-load-only", () => WithoutWindAndSolar("de-2012-2017.csv"), PaperWindow, Hourly),
        ("2024-load-only", () => WithoutWindAndSolar("de-lu-2019-2025.csv"), RecentWindow, Hourly),
        ("quarter-hours", () => RealData.WithQuarterHours, QuarterHourWindow, QuarterHourly),
    ];

    public string Name => "ensemble";

    public string Description =>
        $"Backtests of the ensemble model: all, or any of {string.Join(", ", Parts.Select(part => part.Name))}";

    public Task RunAsync(string[] arguments)
    {
        foreach (var name in arguments.Length > 0 ? arguments : Parts.Select(part => part.Name))
        {
            var part = Parts.Single(part => part.Name == name);
            Of(part.Data(), new EnsembleModel(), part.Dates, part.Strategies).Print(name);
        }

        return Task.CompletedTask;
    }

    private static MarketData WithoutWindAndSolar(string file) =>
        new MarketData(RealData.Germany).With(
            RealData.Read(file).Where(values => values.Series != Series.Wind && values.Series != Series.Solar),
            RealData.LoadedAt
        );
}
