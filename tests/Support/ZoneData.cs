using System.Collections.Concurrent;
using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Support;

/// <summary>The real data of several bidding zones, and the windows in which models are tuned and scored.</summary>
internal static class ZoneData
{
    private static readonly ConcurrentDictionary<string, MarketData> Loaded = new();

    /// <summary>After every day in the files, so all of it counts as history loaded afterwards.</summary>
    public static Instant LoadedAt { get; } = Instant.FromUtc(2026, 9, 1, 0, 0);

    public static DateInterval HourlyTuningWindow { get; } = new(new(2023, 1, 1), new(2023, 12, 31));

    public static DateInterval HourlyWindow { get; } = new(new(2024, 1, 1), new(2024, 12, 30));

    public static DateInterval QuarterHourTuningWindow { get; } = new(new(2025, 10, 15), new(2025, 12, 31));

    public static DateInterval QuarterHourWindow { get; } = new(new(2026, 1, 1), new(2026, 8, 22));

    public static Market Market(string zone) => BiddingZones.All.Single(market => market.Id == zone);

    /// <summary>Prices and forecasts for 2022 to 2024: DE-LU, FR, NL, PL, HU, AT, FI or EE.</summary>
    public static MarketData Hourly(string zone) =>
        Load(zone, zone == "DE-LU" ? "de-lu-2019-2025.csv" : $"zones/{zone.ToLowerInvariant()}-2022-2024.csv");

    /// <summary>2024-09-08 to 2026-08-22, in quarter-hours from 2025-10-01: DE-LU, FR, NL or FI.</summary>
    public static MarketData PricesOnly(string zone) =>
        Load(zone, $"zones/{zone.ToLowerInvariant()}-prices-2024-2026.csv");

    private static MarketData Load(string zone, string file) => Loaded.GetOrAdd(file, _ =>
        {
            var market = Market(zone);
            var since2022 = RealData
                .Read(file)
                .Select(values => new SeriesValues(
                    values.Series,
                    [.. values.Points.Where(point => market.DateOf(point.Start).Year >= 2022)]
                ));
            return new MarketData(market).With(since2022, LoadedAt);
        });
}
