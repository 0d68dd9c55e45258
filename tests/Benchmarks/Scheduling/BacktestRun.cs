using System.Diagnostics;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Infrastructure.Solver;

namespace SpreadDesk.Benchmarks.Scheduling;

/// <summary>A timed backtest through the product's own code, for any benchmark that scores a model.</summary>
internal sealed record BacktestRun(
    IReadOnlyList<Strategy> Strategies,
    BacktestDay[] Days,
    BacktestSummary Summary,
    TimeSpan Elapsed,
    TimeSpan Cpu
)
{
    public static DateInterval PaperWindow { get; } = new(new LocalDate(2016, 3, 14), new LocalDate(2017, 3, 31));

    public static DateInterval RecentWindow { get; } = new(new LocalDate(2024, 1, 1), new LocalDate(2025, 9, 30));

    public static DateInterval QuarterHourWindow { get; } = new(new LocalDate(2025, 11, 1), new LocalDate(2026, 2, 12));

    /// <summary>1 MWh at 1 MW and efficiency 0.8, under the paper's settlement.</summary>
    public static Strategy PaperStrategy(
        double cost = 5,
        int cycles = 2,
        double confidence = 0.95,
        double initialCharge = 0
    ) =>
        new()
        {
            Battery = new(
                new()
                {
                    DischargeEfficiency = 0.8,
                    CostPerMwh = cost,
                    MaxCycles = cycles,
                    InitialCharge = initialCharge,
                }
            ),
            Confidence = confidence,
            Settlement = Settlement.Paper,
        };

    /// <summary>1 MW at efficiency 0.9, cost 5 and two cycles, settled in cash.</summary>
    public static Strategy CashStrategy(
        double confidence = 0.95,
        Resolution resolution = Resolution.Hour,
        double capacityMwh = 1
    ) =>
        new()
        {
            Battery = new(new() { DischargeEfficiency = 0.9, CapacityMwh = capacityMwh }),
            Confidence = confidence,
            Resolution = resolution,
        };

    public static BacktestRun Of(
        MarketData data,
        IForecastModel model,
        DateInterval dates,
        IReadOnlyList<Strategy> strategies,
        FitCache? fits = null,
        IReadOnlyList<MarketData>? neighbours = null
    )
    {
        var (started, cpuBefore) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        var days = new Backtest(
            data,
            model,
            strategies,
            new Scheduler(new OrToolsSolver()),
            fits ?? new FitCache(),
            neighbours
        ).Run(dates, new Work());
        var (elapsed, cpu) = (Stopwatch.GetElapsedTime(started), Environment.CpuUsage.TotalTime - cpuBefore);
        return new BacktestRun(strategies, days, BacktestSummary.Of(days, strategies), elapsed, cpu);
    }

    public static string Describe(Strategy strategy)
    {
        var battery = strategy.Battery.Settings;
        return $"{battery.CapacityMwh} MWh from {battery.InitialCharge:0%}, efficiency "
            + $"{battery.DischargeEfficiency}, cost {battery.CostPerMwh}, "
            + $"{battery.MaxCycles} cycles, {strategy.Settlement}, {strategy.Resolution}";
    }

    public void Print(string title)
    {
        var forecast = Summary.Forecast;
        Console.WriteLine(
            $"{title}: {Summary.Days} days, {Summary.SkippedDays.Count} skipped, {Elapsed.TotalSeconds:0.0} s "
                + $"({Cpu.TotalSeconds:0.0} s of CPU)"
        );
        Console.WriteLine(
            $"  Pinball {forecast.Pinball:0.0000}, below q05 {forecast.BelowQ05:0.00%}, above q95 "
                + $"{forecast.AboveQ95:0.00%}, "
                + $"{forecast.Fallbacks} fallbacks in {forecast.Forecasts} forecasts"
        );
        foreach (var (strategy, result) in Strategies.Zip(Summary.Strategies))
        {
            Console.WriteLine(
                $"  {Describe(strategy)}, "
                    + (strategy.IsGated ? $"{strategy.Confidence:0%} {strategy.Gate} gate" : "no gate")
            );
            Console.WriteLine(
                $"    Total {result.TotalPayoff:0.00} (expected {result.ExpectedPayoff:0}, "
                    + $"perfect {result.PerfectForesightPayoff:0.00}, naive {result.NaivePayoff:0}); "
                    + $"a traded day {result.MeanPayoffPerTradedDay:0.00} ± {result.StandardErrorPerTradedDay:0.00}; "
                    + $"{result.LossDays} loss days, {result.TotalLoss:0.0}"
            );
            Console.WriteLine(
                $"    {result.Trades} trades on {result.TradedDays} days: "
                    + $"{Statistics.Per(result.LosingTrades, result.Trades):0.0%} lose "
                    + $"({result.LosingEnergyMwh.Per(result.EnergyMwh):0.0%} by energy), "
                    + $"{Statistics.Per(result.QuantileBreaches, result.Trades):0.0%} below their quantile; "
                    + $"days below theirs {result.DayBreaches.Rate:0.0%} (Kupiec p "
                    + $"{result.DayBreaches.Kupiec?.PValue:0.000})"
            );
        }
    }
}
