using NodaTime;
using SpreadDesk.Benchmarks.Scheduling;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Ensemble;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Infrastructure.Solver;
using SpreadDesk.Support;
using static SpreadDesk.Benchmarks.Scheduling.BacktestRun;

namespace SpreadDesk.Benchmarks.Ensemble;

/// <summary>The default model in ten markets, each from its own data alone, with 2 MWh at 1 MW.</summary>
internal sealed class ZonesBenchmark : IBenchmark
{
    private const string Tuning = "tuning";
    private const string Cases = "cases";

    private static readonly Zone[] Zones =
    [
        new("DE-LU", Resolution.Hour, 4.19),
        new("FR", Resolution.Hour, 4.28),
        new("NL", Resolution.Hour, 5.80),
        new("PL", Resolution.Hour, 5.50),
        new("HU", Resolution.Hour, 9.61),
        new("FI", Resolution.Hour, 6.89),
        new("DE-LU", Resolution.QuarterHour, 8.00),
        new("FR", Resolution.QuarterHour, 7.48),
        new("NL", Resolution.QuarterHour, 8.15),
        new("FI", Resolution.QuarterHour, 6.90),
    ];

    public string Name => "zones";

    public string Description =>
        $"The ensemble in ten markets, and some hard German cases: all, or any of FR, FI-15, ..., {Cases}. "
        + $"Add '{Tuning}' for the earlier days on which constants are chosen";

    public Task RunAsync(string[] arguments)
    {
        var (isTuning, names) = (arguments.Contains(Tuning), arguments.Where(name => name != Tuning).ToArray());
        var zones = names.Length == 0 ? Zones : [.. names.Where(name => name != Cases).Select(Find)];
        if (zones.Length > 0)
        {
            PrintTable(zones, isTuning);
        }

        if (names.Contains(Cases) || arguments.Length == 0)
        {
            PrintCases();
        }

        return Task.CompletedTask;
    }

    private static Zone Find(string name) =>
        Array.Find(Zones, zone => zone.Name == name)
        ?? throw new ArgumentException($"'{name}' is none of {string.Join(", ", Zones.Select(zone => zone.Name))}.");

    private static Strategy[] Gates(Resolution resolution) =>
        [
            CashStrategy(0, resolution, capacityMwh: 2),
            CashStrategy(0.95, resolution, capacityMwh: 2),
            CashStrategy(0.95, resolution, capacityMwh: 2) with
            {
                Gate = Gate.Day,
            },
        ];

    private static string Breaches(StrategySummary result) => $"{result.DayBreaches.Rate:0.0%} of {result.TradedDays}";

    private static void PrintTable(Zone[] zones, bool isTuning)
    {
        Console.WriteLine("Payoffs are in percent of perfect foresight.");
        Console.WriteLine(
            "| Market | Pinball (against 0.1.0) | Variogram | MAE | No gate | Trade gate | Day gate | Naive "
                + "| Days below their quantile: no gate | Trade gate | Day gate | CPU |"
        );
        Console.WriteLine($"{string.Concat(Enumerable.Repeat("|---", 12))}|");
        List<(Zone Zone, BacktestSummary Summary)> rows = [];
        foreach (var zone in zones)
        {
            var run = BacktestRun.Of(zone.Data, new EnsembleModel(), zone.Window(isTuning), Gates(zone.Resolution));
            var (scores, results) = (run.Summary.Forecast, run.Summary.Strategies);
            var payoffs = results.Select(result => result.TotalPayoff).Append(results[0].NaivePayoff);
            string[] cells =
            [
                zone.Name,
                $"{scores.Pinball:0.000}"
                    + (isTuning ? "" : $" ({(scores.Pinball / zone.ReleasedPinball) - 1:+0.0%;-0.0%})"),
                $"{scores.Variogram:0.00}",
                $"{scores.Mae:0.0}",
                .. payoffs.Select(payoff => $"{100 * payoff / results[0].PerfectForesightPayoff:0.0}"),
                .. results.Select(Breaches),
                $"{run.Cpu.TotalSeconds:0} s",
            ];
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
            rows.Add((zone, run.Summary));
        }

        PrintDayGate([.. rows.Select(row => row.Summary.Strategies)]);
        if (!isTuning)
        {
            var changes = rows.ConvertAll(row => row.Summary.Forecast.Pinball / row.Zone.ReleasedPinball - 1);
            Console.WriteLine(
                $"Pinball against 0.1.0: {changes.Average():+0.00%;-0.00%;0%} on average, and "
                    + $"{changes.Max():+0.0%;-0.0%} at worst"
            );
        }
    }

