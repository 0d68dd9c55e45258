using System.Text.Json.Serialization;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Api.Schedules;

internal record TradeAnswer
{
    [Doc("The start of the slot in which it buys.", "2025-06-12T13:00:00+02:00")]
    public DateTimeOffset BuyAt { get; init; }

    [Doc(
        "The start of the slot in which it sells; earlier than buyAt when it sells energy held at the start.",
        "2025-06-12T20:00:00+02:00"
    )]
    public DateTimeOffset SellAt { get; init; }

    [Doc("The energy stored.", 1.0)]
    public double EnergyMwh { get; init; }

    [Doc("The mean payoff.", 112.4)]
    public double ExpectedPayoff { get; init; }

    [Doc(RiskAnswer.QuantileDoc, 61.0)]
    public double PayoffQuantile { get; init; }

    [Doc("The probability that it loses money.", 0.002)]
    public double LossProbability { get; init; }

    [Doc(RiskAnswer.ShortfallDoc, -38.5)]
    public double ExpectedShortfall { get; init; }

    [Doc("What it paid, or would have paid, at the auction's prices; null until they are in.", 131.2)]
    public double? RealisedPayoff { get; init; }

    public static T Of<T>(Trade trade, IReadOnlyList<Slot> slots)
        where T : TradeAnswer, new() =>
        new()
        {
            BuyAt = slots[trade.BuySlot].Start.ToDateTimeOffset(),
            SellAt = slots[trade.SellSlot].Start.ToDateTimeOffset(),
            EnergyMwh = trade.EnergyMwh.Tidy(),
            ExpectedPayoff = trade.Risk.ExpectedPayoff.Tidy(),
            PayoffQuantile = trade.Risk.PayoffQuantile.Tidy(),
            LossProbability = trade.Risk.LossProbability.Tidy(),
            ExpectedShortfall = trade.Risk.ExpectedShortfall.Tidy(),
        };
}

internal sealed record RejectedAnswer : TradeAnswer
{
    [Doc("Why the gate refused it.", "It loses with probability 8%, where 5% is allowed.")]
    [JsonPropertyOrder(1)]
    public string Reason { get; init; } = "";
}
