using NodaTime;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Sync;

/// <summary>
/// Sources that a model can learn from: a generated market, and weather that goes with its wind, solar and load. As
/// on a real morning, only the weather is out for tomorrow.
/// </summary>
internal static class GeneratedSources
{
    /// <summary>The first day of the history, which is just long enough for the default model.</summary>
    private static readonly LocalDate Oldest = new(2024, 8, 25);

    private static readonly Dictionary<(Series Series, Instant Hour), double> Values = GeneratedData
        .Values(new LocalDate(2025, 1, 13), daysBefore: 145)
        .SelectMany(values => values.Points, (values, point) => (values.Series, point))
        .ToDictionary(one => (one.Series, one.point.Start), one => one.point.Value);

    public static async Task<FakeSources> StartAsync()
    {
        var sources = await FakeSources.StartAsync();
        (sources.Oldest, sources.Hourly, sources.Weather) = (Oldest, Hourly, Weather);
        return sources;
    }

    public static double Hourly(string type, Instant hour) =>
        type switch
        {
            "price" => Values[(Series.Price, hour)],
            "load" => Values[(Series.Load, hour)],
            "solar" => Values[(Series.Solar, hour)],
            "wind_onshore" => 0.8 * Values[(Series.Wind, hour)],
            _ => 0.2 * Values[(Series.Wind, hour)],
        };

    public static double Weather(string variable, Instant hour, int daysBack) =>
        variable switch
        {
            _ when !Values.ContainsKey((Series.Wind, hour)) => double.NaN,
            "wind_speed_100m" => 14 * Math.Sqrt(Values[(Series.Wind, hour)] / 48_000),
            "shortwave_radiation" => Values[(Series.Solar, hour)] / 60,
            _ => 8 + (Values[(Series.Solar, hour)] / 4_000) - (Values[(Series.Wind, hour)] / 10_000),
        };
}
