using SpreadDesk.Api.Bids;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Schedules;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Api.Backtests;

[Request("""{"battery":{"capacityMwh":2,"efficiency":0.9},"orderType":"spread-blocks"}""")]
internal sealed record BacktestStrategyRequest : StrategyRequest
{
    [Doc(
        "market, spread-blocks, exclusive-groups or best: each day is then bid, and cleared by the simulated auction. "
            + "lotMw then defaults to 0.1, and resolution to the auction's own on the first day. Default: a schedule.",
        "spread-blocks"
    )]
    public string? OrderType { get; init; }

    [Doc($"{ExchangeRequest.Doc} Only with orderType.")]
    public ExchangeRequest? Exchange { get; init; }

    [Doc(
        "Each day starts at the charge where the one before it ended, the remainder of lots included. Default: false, "
            + "and each starts at battery.initialCharge.",
        true
    )]
    public bool? CarryCharge { get; init; }

    /// <summary>With the defaults of a bid written out, if it is one.</summary>
    /// <param name="prefix">Leads to its fields in the request, such as <c>strategies[0].</c>.</param>
    /// <param name="auction">The length of the auction's own products.</param>
    /// <exception cref="RefusalException">A setting of the bid is not valid.</exception>
    public BacktestStrategyRequest WithBidDefaults(string prefix, Resolution auction, bool modelHasScenarios)
    {
        if (ToOptions(prefix) is not { } options)
        {
            return Exchange is null
                ? this
                : throw RefusalException.InvalidField($"{prefix}exchange", $"needs '{prefix}orderType', such as best.");
        }

        if (!modelHasScenarios)
        {
            options.CheckNeedsNoScenarios(prefix);
        }

        if (!"cash".Equals(Settlement ?? "cash", StringComparison.OrdinalIgnoreCase))
        {
            throw RefusalException.InvalidField($"{prefix}settlement", "must be cash for a bid, as an auction pays.");
        }

        return this with
        {
            OrderType = options.OrderType,
            Exchange = ExchangeRequest.Of(options.Exchange),
            LotMw = LotMw ?? BidOptions.DefaultLotMw,
            Resolution = Resolution ?? (auction == Domain.Markets.Resolution.Hour ? "hour" : "quarter-hour"),
        };
    }

    public Strategy ToBacktestStrategy() =>
        ToStrategy() with
        {
            Bidding = ToOptions(prefix: ""),
            CarriesCharge = CarryCharge == true,
        };

    private BidOptions? ToOptions(string prefix) =>
        OrderType is null ? null : new BidOptions(OrderType, Exchange?.ToRules(prefix), prefix);
}
