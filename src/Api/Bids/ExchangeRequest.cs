using SpreadDesk.Api.Documentation;
using SpreadDesk.Domain.Bidding;

namespace SpreadDesk.Api.Bids;

[Request("""{"blocksPerGroup":24,"groups":4,"spreadPairs":3,"priceFloor":-500,"priceCap":4000}""")]
internal sealed record ExchangeRequest(
    [Doc("The most blocks in an exclusive group. Default: 24.", 24)] int? BlocksPerGroup = null,
    [Doc("The most exclusive groups; 0 where the exchange has none. Default: 4.", 4)] int? Groups = null,
    [Doc("The most spread pairs; 0 where the exchange has none. Default: 3.", 3)] int? SpreadPairs = null,
    [Doc("The lowest limit price allowed. Default: -500.", -500.0)] double? PriceFloor = null,
    [Doc("The highest limit price allowed. Default: 4000.", 4000.0)] double? PriceCap = null
)
{
    public const string Doc = "What the exchange allows one portfolio in one auction.";

    public static ExchangeRequest Of(ExchangeRules rules) =>
        new(rules.BlocksPerGroup, rules.Groups, rules.SpreadPairs, rules.PriceFloor, rules.PriceCap);

    /// <param name="prefix">Leads to <c>exchange</c> in the request, such as <c>strategies[0].</c>.</param>
    /// <exception cref="Domain.RefusalException">A rule is not valid.</exception>
    public ExchangeRules ToRules(string prefix = "") =>
        ExchangeRules.Create(BlocksPerGroup, Groups, SpreadPairs, PriceFloor, PriceCap, $"{prefix}exchange.");
}
