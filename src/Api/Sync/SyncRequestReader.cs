using NodaTime;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Labels;
using SpreadDesk.Infrastructure.Sources;
using SpreadDesk.Infrastructure.Sources.Weather;

namespace SpreadDesk.Api.Sync;

/// <summary>Checks a sync's request against the market and the sources, before anything goes out.</summary>
internal sealed class SyncRequestReader(IEnumerable<IMarketSource> sources, OpenMeteo openMeteo, WeatherSiteStore sites)
{
    private static readonly Series[] OfAZone = [Series.Price, Series.Load, Series.Wind, Series.Solar];
    private static readonly Series[] Weather = [.. OpenMeteo.Kinds.Select(kind => Series.Of(kind))];

    /// <summary>For a daily job, which fetches up to the day after it.</summary>
    public Task<SyncPlan> DailyPlanAsync(SyncRequest request, Market market, CancellationToken cancellation) =>
        request.To is null
            ? PlanAsync(request, market, cancellation)
            : throw RefusalException.InvalidField(
                "sync.to",
                "must be left out: a daily sync runs up to the day after it."
            );

    /// <exception cref="RefusalException">A field is wrong, or a source cannot be used.</exception>
    public async Task<SyncPlan> PlanAsync(SyncRequest request, Market market, CancellationToken cancellation)
    {
        var source = Input.Choice<IMarketSource?>(
            "source",
            request.Source ?? EnergyCharts.Id,
            [(OpenMeteo.Id, null), .. sources.Select(known => (known.Name, (IMarketSource?)known))]
        );
        if (market.IsSynthetic)
        {
            throw RefusalException.InvalidField(
                "market",
                "holds generated data, which real data must not be mixed with. Sync a bidding zone such as DE-LU."
            );
        }

        var zone = ZoneNames.Identify(request.Zone ?? market.Id);
        var asked = SeriesOf(request, isWeatherAlone: source is null);
        var (weather, ofZone) = (
            Array.FindAll(asked, series => series.IsWeather()),
            asked.Intersect(OfAZone).ToArray()
        );
        if ((ofZone.Length > 0 || request.Zone is not null) && !BiddingZones.All.Any(known => known.Id == zone))
        {
            throw RefusalException.InvalidField(
                "zone",
                $"must be a European bidding zone such as DE-LU or DK1; "
                    + $"{Wording.Quote(request.Zone ?? market.Id)} is not one."
            );
        }

        string?[] lacks = [.. ofZone.Select(series => source?.Lack(zone, series))];
        if (weather.Length == 0 && lacks.All(lack => lack is not null))
        {
            throw RefusalException.InvalidField(
                "series",
                $"names nothing that can be fetched. {lacks.FirstOrDefault()}".Trim()
            );
        }

        if (request.Neighbours == true && ofZone.Length == 0)
        {
            throw RefusalException.InvalidField(
                "neighbours",
                "needs price, load, wind or solar: their weather is not fetched."
            );
        }

        var dates = Input.Dates(request.From, request.To, new DateInterval(Market.EarliestDate, Market.LatestDate));
        if (ofZone.Length > 0)
        {
            source?.RequireSettings();
        }

        if (weather.Length > 0)
        {
            RequireSites(weather, await sites.GetAsync(market, zone, cancellation), market);
            openMeteo.RequireSettings();
        }

        return new SyncPlan(
            source?.Name ?? OpenMeteo.Id,
            zone,
            request.From is null ? null : dates.Start,
            request.To is null ? null : dates.End,
            asked,
            request.Refresh == true,
            request.Neighbours == true
        );
    }

    private static Series[] SeriesOf(SyncRequest request, bool isWeatherAlone)
    {
        var offered = isWeatherAlone ? Weather : [.. OfAZone, .. Weather];
        var named = request.Series?.Select(name =>
            name is not null && Series.Named(name) is { } series && series.IsWeather()
                ? series
                : Input.Choice("series", name, [.. offered.Select(series => (series.Name(), series))])
        );
        Series[] asked = [.. named ?? (isWeatherAlone ? Weather : OfAZone), .. request.Weather == true ? Weather : []];
        return request.Weather == false && asked.Any(series => series.IsWeather())
            ? throw RefusalException.InvalidField("weather", "is false, but 'source' or 'series' asks for weather.")
            : [.. asked.Distinct().Order(Series.Order)];
    }

    private static void RequireSites(Series[] weather, IReadOnlyList<WeatherSite> sites, Market market)
    {
        var had = sites.SelectMany(site => site.Series()).ToArray();
        var unknown = weather.FirstOrDefault(series => series.Suffix is not null && !had.Contains(series));
        if (
            unknown is not null
            || !had.Any(series => weather.Contains(series) || weather.Contains(Series.Of(series.Kind)))
        )
        {
            throw RefusalException.InvalidField(
                "series",
                $"asks for {(unknown ?? weather[0]).Name()}, for which {market.Id} has no weather site. "
                    + $"Its sites are read and set at /v1/markets/{market.Id}/weather-sites."
            );
        }
    }
}
