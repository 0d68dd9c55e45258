using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Import.Labels;

/// <summary>How a column's zone stands to the market's, from worst to best.</summary>
internal enum ZoneFit
{
    Foreign,
    Unstated,

    /// <summary>Prices of DE-AT-LU, which were those of Germany and Austria until the zone was split.</summary>
    Predecessor,

    /// <summary>Germany for DE-LU, or the reverse: Luxembourg is about 1% of the zone.</summary>
    Country,
    Own,
}

/// <summary>
/// The zone that an import takes. A market of the user's own has none, and adopts the only one that its files hold.
/// </summary>
internal sealed class ZoneChoice(Market market, string? asked)
{
    private static readonly HashSet<string> BuiltIn = [.. BiddingZones.All.Select(zone => zone.Id)];

    private bool hasAdopted;

    public string Wanted { get; private set; } = ZoneNames.Identify(asked ?? market.Id);

    public bool IsAsked => asked is not null;

    public bool IsBuiltIn => BuiltIn.Contains(market.Id);

    public ZoneFit Fit(string? zone, Series series) => Fit(Wanted, zone, series);

    /// <summary>Called with the zones of a table's usable columns, before they are judged.</summary>
    public void Meet(IReadOnlyList<(string Zone, Series Series)> offered, FileScope scope)
    {
        if (IsAsked || IsBuiltIn || offered.Count == 0)
        {
            return;
        }

        if (!offered.Any(column => Fit(column.Zone, column.Series) != ZoneFit.Foreign))
        {
            var zones = offered.Select(column => column.Zone).Distinct().ToArray();
            Wanted = zones.FirstOrDefault(zone =>
                !hasAdopted && offered.All(column => Fit(zone, column.Zone, column.Series) != ZoneFit.Foreign)
            )
                ?? throw scope.Refusal(
                    "ambiguous-zone",
                    "There are values for "
                        + $"{Wording.List(zones.Concat(hasAdopted ? [Wanted] : []).Take(20).Select(Wording.Quote))}, "
                        + $"and {market.Id} is none of them. Say which to take with 'zone'."
                );
        }

        hasAdopted = true;
    }

    private static ZoneFit Fit(string wanted, string? zone, Series series) =>
        (wanted, zone) switch
        {
            (_, null) => ZoneFit.Unstated,
            _ when wanted.Equals(zone, StringComparison.OrdinalIgnoreCase) => ZoneFit.Own,
            (ZoneNames.GermanZone or ZoneNames.FormerGermanZone, ZoneNames.Germany)
            or (ZoneNames.Germany, ZoneNames.GermanZone) => ZoneFit.Country,
            (ZoneNames.GermanZone or ZoneNames.Germany or "AT", ZoneNames.FormerGermanZone)
                when series == Series.Price => ZoneFit.Predecessor,
            _ => ZoneFit.Foreign,
        };
}
