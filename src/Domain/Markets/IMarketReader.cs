namespace SpreadDesk.Domain.Markets;

/// <summary>Where the use cases get a market's series.</summary>
internal interface IMarketReader
{
    /// <summary>Everything stored for a market, including any write that was acknowledged before this call.</summary>
    /// <exception cref="RefusalException">There is no such market.</exception>
    Task<MarketData> LoadAsync(string market, CancellationToken cancellation);

    /// <summary>A market's data as it stood after one of its writes.</summary>
    Task<MarketData> LoadAsync(Market market, long version, CancellationToken cancellation);
}
