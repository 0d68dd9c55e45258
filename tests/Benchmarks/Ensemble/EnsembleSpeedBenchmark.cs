using System.Diagnostics;
using NodaTime;
using SpreadDesk.Benchmarks.Scheduling;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Ensemble;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Infrastructure.Solver;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Ensemble;

internal sealed class EnsembleSpeedBenchmark : IBenchmark
{
    /// <summary>The model learns from 2020 on, so this day has six years behind it.</summary>
    private static readonly LocalDate Day = new(2026, 1, 15);

    public string Name => "ensemble-speed";

    public string Description => "How long the ensemble model takes on six years of history";

    public Task RunAsync(string[] arguments)
    {
        var (data, store, next) = (RealData.WithQuarterHours, new MemoryFitStore(), Day.PlusDays(1));
        var fits = new FitCache(store);
        Time("First schedule", () => Plan(data, Day, fits));
        Time("The next day's", () => Plan(data, next, fits));
        var revised = data.Revised(Series.Wind, new DateInterval(next, next), point => point.Value * 1.1);
        Time("After a revised forecast", () => Plan(revised, next, fits));
        Time("After a restart", () => Plan(data, next, new FitCache(store)));
        Console.WriteLine($"Stored: {store.Bytes >> 10} kB");

        var quarters = new EnsembleModel().Forecast(
            ForecastInputs.Newest(data, next, Resolution.QuarterHour),
            fits,
            new Work()
        );
        var terms = new Strategy().Terms;
        Time("The quantile of all 9,120 quarter-hour trades", () =>
            Array.ForEach(SlotPair.All(quarters.Slots.Count), pair =>
            {
                quarters.Payoff(pair.Earlier, pair.Later, terms).Quantile(0.05);
                quarters.Payoff(pair.Later, pair.Earlier, terms).Quantile(0.05);
            })
        );

        var year = new DateInterval(Day.PlusYears(-1), Day.PlusDays(-1));
        Time("A one-year backtest from cold", () => BacktestRun.Of(data, new EnsembleModel(), year, [new Strategy()]));
        return Task.CompletedTask;
    }

    private static void Plan(MarketData data, LocalDate date, FitCache fits)
    {
        var forecast = new EnsembleModel().Forecast(
            ForecastInputs.Newest(data, date, Resolution.Hour),
            fits,
            new Work()
        );
        new Scheduler(new OrToolsSolver()).Plan(forecast, new Strategy(), new Work());
    }

    private static void Time(string what, Action action)
    {
        var (started, cpuBefore) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
        action();
        var (elapsed, cpu) = (Stopwatch.GetElapsedTime(started), Environment.CpuUsage.TotalTime - cpuBefore);
        Console.WriteLine($"{what}: {elapsed.TotalMilliseconds:0} ms ({cpu.TotalMilliseconds:0} ms of CPU)");
    }
}