    /// <param name="markets">Each with the results of <see cref="Gates"/>.</param>
    private static void PrintDayGate(IReadOnlyList<StrategySummary>[] markets)
    {
        var gated = Array.ConvertAll(markets, results => results[2]);
        var (breaches, days) = (gated.Sum(one => one.DayBreaches.Breaches), gated.Sum(one => one.TradedDays));
        Console.WriteLine(
            $"Days below their quantile, day gate: {Statistics.Per(breaches, days):0.0%} of {days} pooled, and "
                + $"{gated.Max(one => one.DayBreaches.Rate):0.0%} at worst"
        );
        Console.WriteLine(
            $"The day gate earns more than the trade gate in "
                + $"{markets.Count(results => results[2].TotalPayoff > results[1].TotalPayoff)} of {markets.Length}, "
                + $"and more than the naive rule in {gated.Count(one => one.TotalPayoff > one.NaivePayoff)}"
        );
    }

    private static void PrintCases()
    {
        var (model, fits, data) = (new EnsembleModel(), new FitCache(), RealData.WithQuarterHours);
        BacktestRun
            .Of(RealData.PaperYears, model, PaperWindow, [PaperStrategy(), PaperStrategy(cost: 10, cycles: 1)])
            .Print("The paper's window");

        var (christmasEve, inLots) = (new LocalDate(2024, 12, 24), CashStrategy(capacityMwh: 2) with { LotMw = 1 });
        PrintDay("2 MWh in lots of 1 MW", christmasEve, inLots);
        BacktestRun
            .Of(data, model, new DateInterval(christmasEve, new LocalDate(2025, 3, 20)), [inLots], fits)
            .Print("The rest of that winter in such lots");
        PrintDay("Confidence 0.999", new LocalDate(2025, 3, 31), CashStrategy(0.999));
        BacktestRun
            .Of(data, model, QuarterHourWindow, Gates(Resolution.QuarterHour), fits)
            .Print("The first winter of quarter-hours");

        void PrintDay(string title, LocalDate date, Strategy strategy)
        {
            var forecast = model.Forecast(ForecastInputs.AtGateClosure(data, date, Resolution.Hour), fits, new Work());
            var schedule = new Scheduler(new OrToolsSolver()).Plan(forecast, strategy, new Work());
            var payoff = schedule.Settle(data.Day(date).Price.Hours.ToArray()).Total;
            Console.WriteLine($"{title}, {date.Iso()}: paid {payoff:0.00}. {schedule.NoTradeReason}");
            foreach (
                var (part, risk) in schedule
                    .Trades.Select(trade => ("A trade", trade.Risk))
                    .Append(("The day", schedule.Risk))
            )
            {
                Console.WriteLine(
                    $"  {part}: loses with probability {risk.LossProbability:0.0%}, "
                        + $"shortfall {risk.ExpectedShortfall:0.00}"
                );
            }

            Console.WriteLine($"  {string.Join(' ', schedule.Warnings)}");
        }
    }

    /// <param name="ReleasedPinball">Of version 0.1.0, on the scored window.</param>
    private sealed record Zone(string Id, Resolution Resolution, double ReleasedPinball)
    {
        public string Name => Resolution == Resolution.Hour ? Id : $"{Id}-15";

        public MarketData Data => Resolution == Resolution.Hour ? ZoneData.Hourly(Id) : ZoneData.PricesOnly(Id);

        public DateInterval Window(bool isTuning) =>
            (Resolution, isTuning) switch
            {
                (Resolution.Hour, true) => ZoneData.HourlyTuningWindow,
                (Resolution.Hour, false) => ZoneData.HourlyWindow,
                (_, true) => ZoneData.QuarterHourTuningWindow,
                (_, false) => ZoneData.QuarterHourWindow,
            };
    }
}
