using NodaTime;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Labels;
using SpreadDesk.Infrastructure.Sources;
using SeriesId = SpreadDesk.Domain.Markets.Series;

namespace SpreadDesk.Api.Sync;

[Request("""{"source":"energy-charts","from":"2023-01-01"}""")]
internal sealed record SyncRequest(
    [Doc("energy-charts (the default; needs no key) or entsoe (needs a token in the settings).", EnergyCharts.Id)]
        string? Source = null,
    [Doc("The first day. Default: 1,600 days before the last.", "2023-01-01")] string? From = null,
    [Doc("The last day. Default: tomorrow.", Examples.Date)] string? To = null,
    [Doc("Any of price, load, wind and solar. Default: all four.", new[] { "price" })] string[]? Series = null,
    [Doc("The bidding zone to fetch. Default: the market's id.", Examples.Market)] string? Zone = null,
    [Doc("Also fetch the days that are stored whole, and store what differs as revisions.", false)] bool? Refresh = null
)
{
    private static readonly SeriesId[] Offered = [SeriesId.Price, SeriesId.Load, SeriesId.Wind, SeriesId.Solar];

    public static SyncRequest Of(SyncPlan plan) =>
        new(
            plan.Source,
            plan.From?.Iso(),
            plan.To?.Iso(),
            [.. plan.Series.Select(series => series.Name())],
            plan.Zone,
            plan.Refresh
        );

    /// <exception cref="RefusalException">A field is wrong, or the source cannot be used.</exception>
    public SyncPlan ToPlan(Market market, IEnumerable<IMarketSource> sources)
    {
        var source = Input.Choice(
            "source",
            Source ?? EnergyCharts.Id,
            [.. sources.Select(known => (known.Name, known))]
        );
        var zone = ZoneNames.Identify(Zone ?? market.Id);
        if (market.IsSynthetic)
        {
            throw RefusalException.InvalidField(
                "market",
                "holds generated data, which real data must not be mixed with. Sync a bidding zone such as DE-LU."
            );
        }

        if (!BiddingZones.All.Any(known => known.Id == zone))
        {
            throw RefusalException.InvalidField(
                "zone",
                $"must be a European bidding zone such as DE-LU or DK1; {Wording.Quote(Zone ?? market.Id)} is not one."
            );
        }

        var asked = Series
            ?.Select(name => Input.Choice("series", name, [.. Offered.Select(series => (series.Name(), series))]))
            .ToArray()
            ?? Offered;
        if (asked.All(series => source.Lack(zone, series) is not null))
        {
            throw RefusalException.InvalidField(
                "series",
                $"names nothing that can be fetched. {asked.Select(series => source.Lack(zone, series)).FirstOrDefault()}".Trim()
            );
        }

        var dates = Input.Dates(From, To, new DateInterval(Market.EarliestDate, Market.LatestDate));
        source.RequireSettings();
        return new SyncPlan(
            source.Name,
            zone,
            From is null ? null : dates.Start,
            To is null ? null : dates.End,
            [.. Offered.Intersect(asked)],
            Refresh == true
        );
    }
}

[Request("""{"at":"13:15","sync":{"source":"energy-charts"}}""")]
internal sealed record DailySyncRequest(
    [Doc("The time of day, on the market's clock. Default: 13:15, after the auction's results.", "13:15")]
        string? At = null,
    [Doc("What to fetch, without 'to'.")] SyncRequest? Sync = null
);
