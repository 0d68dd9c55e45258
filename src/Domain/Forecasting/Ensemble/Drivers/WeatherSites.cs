using System.Numerics.Tensors;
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

    /// <summary>
    /// With few wind sites, each one's wind some hours earlier and later stands in for the farms upwind and downwind.
    /// </summary>
    private const int LagHours = 3;
    private const int MostSitesWithLags = 10;

    private const double BrightIrradiance = 800;

    private static readonly Converter<double, double>[] OfWindSpeed =
    [
        speed => PowerCurve(speed, 8),
        speed => 2 * PowerCurve(speed, 5),
        speed => 2 * PowerCurve(speed, 12),
    ];

    private static readonly Converter<double, double>[] OfIrradiance =
    [
        watts => Math.Max(watts, 0) / BrightIrradiance,
        watts => Math.Sqrt(Math.Max(watts, 0) / BrightIrradiance),
        watts => watts * watts / (BrightIrradiance * BrightIrradiance),
    ];

    /// <summary>Heating degrees below 15 °C plus cooling degrees above 20 °C; the temperature; cooling alone.</summary>
    private static readonly Converter<double, double>[] OfTemperature =
    [
        celsius => (Math.Max(15 - celsius, 0) + Math.Max(celsius - 20, 0)) / 10,
        celsius => celsius / 20,
        celsius => Math.Max(celsius - 20, 0) / 10,
    ];

    public Series[] All { get; } = [.. Oldest, .. Newer];

    /// <summary>How many contrasts <see cref="Features"/> gives.</summary>
    public int ContrastCount => (All.Length * (HasLags ? 4 : 1)) + Newer.Length;

    private bool HasLags => Kind == SeriesKind.WindSpeed && All.Length <= MostSitesWithLags;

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

    public bool Covers(MarketDay day) => Array.Exists(Oldest, site => day[site].IsComplete);

    /// <summary>
    /// A curve of a size near 1 that grows as wind output, solar output or load does, averaged over all the sites that
    /// the day has; null unless it is covered.
    /// </summary>
    public double[]? Index(MarketDay day) =>
        Covers(day) ? Mean(Transformed(Array.ConvertAll(All, day.OnClock), 0)) : null;

    /// <returns>
    /// Three transforms of the weather, averaged over the oldest sites, from which a regression can shape its own
    /// response curve; and each site's differences from those means, which are zero on a day that lacks the site.
    /// </returns>
    public (double[][] Means, double[][] Contrasts) Features(MarketDay day)
    {
        var weather = Array.ConvertAll(All, day.OnClock);
        double[]?[][] transformed = [Transformed(weather, 0), Transformed(weather, 1), Transformed(weather, 2)];
        var means = Array.ConvertAll(transformed, sites => Mean(sites.AsSpan(0, Oldest.Length)));
        var contrasts = new List<double[]>(ContrastCount);
        for (var site = 0; site < All.Length; site++)
        {
            var contrast = Contrast(site, 0);
            contrasts.Add(contrast);
            if (HasLags)
            {
                contrasts.Add(Contrast(site, 1));
                contrasts.Add(ByHour(hour => AtOrEdge(contrast, hour - LagHours)));
                contrasts.Add(ByHour(hour => AtOrEdge(contrast, hour + LagHours)));
            }

            if (site >= Oldest.Length)
            {
                // A newer site differs from the mean by a level too, which the days before it must not learn.
                contrasts.Add(
                    ByHour(hour =>
                        weather[site] is null ? 0
                        : Kind.FollowsSun ? means[0][hour]
                        : 1
                    )
                );
            }
        }

        return (means, [.. contrasts]);

        double[] Contrast(int site, int transform) =>
            transformed[transform][site] is { } curve
                ? ByHour(hour => curve[hour] - means[transform][hour])
                : new double[Hours];
    }

    public override string ToString() => $"{string.Join<Series>(',', Oldest)}+{string.Join<Series>(',', Newer)}";

    /// <summary>A smooth turbine power curve from 0 to 1, which is ½ at a given speed in m/s.</summary>
    private static double PowerCurve(double speed, double halfPowerSpeed)
    {
        var ratio = Math.Max(speed, 0) / halfPowerSpeed;
        var rise = ratio * ratio * ratio * (1 + ratio) / 2;
        return rise / (1 + rise);
    }

    private static double[] Mean(ReadOnlySpan<double[]?> sites)
    {
        var (sum, count) = (new double[Hours], 0);
        foreach (var site in sites)
        {
            if (site is not null)
            {
                TensorPrimitives.Add(sum, site, sum);
                count++;
            }
        }

        TensorPrimitives.Divide(sum, count, sum);
        return sum;
    }

    private double[]?[] Transformed(double[]?[] weather, int transform)
    {
        var function = (
            Kind == SeriesKind.WindSpeed ? OfWindSpeed
            : Kind == SeriesKind.Irradiance ? OfIrradiance
            : OfTemperature
        )[transform];
        return Array.ConvertAll(weather, site => site is null ? null : Array.ConvertAll(site, function));
    }
}
