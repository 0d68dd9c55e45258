using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Sources;

internal static class WholeDays
{
    /// <summary>Whether a value is stored for every minute of a day, with no gap to bridge.</summary>
    public static bool IsWhole(this MarketData data, Series series, DeliveryDay day) =>
        data.Read(series, day).Points().Sum(point => point.Minutes) == day.HourCount * 60;
}
