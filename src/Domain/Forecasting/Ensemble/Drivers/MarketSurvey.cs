using NodaTime;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>Decides, from what one market has for a day and in its history, what a forecast can take from it.</summary>
/// <param name="Past">Every calendar day up to yesterday.</param>
/// <param name="Available">The series that the day has in full. The price stands for that of the day before.</param>
internal sealed record MarketSurvey(KnownDays Known, MarketDay[] Past, IReadOnlySet<Series> Available)
{
    /// <summary>An optional series needs this many days of history.</summary>
    public const int FewestDays = 14;

    /// <summary>
    /// An estimate needs weather on this many of the last <see cref="RecentDays"/>. The other days are read with their
    /// stored forecasts, and would make the model's errors look smaller than the day's will be.
    /// </summary>
    private const int FewestRecentDays = 42;
    private const int RecentDays = 60;

    /// <summary>A series absent for this long has ended, and its fleet can no longer be followed.</summary>
    private const int DaysUntilEnded = 28;

    public string Id => Known.Market.Id;

    /// <summary>The series that were left out of <see cref="Available"/> after a check.</summary>
    public IReadOnlySet<Series> Suspect { get; private init; } = new HashSet<Series>();

    /// <summary>A neighbour must never stop a bid, so what looks wrong there is left out.</summary>
    public static MarketSurvey OfNeighbour(KnownDays known, LocalDate first, IReadOnlySet<Series> available)
    {
        var (past, suspect) = (known.Since(first), known.Suspect());
        return new(known, past, available.Except(suspect).ToHashSet()) { Suspect = suspect };
    }

    /// <param name="stored">Those of load, wind and solar whose stored forecasts are to be used.</param>
    public MarketPlan AsOwn(IReadOnlyCollection<Series> stored) =>
        new(
            Id,
            [
                .. PowerCurves
                    .Kinds.Select(series => stored.Contains(series) ? Stored(series) : FromWeather(series))
                    .OfType<PowerPlan>(),
            ],
            [.. Available.Where(series => series.IsCustom() && HasHistory(series)).Order(Series.Order)],
            UsesLastPrices: false
        );

    public MarketPlan AsNeighbour() =>
        new(
            Id,
            [
                .. PowerCurves
                    .Kinds.Select(series =>
                        Available.Contains(series) && HasHistory(series)
                            ? new PowerPlan(series, PowerOrigin.Stored, null, HasRegression: false)
                            : FromWeather(series)
                    )
                    .OfType<PowerPlan>(),
            ],
            [],
            Available.Contains(Series.Price) && HasHistory(Series.Price)
        );

    /// <summary>Null when the day has no weather for the series, or the history has too little.</summary>
    public PowerPlan? FromWeather(Series series) =>
        SitesFor(series) is not { } sites ? null
        : CanRegress(series, sites) ? new(series, PowerOrigin.Estimated, sites, HasRegression: true)
        : new(series, PowerOrigin.WeatherIndex, sites, HasRegression: false);

    private PowerPlan Stored(Series series) =>
        SitesFor(series) is var sites && sites is null
            ? new(series, PowerOrigin.Stored, null, HasRegression: false)
            : new(series, PowerOrigin.Stored, sites, CanRegress(series, sites));

    private WeatherSites? SitesFor(Series series) =>
        KnownDays.WeatherBehind(series) is { } kind
        && WeatherSites.Of(kind, [.. Available.Order(Series.Order)], Past) is { } sites
        && Has(FewestDays, Past.Length, sites.Covers)
            ? sites
            : null;

    private bool CanRegress(Series series, WeatherSites sites) =>
        Has(FewestRecentDays, RecentDays, sites.Covers)
        && Has(FewestRecentDays, Past.Length, day => day[series].IsComplete && sites.Covers(day))
        && Has(1, DaysUntilEnded, day => day[series].IsComplete);

    private bool HasHistory(Series series) => Has(FewestDays, Past.Length, day => day[series].IsComplete);

    /// <summary>Whether so many of the last days meet a condition.</summary>
    private bool Has(int fewest, int ofLast, Func<MarketDay, bool> condition)
    {
        for (var index = Past.Length - 1; index >= Math.Max(Past.Length - ofLast, 0) && fewest > 0; index--)
        {
            fewest -= condition(Past[index]) ? 1 : 0;
        }

        return fewest <= 0;
    }
}
