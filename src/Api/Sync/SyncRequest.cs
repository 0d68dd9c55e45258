using SpreadDesk.Api.Documentation;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Sources;

namespace SpreadDesk.Api.Sync;

[Request("""{"source":"energy-charts","from":"2023-01-01"}""")]
internal sealed record SyncRequest(
    [Doc(
        "energy-charts (the default; needs no key), entsoe (needs a token), or open-meteo for weather alone.",
        EnergyCharts.Id
    )]
        string? Source = null,
    [Doc("The first day. Default: 1,600 days before the last.", "2023-01-01")] string? From = null,
    [Doc("The last day. Default: tomorrow.", Examples.Date)] string? To = null,
    [Doc(
        "Any of price, load, wind and solar, which are the default, and of windSpeed, irradiance and temperature. "
            + "Weather comes from Open-Meteo, for every site or for one, as in windSpeed.north-sea.",
        new[] { "price" }
    )]
        string[]? Series = null,
    [Doc("The bidding zone to fetch. Default: the market's id.", Examples.Market)] string? Zone = null,
    [Doc("Also fetch the days that are stored whole, and store what differs as revisions.", false)]
        bool? Refresh = null,
    [Doc("Add the weather at the market's sites. Open-Meteo's free service is for non-commercial use only.", true)]
        bool? Weather = null,
    [Doc("Also fill the market's neighbours with their own prices, load, wind and solar, as far as asked.", false)]
        bool? Neighbours = null
)
{
    public static SyncRequest Of(SyncPlan plan) =>
        new(
            plan.Source,
            plan.From?.Iso(),
            plan.To?.Iso(),
            [.. plan.Series.Select(series => series.Name())],
            plan.Zone,
            plan.Refresh,
            Neighbours: plan.Neighbours ? true : null
        );
}

[Request("""{"at":"13:15","sync":{"source":"energy-charts"}}""")]
internal sealed record DailySyncRequest(
    [Doc("The time of day, on the market's clock. Default: 13:15, after the auction's results.", "13:15")]
        string? At = null,
    [Doc("What to fetch, without 'to'.")] SyncRequest? Sync = null
);
