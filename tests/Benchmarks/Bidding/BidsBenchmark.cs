using NodaTime;
using SpreadDesk.Benchmarks.Scheduling;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Forecasting.Ensemble;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Bidding;

/// <summary>Backtests every order type, with and without lots, on the hours and quarter-hours of three zones.</summary>
internal sealed class BidsBenchmark : IBenchmark
{
    private static readonly string[] Zones = ["DE-LU", "FR", "FI"];

    public string Name => "bids";

    public string Description => "What each order type earns in six markets [ZONE...] [hours|quarters] [tuning]";

    public Task RunAsync(string[] arguments)
    {
        var isTuning = arguments.Contains("tuning");
        var zones = Zones.Any(arguments.Contains) ? Zones.Where(arguments.Contains).ToArray() : Zones;
        Console.WriteLine("2 MWh and 1 MW, efficiency 0.9, cost 5, two cycles. Shares are of perfect foresight.");
        Console.WriteLine(
            "| Market | Lot | Orders | Share | Expected | Loss days | Below quantile | Random block | 5% rejected "
                + "| Imbalance days | Imbalance MWh |"
        );
        foreach (var zone in arguments.Contains("quarters") ? [] : zones)
        {
            var dates = isTuning ? ZoneData.HourlyTuningWindow : ZoneData.HourlyWindow;
            Print($"{zone} hours", ZoneData.Hourly(zone), dates, Resolution.Hour);
        }

        foreach (var zone in arguments.Contains("hours") ? [] : zones)
        {
            var dates = isTuning ? ZoneData.QuarterHourTuningWindow : ZoneData.QuarterHourWindow;
            Print($"{zone} quarter-hours", ZoneData.PricesOnly(zone), dates, Resolution.QuarterHour);
        }

        return Task.CompletedTask;
    }

    private static void Print(string market, MarketData data, DateInterval dates, Resolution resolution)
    {
        Strategy[] strategies =
        [
            .. from lotMw in (double?[])[null, BidOptions.DefaultLotMw]
            from orderType in BidOptions.OrderTypes
            where lotMw is not null || orderType != BidOptions.Best
            select BacktestRun.CashStrategy(resolution: resolution, capacityMwh: 2) with
            {
                LotMw = lotMw,
                Bidding = new BidOptions(orderType),
            },
        ];
        var run = BacktestRun.Of(data, new EnsembleModel(), dates, strategies);
        foreach (var (strategy, result) in strategies.Zip(run.Summary.Strategies))
        {
            Console.WriteLine(
                $"| {market} | {strategy.LotMw} | {strategy.Bidding?.OrderType} | {Share(result.TotalPayoff)} "
                    + $"| {Share(result.ExpectedPayoff)} | {result.LossDays} | {result.DayBreaches.Rate:0.0%} "
                    + $"| {Share(result.Bids?.RandomBlockPayoff)} | {Share(result.Bids?.RejectionPayoff)} "
                    + $"| {result.Bids?.RejectionImbalanceDays} | {result.Bids?.RejectionImbalanceMwh:0} |"
            );

            string Share(double? payoff) => $"{100 * payoff?.Per(result.PerfectForesightPayoff):0.00}";
        }

        Console.WriteLine($"{run.Summary.Days} days, {run.Cpu.TotalSeconds:0} s of CPU");
    }
}
