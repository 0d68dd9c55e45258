using System.Text.Json.Serialization;
using SpreadDesk.Api.Books;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Schedules;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Books;

namespace SpreadDesk.Api.Bids;

internal sealed class BidAnswer(CurrentEntry<BidPosition> current, BidRequest request)
    : EntryAnswer<BidPosition>(current, request.Model)
{
    public const string OrderTypeDoc = "market, spread-blocks or exclusive-groups.";

    private readonly Bid bid = current.Entry.Position.Bid;

    [Doc($"The type of order placed: {OrderTypeDoc}", "exclusive-groups")]
    public string OrderType => bid.OrderType;

    [Doc("The request, with the defaults filled in.")]
    public BidRequest Request => request;

    [Doc("The orders to submit, all of them.")]
    public IReadOnlyList<OrderAnswer> Orders => [.. bid.Orders.Select(order => OrderAnswer.Of(order, bid.Slots))];

    [Doc("The whole day's risk, from clearing the orders on every price scenario.")]
    public RiskAnswer Risk => RiskAnswer.Of(bid.Risk, bid.RiskMethod) with { CostOfGate = bid.Costs.Gate.Tidy() };

    [Doc("What the battery's limits, reserves and end charge cost, against the same request without each.")]
    public CostsAnswer Costs => CostsAnswer.Of(bid.Costs, bid.Risk.ExpectedPayoff);

    [Doc("The expected payoff as sales - purchases - losses - costs; null for a model with no joint price curves.")]
    public BreakdownAnswer? Breakdown =>
        bid.Breakdown is { } parts
            ? new(parts.Sales.Tidy(), parts.Purchases.Tidy(), parts.Losses.Tidy(), parts.Costs.Tidy())
            : null;

    [Doc("The other order types, when best was asked for.")]
    public IReadOnlyList<AlternativeAnswer> Alternatives => [.. bid.Alternatives.Select(AlternativeAnswer.Of)];

    [Doc("The order types that could not serve the day, when best was asked for.")]
    public IReadOnlyList<LeftOutAnswer> LeftOut =>
        [.. bid.LeftOut.Select(type => new LeftOutAnswer(type.OrderType, type.Reason))];

    [Doc("Why the day has no order; null when it has one.", "No orders of this type are expected to profit.")]
    public string? NoOrderReason => bid.NoOrderReason;

    [Doc("False when the orders keep every rule, but better ones of their type may exist.", false)]
    public bool ProvenOptimal => bid.IsProvenOptimal;

    [Doc("The most by which other orders of its type could expect more; null when the scenarios are too many.", 4.2)]
    public double? OptimalityGap => bid.OptimalityGap?.Tidy();

    [Doc("The energy that it is expected to store, in capacities.", 1.8)]
    public double ExpectedCycles => bid.ExpectedCycles.Tidy();

    [Doc(ScheduleAnswer.CyclePriceDoc, 0.0)]
    public double CyclePrice => bid.CyclePrice.Tidy();

    [Doc("For every slot, the least and the most charge over all that the auction could accept.")]
    public IReadOnlyList<ChargeRangeAnswer> ChargeRange =>
        [
            .. bid.Slots.Zip(bid.ChargeRanges, (slot, range) =>
                new ChargeRangeAnswer(slot.Start.ToDateTimeOffset(), range.LowestMwh.Tidy(), range.HighestMwh.Tidy())
            ),
        ];

    [Doc("What the auction made of it; null until the prices are in or fills are reported."), JsonPropertyOrder(2)]
    public OutcomeAnswer? Outcome { get; } = OutcomeAnswer.Of(current);

    protected override IEnumerable<string> WarningsSinceMade() =>
        [.. base.WarningsSinceMade(), .. Outcome?.Warnings ?? []];
}

internal sealed record BreakdownAnswer(
    [Doc("The cash from the energy sold.", 412.0)] double Sales,
    [Doc("The cash paid for the energy that is sold again, or kept.", 160.2)] double Purchases,
    [Doc("The cash paid for the energy lost to efficiency and self-discharge.", 17.8)] double Losses,
    [Doc("Costs, wear and fees.", 18.0)] double Costs
);

internal sealed record AlternativeAnswer(
    [Doc(BidAnswer.OrderTypeDoc, "market")] string OrderType,
    [Doc("The mean payoff.", 212.4)] double ExpectedPayoff,
    [Doc(RiskAnswer.QuantileDoc, 96.0)] double PayoffQuantile,
    [Doc("The probability that the day loses money.", 0.004)] double LossProbability,
    [Doc(RiskAnswer.ShortfallDoc, -61.5)] double ExpectedShortfall
)
{
    public static AlternativeAnswer Of(BidAlternative other) =>
        new(
            other.OrderType,
            other.Risk.ExpectedPayoff.Tidy(),
            other.Risk.PayoffQuantile.Tidy(),
            other.Risk.LossProbability.Tidy(),
            other.Risk.ExpectedShortfall.Tidy()
        );
}

internal sealed record LeftOutAnswer(
    [Doc(BidAnswer.OrderTypeDoc, "spread-blocks")] string OrderType,
    [Doc("Why it cannot serve the day.", "The exchange allows no spread pairs.")] string Reason
);

internal sealed record ChargeRangeAnswer(
    [Doc("When the slot starts.", "2025-06-12T13:00:00+02:00")] DateTimeOffset Start,
    [Doc("The least charge at its end.", 0.0)] double LowestMwh,
    [Doc("The most.", 2.0)] double HighestMwh
);
