using System.ComponentModel.DataAnnotations;
using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Storage.Rows;

internal sealed class MarketRow
{
    /// <summary>The id in capitals, so that it is found in any letter case.</summary>
    [Key]
    public required string Key { get; init; }

    public required string Id { get; init; }

    public required string TimeZone { get; set; }

    public required string Holidays { get; set; }

    public required string Currency { get; set; }

    public required TimeOnly GateClosure { get; set; }

    public required bool IsSynthetic { get; init; }

    /// <summary>Null in a row of format 1 that has not been changed since.</summary>
    public string[]? Neighbours { get; set; }

    public required string UpdatedBy { get; set; }

    /// <summary>The newest write to its series; 0 before the first.</summary>
    public long Version { get; set; }

    /// <summary>When that write was made.</summary>
    public Instant? WrittenAt { get; set; }

    public static string KeyOf(string id) => id.ToUpperInvariant();

    public static MarketRow From(Market market, string author) =>
        new()
        {
            Key = KeyOf(market.Id),
            Id = market.Id,
            TimeZone = market.TimeZone.Id,
            Holidays = market.Holidays.Code,
            Currency = market.Currency,
            GateClosure = market.GateClosure.ToTimeOnly(),
            IsSynthetic = market.IsSynthetic,
            Neighbours = [.. market.Neighbours],
            UpdatedBy = author,
        };

    public Market ToMarket() =>
        Market.Create(
            Id,
            TimeZone,
            HasUnsetHolidays() ? Key : Holidays,
            Currency,
            LocalTime.FromTimeOnly(GateClosure)
        ) with
        {
            IsSynthetic = IsSynthetic,
            Neighbours = Neighbours is null
                ? BiddingZones.NeighboursOf(Id)
                : Domain.Markets.Neighbours.Of(Id, Neighbours),
        };

    /// <summary>Format 1 had no Bulgarian calendar, and made the zone without one.</summary>
    private bool HasUnsetHolidays() => Key == "BG" && Neighbours is null && Holidays == HolidayCalendar.NoneCode;
}
