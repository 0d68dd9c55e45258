using System.Diagnostics;
using NodaTime;
using SpreadDesk.Benchmarks.Scheduling;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Distributions.Families;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Paper;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Infrastructure.Solver;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Paper;

internal sealed class ModelBenchmark : IBenchmark
{
    private static readonly LocalDate Day = BacktestRun.PaperWindow.Start;

    public string Name => "paper-speed";

    public string Description =>
        "Schedules from cold, after a revised forecast and on the next day; then 276 plain ST5 fits. [FAMILY...]";

    public Task RunAsync(string[] arguments)
    {
        var settings = arguments.Length > 0 ? new PaperSettings { Families = arguments } : new PaperSettings();
        var (data, model, fits, scheduler) = (
            RealData.PaperYears,
            new PaperModel(settings),
            new FitCache(),
            new Scheduler(new OrToolsSolver())
        );
        IDayForecast Schedule(MarketData from, LocalDate day)
        {
            var forecast = model.Forecast(ForecastInputs.Newest(from, day, Resolution.Hour), fits, new Work());
            scheduler.Plan(forecast, new Strategy(), new Work());
            return forecast;
        }

        Console.WriteLine($"{string.Join(", ", settings.Families)} on {Day.Iso()}, in cash:");
        var first = Time("First schedule, with selection", () => Schedule(data, Day));
        foreach (var factor in new[] { 0.9, 1.1, 1.2 })
        {
            var revised = data.Revised(Series.Wind, new DateInterval(Day, Day), point => point.Value * factor);
            Time("After a revised forecast", () => Schedule(revised, Day));
        }

        var next = Time("The next day, with its refit", () => Schedule(data, Day.PlusDays(1)));
        var chosen = SlotPair
            .All(next.Slots.Count)
            .CountBy(pair => next.Spread(pair).Family)
            .OrderByDescending(count => count.Value);
        Console.WriteLine($"  Chosen: {string.Join(", ", chosen.Select(count => $"{count.Key} {count.Value}"))}");
        Console.WriteLine(
            $"  Warnings: {string.Join(' ', first.Warnings.Union(next.Warnings).DefaultIfEmpty("none"))}"
        );

        var past = ForecastInputs.Newest(data, Day, Resolution.Hour).Past(settings.WindowDays);
        var history = new Window(past, [Series.Load, Series.Wind, Series.Solar]).OnClock();
        var converged = Time($"276 ST5 fits from cold, every driver, {history.Rows} days", () =>
            FitAll(history, new SkewT5(Tails.Bounded))
        );
        Console.WriteLine($"  {converged} of them converged");
        return Task.CompletedTask;
    }

    private static int FitAll(ClockHistory history, Family family)
    {
        var converged = new bool[ClockHistory.Pairs.Length];
        new Work().For(converged.Length, history.NewSpreadDesign, (spread, design) =>
        {
            history.LoadSpread(ClockHistory.Pairs[spread], design);
            converged[spread] = ReferenceValues.FitInFull(family, design).Fit.Converged;
        });
        return converged.Count(done => done);
    }

    private static T Time<T>(string title, Func<T> run)
    {
        var (watch, cpuBefore) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
        var result = run();
        var cpu = Environment.CpuUsage.TotalTime - cpuBefore;
        Console.WriteLine($"  {title}: {watch.Elapsed.TotalSeconds:0.000} s ({cpu.TotalSeconds:0.000} s of CPU)");
        return result;
    }
}
