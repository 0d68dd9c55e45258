using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Trading;

/// <summary>All that a forecast may read: a market's data, and that of those of its neighbours that exist.</summary>
internal sealed record MarketWithNeighbours(MarketData Own, IReadOnlyList<MarketData> Neighbours)
{
    /// <exception cref="RefusalException">There is no such market.</exception>
    public static async Task<MarketWithNeighbours> LoadAsync(
        IMarketReader markets,
        string market,
        CancellationToken cancellation
    )
    {
        var own = await markets.LoadAsync(market, cancellation);
        var neighbours = await Task.WhenAll(own.Market.Neighbours.Select(FindAsync));
        return new MarketWithNeighbours(own, [.. neighbours.OfType<MarketData>()]);

        async Task<MarketData?> FindAsync(string id)
        {
            try
            {
                return await markets.LoadAsync(id, cancellation);
            }
            catch (RefusalException refusal) when (refusal.Kind == RefusalKind.NotFound)
            {
                return null;
            }
        }
    }
}
