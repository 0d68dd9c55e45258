using System.Diagnostics;
using System.Globalization;
using MathNet.Numerics.Statistics;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Ensemble;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Scheduling.Limits;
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

    private static readonly Strategy DayGate = TwoHours with { Gate = Gate.Day };

    private static readonly BatterySettings Large = new()
    {
        CapacityMwh = 100,
        ChargePowerMw = 50,
        DischargePowerMw = 50,
        ChargeEfficiency = 0.94,
        DischargeEfficiency = 0.95,
    };

    private static readonly (string Name, Strategy Strategy)[] Cases =
    [
        ("trade gate", TwoHours),
        ("day gate", DayGate),
        ("no gate", TwoHours with { Confidence = 0 }),
        ("no gate, shortfall limit 0", TwoHours with { Confidence = 0, MaxExpectedShortfall = 0 }),
        ("lots", TwoHours with { LotMw = 0.1 }),
        ("lots, day gate", DayGate with { LotMw = 0.1 }),
        ("lots, every limit", WithEveryLimit(TwoHours, TwoHours.Battery.Settings)),
        ("lots, every limit, day gate", WithEveryLimit(DayGate, TwoHours.Battery.Settings)),
        ("lots, every limit, no gate", WithEveryLimit(TwoHours with { Confidence = 0 }, TwoHours.Battery.Settings)),
        ("lots, 100 MWh", TwoHours with { LotMw = 0.1, Battery = new(Large) }),
        ("lots, 100 MWh, every limit", WithEveryLimit(TwoHours, Large)),
    ];

    public string Name => "schedule-speed";

    public string Description =>
        "Quarter-hour schedules for a 2-hour battery, with their costs and the ensemble already fitted. "
        + "Give a number n for every n-th day only";

    public Task RunAsync(string[] arguments)
    {
        var (model, fits, work) = (new EnsembleModel(), new FitCache(), new Work());
        var scheduler = new Scheduler(new OrToolsSolver());
        var every = arguments is [var step] ? int.Parse(step, CultureInfo.InvariantCulture) : 1;
        var runs = new List<(string Case, double Milliseconds, double CpuMilliseconds, bool IsProven)>();
        foreach (var days in BacktestRun.QuarterHourWindow.Chunk(every))
        {
            var inputs = ForecastInputs.Newest(RealData.WithQuarterHours, days[0], Resolution.QuarterHour);
            model.Prepare(inputs, fits, work);
            foreach (var (name, strategy) in Cases)
            {
                var (started, cpu) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
                var schedule = scheduler.PlanWithCosts(model.Forecast(inputs, fits, work), strategy, work);
                var (elapsed, used) = (Stopwatch.GetElapsedTime(started), Environment.CpuUsage.TotalTime - cpu);
                runs.Add((name, elapsed.TotalMilliseconds, used.TotalMilliseconds, schedule.IsProvenOptimal));
            }
        }

        Console.WriteLine("| Case | Median | 95th percentile | Slowest | CPU, 95th percentile | Proven optimal |");
        foreach (var group in runs.GroupBy(run => run.Case))
        {
            var times = group.Select(run => run.Milliseconds).ToArray();
            Console.WriteLine(
                $"| {group.Key} | {times.Median():0} ms | {times.Percentile(95):0} ms | {times.Max():0} ms "
                    + $"| {group.Select(run => run.CpuMilliseconds).Percentile(95):0} ms "
                    + $"| {group.Count(run => run.IsProven)} of {times.Length} |"
            );
        }

        using var process = Process.GetCurrentProcess();
        Console.WriteLine($"Peak memory, the model's fit included: {process.PeakWorkingSet64 / 1e6:0} MB");
        return Task.CompletedTask;
    }

    private static Strategy WithEveryLimit(Strategy strategy, BatterySettings battery)
    {
        var power = battery.ChargePowerMw;
        var settings = battery with
        {
            MinCharge = 0.05,
            InitialCharge = 0.3,
            FinalCharge = 0.5,
            BuyFeePerMwh = 3,
            SellFeePerMwh = 0.5,
            SelfDischargePerHour = 0.0005,
            Unavailable = [Hours(10, 11)],
            Limits = [new OperatingLimit(Hours(11, 15), MaxBuyMw: 0.6 * power), new(Hours(16, 17), MinCharge: 0.8)],
            Reserves = [new Reserve(Hours(8, 10), UpMw: 0.4 * power, DownMw: 0.3 * power, Minutes: 30)],
        };
        return strategy with { Battery = new(settings), LotMw = 0.1, CyclePrice = 5 * battery.CapacityMwh };

        static TimeRange Hours(int from, int to) => new TimeRange.Daily(new LocalTime(from, 0), new LocalTime(to, 0));
    }
}
