using Microsoft.AspNetCore.Http.HttpResults;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Markets;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Sources.Weather;

namespace SpreadDesk.Api.Sync;

internal static class WeatherSiteRoutes
{
    public static void MapWeatherSites(this RouteGroupBuilder v1)
    {
        var sites = v1.MapGroup("/markets/{market}/weather-sites").WithTags("Sync");
        sites
            .MapGet("", GetAsync)
            .Documented(
                "getWeatherSites",
                "Read a market's weather sites",
                "The places whose weather a sync fetches. Every bidding zone has some built in."
            );
        sites
            .MapPut("", PutAsync)
            .Documented(
                "putWeatherSites",
                "Choose a market's weather sites",
                "Replaces the list. The next sync fetches the new sites' history. "
                    + "A site with stored weather cannot move."
            );
        sites
            .MapDelete("", ResetAsync)
            .Documented("resetWeatherSites", "Go back to the built-in weather sites", "Stored weather stays.");
    }

    private static async Task<Ok<WeatherSitesAnswer>> GetAsync([AsParameters] MarketCall call, WeatherSiteStore store)
    {
        var (market, cancellation) = (await call.SettingsAsync(), call.Context.RequestAborted);
        var chosen = await store.ChosenAsync(market, cancellation);
        var sites = chosen ?? await store.GetAsync(market, null, cancellation);
        return TypedResults.Ok(
            new WeatherSitesAnswer(
                market.Id,
                chosen is null,
                [.. sites.Select(WeatherSiteRequest.Of)],
                CreditAnswer.OfOpenMeteo
            )
        );
    }

    private static async Task<Ok<WeatherSitesAnswer>> PutAsync(
        [AsParameters] MarketCall call,
        JsonBody<WeatherSitesRequest> body,
        WeatherSiteStore store
    )
    {
        await store.SetAsync(
            await call.DataAsync(),
            body.Value.ToSites(),
            call.Context.Caller(),
            call.Context.RequestAborted
        );
        return await GetAsync(call, store);
    }

    private static async Task<NoContent> ResetAsync([AsParameters] MarketCall call, WeatherSiteStore store)
    {
        await store.SetAsync(await call.DataAsync(), null, call.Context.Caller(), call.Context.RequestAborted);
        return TypedResults.NoContent();
    }
}

[Request("""{"sites":[{"name":"north-sea","latitude":54.2,"longitude":6.7,"offshore":true}]}""")]
internal sealed record WeatherSitesRequest(
    [Doc("From 1 to 20 sites.", ExampleJson = """[{"name":"kiel","latitude":54.3,"longitude":10.1}]""")]
        WeatherSiteRequest?[]? Sites = null
)
{
    public WeatherSite[] ToSites()
    {
        if (Sites is not { Length: > 0 and <= WeatherSite.MaxForAMarket })
        {
            throw RefusalException.InvalidField("sites", $"must list 1 to {WeatherSite.MaxForAMarket} sites.");
        }

        WeatherSite[] sites = [.. Sites.Select((site, index) => (site ?? new()).ToSite($"sites[{index}]"))];
        return
            sites
                .CountBy(site => site.Name, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(name => name.Value > 1)
                .Key
                is { } repeated
            ? throw RefusalException.InvalidField("sites", $"names {Wording.Quote(repeated)} twice.")
            : sites;
    }
}

[Request("""{"name":"north-sea","latitude":54.2,"longitude":6.7,"offshore":true}""")]
internal sealed record WeatherSiteRequest(
    [Doc("What follows the dot in its series, as in windSpeed.north-sea.", "north-sea")] string? Name = null,
    [Doc("Degrees north.", 54.2)] double? Latitude = null,
    [Doc("Degrees east.", 6.7)] double? Longitude = null,
    [Doc("At sea: only wind is fetched, from a grid cell over water. Default: false.", true)] bool? Offshore = null
)
{
    public static WeatherSiteRequest Of(WeatherSite site) =>
        new(site.Name, site.Latitude, site.Longitude, site.Offshore);

    public WeatherSite ToSite(string field) =>
        new(
            Series.Named($"{Series.WindSpeed.Name()}.{Name}")?.Suffix
                ?? throw RefusalException.InvalidField(
                    $"{field}.name",
                    "must be 1 to 40 letters, digits, '-' or '_', such as north-sea."
                ),
            Latitude is >= -90 and <= 90
                ? Latitude.Value
                : throw RefusalException.InvalidField($"{field}.latitude", "must be from -90 to 90."),
            Longitude is >= -180 and <= 180
                ? Longitude.Value
                : throw RefusalException.InvalidField($"{field}.longitude", "must be from -180 to 180."),
            Offshore == true
        );
}

internal sealed record WeatherSitesAnswer(
    [Doc(Examples.MarketDoc, Examples.Market)] string Market,
    [Doc("False once a user has chosen them.", true)] bool BuiltIn,
    [Doc("The sites.")] IReadOnlyList<WeatherSiteRequest> Sites,
    [Doc("To show with weather fetched for them.")] CreditAnswer Credit
);

internal sealed record CreditAnswer(
    [Doc("The words to show, as a link.", OpenMeteo.Credit)] string Text,
    [Doc("Where the link leads.", OpenMeteo.Homepage)] string Url,
    [Doc("The data's licence.", OpenMeteo.Licence)] string Licence
)
{
    public static CreditAnswer OfOpenMeteo { get; } = new(OpenMeteo.Credit, OpenMeteo.Homepage, OpenMeteo.Licence);
}
