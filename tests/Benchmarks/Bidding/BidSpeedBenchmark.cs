using System.Diagnostics;
using MathNet.Numerics.Statistics;
using NodaTime;
using SpreadDesk.Benchmarks.Scheduling;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Ensemble;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Infrastructure.Solver;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Bidding;

/// <summary>
/// Times the forecast and the best bid together, once the day's model is fitted, and then a backtest.
/// </summary>
internal sealed class BidSpeedBenchmark : IBenchmark
{
    private const int EveryDays = 3;

    private static readonly BidOptions Best = new();

    private static readonly Strategy Small = BacktestRun.CashStrategy(
        resolution: Resolution.QuarterHour,
        capacityMwh: 2
    ) with
    {
        LotMw = BidOptions.DefaultLotMw,
        Bidding = Best,
    };

    private static readonly (string Name, Strategy Strategy)[] Cases =
    [
        ("2 MWh at 1 MW", Small),
        ("200 MWh at 100 MW", Sized(200, 100, initialCharge: 0)),
        ("200 MWh at 25 MW, half full", Sized(200, 25, initialCharge: 0.5)),
        ("2 MWh, shortfall limit 0", Small with { MaxExpectedShortfall = 0 }),
    ];

    /// <summary>All the days with quarter-hour prices and two weeks of them to learn from.</summary>
    private static readonly DateInterval Dates = new(
        ZoneData.QuarterHourTuningWindow.Start,
        ZoneData.QuarterHourWindow.End
    );

    public string Name => "bid-speed";

    public string Description => "Quarter-hour bids of the best order type, and a backtest of them [live|backtest]";

    public Task RunAsync(string[] arguments)
    {
        var data = ZoneData.PricesOnly("DE-LU");
        if (!arguments.Contains("backtest"))
        {
            TimeLiveBids(data);
        }

        if (!arguments.Contains("live"))
        {
            var run = BacktestRun.Of(data, new EnsembleModel(), Dates, [Small]);
            var years = run.Summary.Days / 365.0;
            Console.WriteLine(
                $"A backtest of {run.Summary.Days} days, the model's fit included: {run.Elapsed.TotalSeconds:0} s. "
                    + $"For a year, {run.Elapsed.TotalSeconds / years:0} s ({run.Cpu.TotalSeconds / years:0} s of CPU)"
            );
        }

        return Task.CompletedTask;
    }

    private static void TimeLiveBids(MarketData data)
    {
        var (model, fits, work) = (new EnsembleModel(), new FitCache(), new Work());
        var bidder = new Bidder(new Scheduler(new OrToolsSolver()));
        var runs = new List<(string Case, double Elapsed, double Cpu)>();
        foreach (var date in Dates.Chunk(EveryDays).Select(days => days[0]))
        {
            var inputs = ForecastInputs.Newest(data, date, Resolution.QuarterHour);
            model.Prepare(inputs, fits, work);
            foreach (var (name, strategy) in Cases)
            {
                var (started, cpuBefore) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
                bidder.Bid(model.Forecast(inputs, fits, work), strategy, Best, work);
                var cpu = Environment.CpuUsage.TotalTime - cpuBefore;
                runs.Add((name, Stopwatch.GetElapsedTime(started).TotalMilliseconds, cpu.TotalMilliseconds));
            }
        }

        foreach (var group in runs.GroupBy(run => run.Case))
        {
            Console.WriteLine(
                $"{group.Key,-28} {Describe([.. group.Select(run => run.Elapsed)])}; "
                    + $"CPU {Describe([.. group.Select(run => run.Cpu)])}; {group.Count()} days"
            );
        }

        static string Describe(double[] times) =>
            $"median {times.Median():0} ms, 95th percentile {times.Percentile(95):0} ms, slowest {times.Max():0} ms";
    }

    private static Strategy Sized(double capacityMwh, double powerMw, double initialCharge) =>
        Small with
        {
            Battery = Small.Battery.With(battery =>
                battery with
                {
                    CapacityMwh = capacityMwh,
                    ChargePowerMw = powerMw,
                    DischargePowerMw = powerMw,
                    ChargeEfficiency = 0.94,
                    DischargeEfficiency = 0.95,
                    InitialCharge = initialCharge,
                }
            ),
        };
}
