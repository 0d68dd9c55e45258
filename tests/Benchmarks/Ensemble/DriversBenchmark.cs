using MathNet.Numerics.Distributions;
using NodaTime;
using SpreadDesk.Benchmarks.Scheduling;
using SpreadDesk.Benchmarks.Service;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Ensemble;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;

namespace SpreadDesk.Benchmarks.Ensemble;

/// <summary>
/// What weather, neighbours and custom series add to the ensemble, each against the same run without.
/// </summary>
internal sealed class DriversBenchmark : IBenchmark
{
    private const string WeatherFile = "de-weather-2022-2025.csv";

    private static readonly string[] Zones = ["NL", "HU", "FR", "AT", "DE-LU", "PL", "FI", "EE"];
    private static readonly string[] Parts = ["weather", "zones", "speed"];

    public string Name => "drivers";

    public string Description =>
        $"Weather, neighbours and custom series: all, or any of {string.Join(", ", Parts)}, or zones by id";

    public async Task RunAsync(string[] arguments)
    {
        var parts = arguments.Length > 0 ? arguments : Parts;
        if (parts.Contains("weather"))
        {
            PrintWeather();
        }

        foreach (var zone in Zones.Where(zone => parts.Contains("zones") || parts.Contains(zone)))
        {
            PrintZone(zone);
        }

        if (parts.Contains("speed"))
        {
            await PrintSpeedAsync();
        }
    }

    private static void PrintWeather()
    {
        var weather = RealData.Read(WeatherFile).ToArray();
        var all = RealData.RecentYears.With(weather, RealData.LoadedAt);
        Console.WriteLine("DE-LU, 2024-01-01 to 2025-09-30, 1 MWh, no gate. The weather is hindsight.");
        Print("Neither wind and solar nor weather", all, "wind", "solar", "weather");
        Print("Wind and solar estimated from weather", all, "wind", "solar");
        Print("Load estimated too", all, "load", "wind", "solar");
        Print(
            "Weather, and no history of wind and solar",
            Only(series => series != Series.Wind && series != Series.Solar),
            []
        );
        Print("The grid operators' wind and solar", all, "weather");
        Print("Those and weather", all, []);

        MarketData Only(Func<Series, bool> isKept) =>
            new MarketData(RealData.Germany).With(
                [.. RealData.Read("de-lu-2019-2025.csv").Where(values => isKept(values.Series)), .. weather],
                RealData.LoadedAt
            );

        static void Print(string label, MarketData data, params string[] without)
        {
            var run = BacktestRun
                .Of(data, Model(without), BacktestRun.RecentWindow, [BacktestRun.CashStrategy(0)])
                .Summary;
            Console.WriteLine($"  {label,-44}{Describe(run)}, payoff {run.Strategies[0].TotalPayoff:0}");
        }
    }

    private static void PrintZone(string zone)
    {
        var data = ZoneData.Hourly(zone);
        string[] real = [.. data.Market.Neighbours.Intersect(Zones)];
        var alone = Score(data, []);
        Console.WriteLine($"{zone}, 2024");
        Console.WriteLine($"  {"Alone",-44}{Describe(alone)}");
        Print($"With {string.Join(", ", real)}", Score(data, real));
        if (zone == "HU")
        {
            // Of Hungary's neighbours the data has Austria alone, which Germany prices.
            Print("With AT, DE-LU", Score(data, ["AT", "DE-LU"]));
        }

        Print("With a custom series of noise", Score(WithCustom(data, (_, noise) => noise, persistence: 0), []));
        if (zone == "NL")
        {
            Print("With a slowly wandering one", Score(WithCustom(data, (_, noise) => noise, persistence: 0.99), []));
            Print(
                "With the price ± 20, as a vendor's forecast",
                Score(WithCustom(data, (price, noise) => price + (20 * noise), persistence: 0.8), [])
            );
        }

        void Print(string label, BacktestSummary run) =>
            Console.WriteLine(
                $"  {label,-44}{Describe(run)}, {(run.Forecast.Pinball / alone.Forecast.Pinball) - 1:+0.0%;-0.0%;0.0%}"
            );
    }

    private static async Task PrintSpeedAsync()
    {
        (string Market, string File)[] own = [("DE-LU", "de-lu-2019-2025.csv")];
        (string Market, string File)[] all =
        [
            .. own,
            ("DE-LU", WeatherFile),
            .. Zones
                .Intersect(ZoneData.Market("DE-LU").Neighbours)
                .Select(zone => (zone, $"zones/{zone.ToLowerInvariant()}-2022-2024.csv")),
        ];
        const string Date = "2024-12-18";
        Console.WriteLine($"The first schedule for DE-LU on {Date}, over HTTP");
        await FirstSchedule.CompareAsync(
            new FirstSchedule("Its own series", own, Date),
            new FirstSchedule("With four neighbours and 15 weather series", all, Date)
        );
    }

    private static RestrictedModel Model(string[] without) =>
        new(new EnsembleModel(), ExcludedInputs.Parse("without", without));

    private static BacktestSummary Score(MarketData data, string[] neighbours) =>
        BacktestRun
            .Of(
                data,
                new EnsembleModel(),
                ZoneData.HourlyWindow,
                [],
                neighbours: [.. neighbours.Select(ZoneData.Hourly)]
            )
            .Summary;

    /// <param name="value">From an hour's price and a standard normal number.</param>
    /// <param name="persistence">That number's correlation from hour to hour.</param>
    private static MarketData WithCustom(MarketData data, Func<double, double, double> value, double persistence)
    {
        var (random, noise, points) = (new Random(1), 0.0, new List<SeriesPoint>());
        foreach (var date in data.PricedDates ?? Enumerable.Empty<LocalDate>())
        {
            foreach (var price in data.Read(Series.Price, data.Market.Day(date)).Points())
            {
                noise = (persistence * noise) + Normal.Sample(random, 0, Math.Sqrt(1 - (persistence * persistence)));
                points.Add(new SeriesPoint(price.Quarter, price.Minutes, value(price.Value, noise)));
            }
        }

        return data.With([new SeriesValues(Series.Of(SeriesKind.Custom, "trial"), [.. points])], ZoneData.LoadedAt);
    }

    private static string Describe(BacktestSummary run) =>
        $"{run.Days} days, pinball {run.Forecast.Pinball:0.000}, tails {run.Forecast.BelowQ05:0.0%} and "
        + $"{run.Forecast.AboveQ95:0.0%}";
}
