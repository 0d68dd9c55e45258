using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Trading;

/// <summary>The length of the products that an auction trades.</summary>
internal static class AuctionResolution
{
    private const int RecentDays = 7;

    private static readonly LocalDate FirstQuarterHourDay = new(2025, 10, 1);

    /// <summary>The zones that changed on that day: Switzerland and Ireland did not.</summary>
    private static readonly HashSet<string> Coupled =
    [
        .. BiddingZones.All.Select(zone => zone.Id).Except(["CH", "IE-SEM"]),
    ];

    /// <summary>By the calendar in a coupled zone, and elsewhere by the recent prices; null with none.</summary>
    public static Resolution? On(MarketData data, LocalDate date) =>
        !Coupled.Contains(data.Market.Id) ? OfRecentPrices(data, date)
        : date >= FirstQuarterHourDay ? Resolution.QuarterHour
        : Resolution.Hour;

    /// <summary>The auction's own, or hours while the recent prices are hourly and so teach nothing finer.</summary>
    public static Resolution ToBidIn(MarketData data, LocalDate date) =>
        OfRecentPrices(data, date) == Resolution.QuarterHour && On(data, date) != Resolution.Hour
            ? Resolution.QuarterHour
            : Resolution.Hour;

    /// <summary>Quarter-hours if any price of the week before differs within its hour; null with no prices.</summary>
    public static Resolution? OfRecentPrices(MarketData data, LocalDate date)
    {
        DayCurve[] recent =
        [
            .. Enumerable
                .Range(1, RecentDays)
                .Select(back => data.Day(date.PlusDays(-back)).Price)
                .Where(prices => prices.IsComplete),
        ];
        return recent.Length == 0 ? null
            : recent.Any(DiffersWithinAnHour) ? Resolution.QuarterHour
            : Resolution.Hour;
    }

    /// <summary>For orders of another length than the auction's own.</summary>
    public static IEnumerable<string> Warnings(MarketData data, LocalDate date, Resolution orders) =>
        (On(data, date), orders) switch
        {
            (Resolution.QuarterHour, Resolution.Hour) =>
            [
                $"The auction for {date.Iso()} trades quarter-hours. Hourly orders earn less there, and may be "
                    + "rejected although they are in the money.",
            ],
            (Resolution.Hour, Resolution.QuarterHour) =>
            [
                $"The auction for {date.Iso()} seems to trade whole hours, so it may not take quarter-hour orders.",
            ],
            _ => [],
        };

    private static bool DiffersWithinAnHour(DayCurve prices) =>
        prices.At(Resolution.QuarterHour).ToArray().Chunk(4).Any(hour => hour.Distinct().Count() > 1);
}
