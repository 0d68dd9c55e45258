using System.Text.Json.Serialization;
using SpreadDesk.Api.Books;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Domain.Bidding;

namespace SpreadDesk.Api.Bids;

[Request(
    """
        {"orderType":"best","battery":{"capacityMwh":2,"powerMw":1,"efficiency":0.9,"costPerMwh":5},"lotMw":0.1}
        """
)]
internal sealed record BidRequest : EntryRequest
{
    [Doc(
        "market, spread-blocks, exclusive-groups, or best (the default), which takes the highest expected payoff "
            + "within the risk limit, if one is given.",
        BidOptions.Best
    )]
    [JsonPropertyOrder(-2)]
    public string? OrderType { get; init; }

    [Doc(ExchangeRequest.Doc), JsonPropertyOrder(1)]
    public ExchangeRequest? Exchange { get; init; }

    /// <exception cref="Domain.RefusalException">The order type or a rule of the exchange is not valid.</exception>
    public BidOptions ToOptions() => new(OrderType ?? BidOptions.Best, Exchange?.ToRules());
}
