using System.Diagnostics;
using MathNet.Numerics.Statistics;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Ensemble;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Infrastructure.Solver;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Scheduling;

/// <summary>Times the forecast and the schedule together, once the day's model is fitted.</summary>
internal sealed class ScheduleSpeedBenchmark : IBenchmark
{
    private static readonly Strategy TwoHours = BacktestRun.CashStrategy(
        resolution: Resolution.QuarterHour,
        capacityMwh: 2
    );

    /// <summary>The slow cases run on every fifth day.</summary>
    private static readonly (string Name, int EveryDays, Strategy Strategy)[] Cases =
    [
        ("2 MWh at 1 MW", 1, TwoHours),
        ("no gate", 1, TwoHours with { Confidence = 0 }),
        (
            "half full",
            1,
            TwoHours with
            {
                Battery = TwoHours.Battery.With(battery => battery with { InitialCharge = 0.5 }),
            }
        ),
        ("no gate, shortfall limit 0", 1, TwoHours with { Confidence = 0, MaxExpectedShortfall = 0 }),
        ("lots of 0.1 MW", 1, TwoHours with { LotMw = 0.1 }),
        ("lots, no gate", 1, TwoHours with { LotMw = 0.1, Confidence = 0 }),
        (
            "lots, 100 MWh at 50 MW",
            5,
            TwoHours with
            {
                LotMw = 0.1,
                Battery = new(
                    new()
                    {
                        CapacityMwh = 100,
                        ChargePowerMw = 50,
                        DischargePowerMw = 50,
                        ChargeEfficiency = 0.94,
                        DischargeEfficiency = 0.95,
                    }
                ),
            }
        ),
    ];

    public string Name => "schedule-speed";

    public string Description => "Quarter-hour schedules for a 2-hour battery, with the ensemble already fitted";

    public Task RunAsync(string[] arguments)
    {
        var (model, fits, scheduler, work) = (
            new EnsembleModel(),
            new FitCache(),
            new Scheduler(new OrToolsSolver()),
            new Work()
        );
        var runs = new List<(string Case, double Milliseconds, bool IsProven)>();
        foreach (var (day, date) in BacktestRun.QuarterHourWindow.Index())
        {
            var inputs = ForecastInputs.Newest(RealData.WithQuarterHours, date, Resolution.QuarterHour);
            model.Prepare(inputs, fits, work);
            foreach (var (name, _, strategy) in Cases.Where(one => day % one.EveryDays == 0))
            {
                var started = Stopwatch.GetTimestamp();
                var schedule = scheduler.Plan(model.Forecast(inputs, fits, work), strategy, work);
                runs.Add((name, Stopwatch.GetElapsedTime(started).TotalMilliseconds, schedule.IsProvenOptimal));
            }
        }

        foreach (var group in runs.GroupBy(run => run.Case))
        {
            var times = group.Select(run => run.Milliseconds).ToArray();
            Console.WriteLine(
                $"{group.Key,-28} median {times.Median(),5:0} ms, 95th percentile {times.Percentile(95),5:0} "
                    + $"ms, slowest {times.Max(),5:0} ms; "
                    + $"{group.Count(run => run.IsProven)} of {times.Length} days proven optimal"
            );
        }

        return Task.CompletedTask;
    }
}
