using SpreadDesk.Api.Markets;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Trading;

namespace SpreadDesk.Api.Models;

internal static class ForecastData
{
    /// <summary>The call's market with its neighbours, for a forecast.</summary>
    public static Task<MarketWithNeighbours> WithNeighboursAsync(this MarketCall call) =>
        MarketWithNeighbours.LoadAsync(
            call.Context.RequestServices.GetRequiredService<IMarketReader>(),
            call.Market,
            call.Context.RequestAborted
        );
}
