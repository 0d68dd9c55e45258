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

    public static IEnumerable<Market> All =>
        Ids.Select(id =>
            Market.Create(
                id,
                AuctionTimeZone,
                holidays: id == "BG" ? HolidayCalendar.NoneCode : id[..2], // The holiday library has no Bulgarian calendar.
                gateClosure: id == "CH" ? new(11, 0) : null
            )
        ); // The Swiss auction is not coupled, and closes an hour earlier.
}
