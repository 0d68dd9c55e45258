using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>The European bidding zones, which every installation has from the start.</summary>
internal static class BiddingZones
{
    /// <summary>The auction's harmonised limits, in EUR/MWh. They widen after a price comes near one.</summary>
    public const double PriceFloorEur = -600,
        PriceCapEur = 4000;

    /// <summary>The auction's day is the CET day in every zone, Finland and Portugal too.</summary>
    private const string AuctionTimeZone = "Europe/Berlin";

    private static readonly string[] Ids =
    [
        "AT",
        "BE",
        "BG",
        "CH",
        "CZ",
        "DE-AT-LU",
        "DE-LU",
        "DK1",
        "DK2",
        "EE",
        "ES",
        "FI",
        "FR",
        "GR",
        "HR",
        "HU",
        "IE-SEM",
        "IT-Calabria",
        "IT-Centre-North",
        "IT-Centre-South",
        "IT-North",
        "IT-Sardinia",
        "IT-Sicily",
        "IT-South",
        "LT",
        "LV",
        "NL",
        "NO1",
        "NO2",
        "NO3",
        "NO4",
        "NO5",
        "PL",
        "PT",
        "RO",
        "SE1",
        "SE2",
        "SE3",
        "SE4",
        "SI",
        "SK",
    ];

    /// <summary>Each interconnected pair of zones, once.</summary>
    private static readonly string[][] Borders =
    [
        .. """
            AT:CH AT:CZ AT:DE-LU AT:HU AT:IT-North AT:SI BE:DE-LU BE:FR BE:NL BG:GR BG:RO CH:DE-LU CH:FR CH:IT-North
            CZ:DE-LU CZ:PL CZ:SK DE-LU:DK1 DE-LU:DK2 DE-LU:FR DE-LU:NL DE-LU:NO2 DE-LU:PL DE-LU:SE4 DK1:DK2 DK1:NL
            DK1:NO2 DK1:SE3 DK2:SE4 EE:FI EE:LV ES:FR ES:PT FI:SE1 FI:SE3 FR:IT-North GR:IT-South HR:HU HR:SI HU:RO
            HU:SI HU:SK IT-Calabria:IT-Sicily IT-Calabria:IT-South IT-Centre-North:IT-Centre-South
            IT-Centre-North:IT-North IT-Centre-North:IT-Sardinia IT-Centre-South:IT-Sardinia IT-Centre-South:IT-South
            IT-North:SI LT:LV LT:PL LT:SE4 NL:NO2 NO1:NO2 NO1:NO3 NO1:NO5 NO1:SE3 NO2:NO5 NO3:NO4 NO3:NO5 NO3:SE2
            NO4:SE1 NO4:SE2 PL:SE4 PL:SK SE1:SE2 SE2:SE3 SE3:SE4
            """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(border => border.Split(':')),
    ];

    /// <summary>The zone that was split in 2018 is nobody's neighbour today.</summary>
    private static readonly string[] FormerGermanNeighbours =
    [
        "CH",
        "CZ",
        "DK1",
        "DK2",
        "FR",
        "HU",
        "IT-North",
        "NL",
        "PL",
        "SE4",
        "SI",
    ];

    /// <summary>The zones whose offshore farms are a noticeable part of their wind.</summary>
    private static readonly string[] WithOffshoreWind = ["BE", "DE-AT-LU", "DE-LU", "DK1", "DK2", "FR", "NL"];

    private static readonly Dictionary<string, Neighbours> NeighboursById = Ids.ToDictionary(
        id => id,
        id =>
            Neighbours.Of(
                id,
                id == "DE-AT-LU"
                    ? FormerGermanNeighbours
                    : Borders
                        .Where(pair => pair.Contains(id))
                        .Select(pair => pair.Single(zone => zone != id))
                        .Order(StringComparer.Ordinal)
            ),
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>The Swiss auction is not coupled, and closes an hour earlier.</summary>
    public static IEnumerable<Market> All =>
        Ids.Select(id =>
            Market.Create(id, AuctionTimeZone, holidays: id[..2], gateClosure: id == "CH" ? new(11, 0) : null) with
            {
                Neighbours = NeighboursOf(id),
            }
        );

    /// <summary>The zones that a built-in zone is connected to; none for any other market.</summary>
    public static Neighbours NeighboursOf(string id) => NeighboursById.GetValueOrDefault(id, Neighbours.None);

    /// <summary>
    /// The first day on which a market's wind may include offshore farms; null for a built-in zone that has none.
    /// </summary>
    public static LocalDate? OffshoreWindFrom(string id) =>
        id == "PL" ? new LocalDate(2026, 1, 1)
        : WithOffshoreWind.Contains(id) || !Ids.Contains(id) ? new LocalDate(1900, 1, 1)
        : null;
}
