using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>The sites at which a day has one kind of weather.</summary>
/// <param name="Oldest">
/// Those whose history starts first. Only they make up the mean, which so keeps its meaning when a site is added.
/// </param>
/// <param name="Temperatures">They refine an estimate of wind or solar, which can do without them.</param>
internal sealed record WeatherSites(SeriesKind Kind, Series[] Oldest, Series[] Newer, Series[] Temperatures)
{
    /// <summary>Sites that start within this many days of the first count as equally old.</summary>
    private const int SameAgeDays = 7;
    private const int MostContrasts = 6;
    private const double ContrastRate = 0.4;

    public Series[] All { get; } = [.. Oldest, .. Newer];

    public int ContrastCount => Math.Min(All.Length, MostContrasts);

    /// <summary>Null when the day has no site that an earlier day has too.</summary>
    public static WeatherSites? Of(SeriesKind kind, Series[] ofTheDay, MarketDay[] past)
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
        return new WeatherSites(
            kind,
            [.. byAge[true]],
            [.. byAge[false]],
            Array.FindAll(ofTheDay, series => series.Kind == SeriesKind.Temperature)
        );
    }

    public bool Covers(MarketDay day) => Array.Exists(Oldest, site => day[site].IsComplete);

    /// <summary>
    /// How each site's index differs from the mean. A site near a border tells of the weather beyond it, which moves
    /// the price too. Further sites are taken together, by their place in turn.
    /// </summary>
    public double[]?[] Contrasts(WeatherDay? weather) =>
        [
            .. Enumerable
                .Range(0, ContrastCount)
                .Select(first =>
                    weather
                        ?.Sites.Where((_, site) => site % MostContrasts == first)
                        .Aggregate(Curve.Zero, (sum, site) => sum.Less(weather.Index.Less(site[0])))
                        .Smoothed(ContrastRate)
                ),
        ];

    public override string ToString() =>
        string.Join('+', new[] { Oldest, Newer, Temperatures }.Select(sites => string.Join<Series>(',', sites)));
}
