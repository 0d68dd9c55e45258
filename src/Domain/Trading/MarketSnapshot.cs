using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Trading;

/// <summary>
/// Every part of a backtest sees the same settings and data, whatever is written while it runs. Stored.
/// </summary>
/// <param name="Version">The newest write included.</param>
internal sealed record MarketSnapshot(
    string Id,
    string TimeZone,
    string Holidays,
    string Currency,
    TimeOnly GateClosure,
    bool IsSynthetic,
    long Version
)
{
    /// <summary>Those that had any data.</summary>
    public IReadOnlyList<MarketSnapshot> Neighbours { get; init; } = [];

    public static MarketSnapshot Of(MarketWithNeighbours known) =>
        Of(known.Own) with
        {
            Neighbours = [.. known.Neighbours.Where(neighbour => neighbour.Version > 0).Select(Of)],
        };

    public static MarketSnapshot Of(MarketData data) =>
        new(
            data.Market.Id,
            data.Market.TimeZone.Id,
            data.Market.Holidays.Code,
            data.Market.Currency,
            data.Market.GateClosure.ToTimeOnly(),
            data.Market.IsSynthetic,
            data.Version
        );

    public Market ToMarket() =>
        Market.Create(Id, TimeZone, Holidays, Currency, LocalTime.FromTimeOnly(GateClosure)) with
        {
            IsSynthetic = IsSynthetic,
        };
}
