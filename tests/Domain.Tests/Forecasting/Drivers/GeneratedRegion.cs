using MathNet.Numerics.Distributions;
using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Tests.Forecasting.Drivers;

/// <summary>
/// Hourly series of a small market and a large neighbour, with known causes: the weather makes load, wind and solar,
/// and the price follows both markets' residual loads and an outage.
/// </summary>
internal static class GeneratedRegion
{
    public const double PricePerMw = 0.01;
    public const double PricePerNeighbourMw = 0.002;

    private const int DaysBefore = 150;
    private const int DaysAfter = 3;
    private const int HourCount = 24 * (DaysBefore + DaysAfter + 1);

    /// <summary>The history before it includes the day of 23 hours.</summary>
    public static readonly LocalDate Day = new(2024, 6, 12);

    public static readonly Market Home = Market.Create("HOME", "Europe/Berlin", "DE");
    public static readonly Market Abroad = Market.Create("ABROAD", "Europe/Berlin", "DE");

    public static readonly Series Coast = Series.Of(SeriesKind.WindSpeed, "coast");
    public static readonly Series Inland = Series.Of(SeriesKind.WindSpeed, "inland");
    public static readonly Series Outage = Series.Of(SeriesKind.Custom, "outage");
    public static readonly Series Vendor = Series.Of(SeriesKind.Custom, "vendor");
    public static readonly Series Noise = Series.Of(SeriesKind.Custom, "noise");

    public static readonly Series[] Basic = [Series.Price, Series.Load, Series.Wind, Series.Solar];
    public static readonly Series[] Weather = [Coast, Inland, Series.Irradiance, Series.Temperature];

    private static readonly Instant Start = Home.Day(Day.PlusDays(-DaysBefore)).Start;
    private static readonly Dictionary<Series, double[]> AbroadValues = Generate(seed: 100, size: 5, null);
    private static readonly Dictionary<Series, double[]> HomeValues = Generate(seed: 0, size: 1, AbroadValues);

    /// <summary>After every day, as for history that is imported.</summary>
    public static Instant ImportedAt { get; } = Instant.FromUtc(2025, 1, 1, 0, 0);

    /// <summary>The home market's series for its id, and the neighbour's for any other.</summary>
    public static SeriesValues[] Values(Market market, params Series[] series) =>
        Array.ConvertAll(series, one => new SeriesValues(
            one,
            [
                .. (market.Id == Home.Id ? HomeValues : AbroadValues)[one]
                    .Select((value, hour) => new SeriesPoint(Start + Duration.FromHours(hour), 60, value)),
            ]
        ));

    public static MarketData Imported(Market market, params Series[] series) => Values(market, series).StoredIn(market);

    public static MarketData StoredIn(this IEnumerable<SeriesValues> values, Market market) =>
        new MarketData(market).With(values, ImportedAt);

    /// <summary>Keeps the points of some series and dates, which are those of the market's own clock.</summary>
    public static SeriesValues[] Keep(
        this IEnumerable<SeriesValues> values,
        Market market,
        Func<Series, LocalDate, bool> isKept
    ) =>
        [
            .. values
                .Select(one => new SeriesValues(
                    one.Series,
                    [.. one.Points.Where(point => isKept(one.Series, market.DateOf(point.Start)))]
                ))
                .Where(one => one.Points.Any()),
        ];

    public static SeriesValues[] Change(this IEnumerable<SeriesValues> values, Func<SeriesPoint, double> value) =>
        [
            .. values.Select(one => new SeriesValues(
                one.Series,
                [.. one.Points.Select(point => new SeriesPoint(point.Quarter, point.Minutes, value(point)))]
            )),
        ];

    /// <summary>A turbine's share of full power: a cubic from 1 to 13 m/s, unlike the model's curve.</summary>
    private static double Turbine(double speed) => Math.Pow(Math.Clamp((speed - 1) / 12, 0, 1), 3);

    private static Dictionary<Series, double[]> Generate(int seed, int size, Dictionary<Series, double[]>? neighbour)
    {
        var (front, gusts, clouds) = (Wander(seed + 1, 0.95), Wander(seed + 2, 0.9), Wander(seed + 3, 0.95));
        var (warmth, outage, unseen) = (Wander(seed + 4, 0.99), Wander(seed + 5, 0.9), Wander(seed + 6, 0.8));
        var (jitter, vendorError) = (Wander(seed + 7, 0), Wander(seed + 8, 0.8));
        var coast = Hourly(hour => Math.Max(9 + (3 * front[hour]), 0));
        var inland = Hourly(hour => Math.Max(7 + (1.5 * front[hour]) + (2 * gusts[hour]), 0));
        var sun = Hourly(hour => Math.Max(Math.Sin(((hour % 24) - 6) * Math.PI / 12), 0));
        var irradiance = Hourly(hour => 800 * sun[hour] / (1 + Math.Exp(-clouds[hour])));
        var temperature = Hourly(hour => 8 + (4 * warmth[hour]) + (4 * sun[hour]));
        var load = Hourly(hour => size * (9_000 + (2_000 * sun[hour]) + (150 * Math.Max(15 - temperature[hour], 0))));
        var turbines = Hourly(hour => (3_000 * Turbine(coast[hour])) + (2_000 * Turbine(inland[hour])));
        var wind = Hourly(hour => size * turbines[hour] * Math.Exp(0.2 * unseen[hour]));
        var solar = Hourly(hour => size * 6 * irradiance[hour]);
        var price = Hourly(hour =>
            (PricePerMw / size * (load[hour] - wind[hour] - solar[hour]))
            + (neighbour is null ? 0 : PricePerNeighbourMw * Residual(neighbour, hour))
            + (5 * outage[hour])
            + jitter[hour]
        );
        return new()
        {
            [Series.Price] = price,
            [Series.Load] = load,
            [Series.Wind] = wind,
            [Series.Solar] = solar,
            [Coast] = coast,
            [Inland] = inland,
            [Series.Irradiance] = irradiance,
            [Series.Temperature] = temperature,
            [Outage] = Hourly(hour => 3_000 + (500 * outage[hour])),
            [Vendor] = Hourly(hour => price[hour] + (4 * vendorError[hour])),
            [Noise] = Wander(seed + 9, 0),
        };
    }

    private static double Residual(Dictionary<Series, double[]> values, int hour) =>
        values[Series.Load][hour] - values[Series.Wind][hour] - values[Series.Solar][hour];

    private static double[] Hourly(Func<int, double> value) => [.. Enumerable.Range(0, HourCount).Select(value)];

    /// <summary>A standard normal AR(1) process.</summary>
    private static double[] Wander(int seed, double persistence)
    {
        var (random, value) = (new MathNet.Numerics.Random.MersenneTwister(seed), 0.0);
        return Hourly(_ =>
            value = (persistence * value) + Normal.Sample(random, 0, Math.Sqrt(1 - (persistence * persistence)))
        );
    }
}
