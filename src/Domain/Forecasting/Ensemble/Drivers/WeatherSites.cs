using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>The sites at which a day has one kind of weather.</summary>
/// <param name="Oldest">
/// Those whose history starts first. Only they make up the mean, which so keeps its meaning when a site is added.
/// </param>
internal sealed record WeatherSites(SeriesKind Kind, Series[] Oldest, Series[] Newer)
{
    /// <summary>Sites that start within this many days of the first count as equally old.</summary>
    private const int SameAgeDays = 7;

    public Series[] All { get; } = [.. Oldest, .. Newer];

    /// <summary>Null when the day has no site that an earlier day has too.</summary>
    public static WeatherSites? Of(SeriesKind kind, IEnumerable<Series> ofTheDay, MarketDay[] past)
    {
        var sites = ofTheDay
            .Where(series => series.Kind == kind)
            .Select(series => (Series: series, First: Array.FindIndex(past, day => day[series].IsComplete)))
            .Where(site => site.First >= 0)
            .ToArray();
        if (sites.Length == 0)
        {
            return null;
        }

        var limit = sites.Min(site => site.First) + SameAgeDays;
        var byAge = sites.ToLookup(site => site.First <= limit, site => site.Series);
        return new WeatherSites(kind, [.. byAge[true]], [.. byAge[false]]);
    }

    /// <summary>A smooth power curve from 0 to 1, which is ½ at a given speed.</summary>
    public static double PowerCurve(double speed, double halfPowerSpeed)
    {
        var ratio = Math.Max(speed, 0) / halfPowerSpeed;
        var rise = ratio * ratio * ratio * (1 + ratio) / 2;
        return rise / (1 + rise);
    }

    public static double HeatingDegrees(double celsius) => Math.Max(15 - celsius, 0) / 10;

    public static double CoolingDegrees(double celsius) => Math.Max(celsius - 20, 0) / 10;

    /// <summary>The mean over the sites that have a curve, hour by hour.</summary>
    public static double[] Mean(ReadOnlySpan<double[]?> sites, Func<double, double> transform)
    {
        var (mean, count) = (new double[Hours], 0);
        foreach (var site in sites)
        {
            count += site is null ? 0 : 1;
            for (var hour = 0; hour < site?.Length; hour++)
            {
                mean[hour] += (transform(site[hour]) - mean[hour]) / count;
            }
        }

        return mean;
    }

    public bool Covers(MarketDay day) => Array.Exists(Oldest, site => day[site].IsComplete);

    /// <summary>Each site's curve on the clock, or null where the day lacks it.</summary>
    public double[]?[] Read(MarketDay day) => Array.ConvertAll(All, day.OnClock);

    /// <summary>A number near 1 that grows as wind output, solar output or load does.</summary>
    public double Index(double value) =>
        Kind == SeriesKind.WindSpeed ? PowerCurve(value, 8)
        : Kind == SeriesKind.Irradiance ? Math.Max(value, 0) / 800
        : HeatingDegrees(value) + CoolingDegrees(value);

    public override string ToString() => $"{string.Join<Series>(',', Oldest)}+{string.Join<Series>(',', Newer)}";
}
