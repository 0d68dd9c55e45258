using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Support;

/// <summary>Seeded market data, for tests that must stand without the real files.</summary>
internal static class GeneratedData
{
    /// <summary>Prices and drivers for a day and the days before it.</summary>
    public static SeriesValues[] Values(LocalDate day, int daysBefore, int seed = 1)
    {
        var market = new SyntheticMarket(seed);
        var dates = new DateInterval(day.PlusDays(-daysBefore), day);
        return [market.Prices(dates), .. market.Drivers(dates)];
    }

    public static MarketData Until(LocalDate day, int daysBefore, int seed = 1) =>
        new MarketData(RealData.Germany).With(Values(day, daysBefore, seed), RealData.LoadedAt);

    /// <summary>The data after a later write that changes one series on some days.</summary>
    public static MarketData Revised(
        this MarketData data,
        Series series,
        DateInterval dates,
        Func<SeriesPoint, double> value
    )
    {
        var points = dates.SelectMany(date => data.Read(series, data.Market.Day(date)).Points());
        return data.With(
            [
                new SeriesValues(
                    series,
                    [.. points.Select(point => new SeriesPoint(point.Quarter, point.Minutes, value(point)))]
                ),
            ],
            RealData.LoadedAt
        );
    }
}
