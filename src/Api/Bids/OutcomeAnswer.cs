using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Schedules;
using SpreadDesk.Domain.Books;

namespace SpreadDesk.Api.Bids;

internal sealed record OutcomeAnswer(
    [Doc(OutcomeAnswer.BasisDoc, "simulated")] string Basis,
    [Doc("The ids of the orders accepted.", new[] { "B7", "S3" })] IReadOnlyList<string> Accepted,
    [Doc("Every slot: the power traded, and the charge when the battery delivers as much of it as it can.")]
        IReadOnlyList<SlotAnswer> Slots,
    [Doc(
        "The metered cash less costs, wear and fees, without the cost of any imbalance; null until the prices are in.",
        231.9
    )]
        double? Payoff,
    [Doc("The energy stored, in capacities.", 2.0)] double Cycles,
    [Doc("The slots whose energy the battery cannot deliver or take.")]
        IReadOnlyList<UndeliverableAnswer> Undeliverable,
    [Doc("The energy that must be traded elsewhere to set the day right, its end charge included.", 0.0)]
        double ImbalanceMwh,
    [Doc("Of reported fills, once the prices are in: whether the simulated auction accepts the same orders.", true)]
        bool? MatchesSimulation,
    [Doc("Of reported fills, once the prices are in: what the simulated auction would have paid.", 231.9)]
        double? SimulatedPayoff,
    [Doc("When the fills were reported.", Examples.Instant)] DateTimeOffset? ReportedAt,
    [Doc("The name of the key that reported them.", "morning-run")] string? ReportedBy,
    [Doc("What the battery cannot do, in words. The bid's warnings repeat them.", new[] { "The day ends 1 MWh low." })]
        IReadOnlyList<string> Warnings
)
{
    public const string BasisDoc = "simulated from the prices, or reported in fills.";

    public static OutcomeAnswer? Of(CurrentEntry<BidPosition> current)
    {
        var (position, fills) = (current.Entry.Position, current.Fills);
        var slots = position.Bid.Slots;
        return position.Outcome(current.Prices, fills).Auction is not { } outcome
            ? null
            : new OutcomeAnswer(
                outcome.Basis.Word(),
                outcome.Accepted,
                [.. slots.Zip(outcome.Slots, SlotAnswer.Of)],
                outcome.Payoff.Tidy(),
                outcome.Cycles.Tidy(),
                [
                    .. outcome.Imbalance.Undeliverable.Select(missed => new UndeliverableAnswer(
                        slots[missed.Slot].Start.ToDateTimeOffset(),
                        missed.Side.Word(),
                        missed.Mwh.Tidy()
                    )),
                ],
                outcome.Imbalance.TotalMwh.Tidy(),
                outcome.MatchesSimulation,
                outcome.SimulatedPayoff.Tidy(),
                fills?.ReportedAt.In(current.Market.TimeZone),
                fills?.ReportedBy,
                outcome.Warnings
            );
    }
}

internal sealed record UndeliverableAnswer(
    [Doc("When the slot starts.", "2025-06-12T20:00:00+02:00")] DateTimeOffset Start,
    [Doc("sell for energy that the battery does not have, and buy for energy that it cannot take.", "sell")]
        string Side,
    [Doc("How much, at the meter.", 0.25)] double Mwh
);
