using SpreadDesk.Benchmarks.Scheduling;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Forecasting.Ensemble;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Warranty;

/// <summary>Sets a budget of 365 cycles a year beside a cap of one cycle a day, in every hourly zone.</summary>
internal sealed class CyclesBenchmark : IBenchmark
{
    private static readonly string[] Zones = ["DE-LU", "FR", "NL", "PL", "HU", "AT", "FI", "EE"];

    public string Name => "cycles";

    public string Description => "What a yearly budget of cycles earns over one a day [ZONE...] [bids] [tuning]";

    public Task RunAsync(string[] arguments)
    {
        var dates = arguments.Contains("tuning") ? ZoneData.HourlyTuningWindow : ZoneData.HourlyWindow;
        var schedule = BacktestRun.CashStrategy(confidence: 0, capacityMwh: 2);
        (string Name, Strategy Strategy)[] cases = arguments.Contains("bids")
            ? [("best bid", schedule with { LotMw = 0.1, Bidding = new(BidOptions.Best), CarriesCharge = true })]
            : [("no gate", schedule), ("95% gate", schedule with { Confidence = Strategy.DefaultConfidence })];
        Strategy[] strategies =
        [
            .. cases.SelectMany(one =>
                (Strategy[])
                    [
                        With(one.Strategy, battery => battery with { MaxCycles = 1 }),
                        With(one.Strategy, battery => battery with { CyclesPerYear = 365 }),
                    ]
            ),
        ];
        Console.WriteLine($"2 MWh and 1 MW, efficiency 0.9, cost 5, {dates}.");
        Console.WriteLine("| Zone | Strategy | One a day | 365 a year | Gain | Cycles | Allowed | Mean price | CPU |");
        var totals = new (double Daily, double Yearly)[cases.Length];
        foreach (var zone in Zones.Any(arguments.Contains) ? Zones.Where(arguments.Contains) : Zones)
        {
            var run = BacktestRun.Of(ZoneData.Hourly(zone), new EnsembleModel(), dates, strategies);
            foreach (var (index, pair) in run.Summary.Strategies.Chunk(2).Index())
            {
                var (daily, yearly) = (pair[0].TotalPayoff, pair[1]);
                totals[index] = (totals[index].Daily + daily, totals[index].Yearly + yearly.TotalPayoff);
                Console.WriteLine(
                    $"| {zone} | {cases[index].Name} | {daily:0} | {yearly.TotalPayoff:0} "
                        + $"| {(yearly.TotalPayoff / daily) - 1:0.0%} | {yearly.Cycles:0.0} "
                        + $"| {yearly.CyclesAllowed:0.0} | {yearly.MeanCyclePrice:0} | {run.Cpu.TotalSeconds:0} s |"
                );
            }
        }

        foreach (var (one, (daily, yearly)) in cases.Zip(totals))
        {
            Console.WriteLine($"| All | {one.Name} | {daily:0} | {yearly:0} | {(yearly / daily) - 1:0.0%} |");
        }

        return Task.CompletedTask;
    }

    private static Strategy With(Strategy strategy, Func<BatterySettings, BatterySettings> change) =>
        strategy with
        {
            Battery = strategy.Battery.With(change),
        };
}
