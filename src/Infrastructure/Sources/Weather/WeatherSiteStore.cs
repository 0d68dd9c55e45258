using Microsoft.EntityFrameworkCore;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Labels;
using SpreadDesk.Infrastructure.Storage;
using SpreadDesk.Infrastructure.Storage.Rows;

namespace SpreadDesk.Infrastructure.Sources.Weather;

/// <summary>Each market's weather sites.</summary>
internal sealed class WeatherSiteStore(Database database)
{
    /// <returns>Null unless a user has chosen them.</returns>
    public async Task<IReadOnlyList<WeatherSite>?> ChosenAsync(Market market, CancellationToken cancellation)
    {
        await using var db = database.Open();
        var row = await db.WeatherSites.SingleOrDefaultAsync(row => row.Market == market.Id, cancellation);
        return row is null ? null : StoredJson.Read<WeatherSite[]>(row.Sites);
    }

    /// <param name="zone">Whose built-in sites serve if none were chosen. Default: the market's own.</param>
    public async Task<IReadOnlyList<WeatherSite>> GetAsync(
        Market market,
        string? zone,
        CancellationToken cancellation
    ) => await ChosenAsync(market, cancellation) ?? BuiltInSites.Of(zone ?? ZoneNames.Identify(market.Id));

    /// <param name="sites">Null for the built-in ones.</param>
    /// <exception cref="RefusalException">A site with stored values would move.</exception>
    public async Task SetAsync(
        MarketData data,
        IReadOnlyList<WeatherSite>? sites,
        Caller caller,
        CancellationToken cancellation
    )
    {
        var market = data.Market;
        var before = await GetAsync(market, null, cancellation);
        foreach (var site in sites ?? BuiltInSites.Of(ZoneNames.Identify(market.Id)))
        {
            var old = before.FirstOrDefault(old => old.Name.Equals(site.Name, StringComparison.OrdinalIgnoreCase));
            if (
                old is not null
                && old != site with { Name = old.Name }
                && old.Series().Any(series => data.Span(series) is not null)
            )
            {
                throw RefusalException.InvalidField(
                    "sites",
                    $"would move {Wording.Quote(old.Name)}, whose stored weather is for {old.Latitude.Text()}, "
                        + $"{old.Longitude.Text()}. Give the new place a new name, for a history of its own."
                );
            }
        }

        await database.WriteAsync(
            caller,
            async db =>
            {
                await database.LockAsync(db, $"weather sites {market.Id}", cancellation);
                var replaced = await db
                    .WeatherSites.Where(row => row.Market == market.Id)
                    .ExecuteDeleteAsync(cancellation);
                if (sites is not null)
                {
                    db.WeatherSites.Add(
                        new WeatherSitesRow
                        {
                            Market = market.Id,
                            Sites = StoredJson.Write(sites),
                            UpdatedBy = caller.Name,
                        }
                    );
                }

                return replaced;
            },
            cancellation
        );
    }

    /// <summary>Whether a sync has stored weather in a market, which must then be shown with its credit.</summary>
    public async Task<bool> HasFetchedAsync(Market market, CancellationToken cancellation)
    {
        await using var db = database.Open();
        var key = MarketRow.KeyOf(market.Id);
        return await db.Writes.AnyAsync(write => write.Market == key && write.Source == OpenMeteo.Id, cancellation);
    }
}
