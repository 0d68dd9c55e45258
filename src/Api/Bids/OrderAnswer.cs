using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Api.Bids;

internal sealed record OrderAnswer(
    [Doc("Unique within the bid.", "B1")] string Id,
    [Doc("block, which is accepted in all of its periods or in none, or single, which has one period.", "block")]
        string Kind,
    [Doc("buy or sell.", "buy")] string Side,
    [Doc("Per MWh: the most that a buy pays, or the least that a sell takes.", 4000.0)] double LimitPrice,
    [Doc("Its group, of which at most one block is accepted.", "G1")] string? ExclusiveGroup,
    [Doc("The id of the order that is accepted with this one, or not at all.", "S1")] string? SpreadWith,
    [Doc("Its volumes, in time order.")] IReadOnlyList<PeriodAnswer> Periods,
    [Doc("The share of scenarios that accept it; null for a model with no joint price curves.", 0.31)]
        double? AcceptanceProbability
)
{
    public static OrderAnswer Of(Order order, IReadOnlyList<Slot> slots) =>
        new(
            order.Id,
            order.Kind.Word(),
            order.Side.Word(),
            order.LimitPrice + 0.0,
            order.ExclusiveGroup,
            order.SpreadWith,
            [
                .. order.Periods.Select(period => new PeriodAnswer(
                    slots[period.Slot].Start.ToDateTimeOffset(),
                    slots[period.Slot].Minutes,
                    period.Mw
                )),
            ],
            order.AcceptanceProbability.Tidy()
        );
}

internal sealed record PeriodAnswer(
    [Doc("When it starts.", "2025-06-12T13:00:00+02:00")] DateTimeOffset Start,
    [Doc("How long it lasts.", 15)] int Minutes,
    [Doc("The power, above zero.", 1.0)] double Mw
);
