using System.Text.Json.Serialization;
using SpreadDesk.Api.Books;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Books;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Api.Schedules;

internal sealed class ScheduleAnswer(CurrentEntry<SchedulePosition> current, ScheduleRequest request)
    : EntryAnswer<SchedulePosition>(current, request.Model)
{
    private readonly Schedule schedule = current.Entry.Position.Schedule;
    private readonly Slot[] slots = current.Entry.Slots();
    private readonly double[]? prices = current.Prices;
    private readonly RealisedPayoffs? paid = current.Prices is { } known
        ? current.Entry.Position.Schedule.Settle(known)
        : null;

    [Doc("The request, with the defaults filled in.")]
    public ScheduleRequest Request => request;

    [Doc("The trades, in the order in which they open.")]
    public IReadOnlyList<TradeAnswer> Trades =>
        [
            .. schedule.Trades.Select(
                (trade, index) =>
                    TradeAnswer.Of<TradeAnswer>(trade, slots) with
                    {
                        RealisedPayoff = paid?.Trades[index].Tidy(),
                    }
            ),
        ];

    [Doc("What to bid: every slot of the day.")]
    public IReadOnlyList<SlotAnswer> Slots => [.. slots.Zip(schedule.Slots, SlotAnswer.Of)];

    [Doc("The whole day's risk.")]
    public RiskAnswer Risk => RiskAnswer.Of(schedule.Risk, schedule.RiskMethod);

    [Doc("The best trades that the gate refused, best first.")]
    public IReadOnlyList<RejectedAnswer> Rejected =>
        [
            .. schedule.Rejected.Select(refused =>
                TradeAnswer.Of<RejectedAnswer>(refused.Trade, slots) with
                {
                    Reason = refused.Reason,
                    RealisedPayoff = WouldHavePaid(refused.Trade).Tidy(),
                }
            ),
        ];

    [Doc("Why the day has no trade; null when it has one.", "No trade profits with 95% confidence.")]
    public string? NoTradeReason => schedule.NoTradeReason;

    [Doc("False when the schedule keeps every rule, but a better one may exist; a warning says why.", true)]
    public bool ProvenOptimal => schedule.IsProvenOptimal;

    [Doc("What whole lots leave in the battery at the day's end. It is paid for, and valued at nothing.", 0.0)]
    public double RemainderMwh => schedule.RemainderMwh.Tidy();

    [Doc("What the day paid at the auction's prices; null until they are in.", 131.2), JsonPropertyOrder(2)]
    public double? RealisedPayoff => paid?.Total.Tidy();

    private double? WouldHavePaid(Trade trade) =>
        prices is null ? null : (schedule with { Trades = [trade] }).Settle(prices).Trades[0];
}

internal sealed record SlotAnswer(
    [Doc("When the slot starts.", "2025-06-12T13:00:00+02:00")] DateTimeOffset Start,
    [Doc("How long it lasts.", 60)] int Minutes,
    [Doc("The power to buy.", 1.0)] double BuyMw,
    [Doc("The power to sell.", 0.0)] double SellMw,
    [Doc("The charge at the slot's end.", 1.0)] double ChargeMwh
)
{
    public static SlotAnswer Of(Slot slot, SlotFlow flow) =>
        new(slot.Start.ToDateTimeOffset(), slot.Minutes, flow.BuyMw.Tidy(), flow.SellMw.Tidy(), flow.ChargeMwh.Tidy());
}

internal sealed record RiskAnswer(
    [Doc("The mean payoff.", 112.4)] double ExpectedPayoff,
    [Doc(RiskAnswer.QuantileDoc, 61.0)] double PayoffQuantile,
    [Doc("The negative of payoffQuantile.", -61.0)] double ValueAtRisk,
    [Doc(RiskAnswer.ShortfallDoc, -38.5)] double ExpectedShortfall,
    [Doc("The probability that the day loses money.", 0.002)] double LossProbability,
    [Doc(
        "How the dependence between trades was handled.",
        "There is one trade, so the day's risk is that of its own distribution."
    )]
        string Method
)
{
    public const string QuantileDoc = "The payoff exceeded with probability confidence (0.95 when the gate is off).";
    public const string ShortfallDoc = "The mean loss below that quantile: negative when even a bad day profits.";

    public static RiskAnswer Of(PayoffRisk risk, string method) =>
        new(
            risk.ExpectedPayoff.Tidy(),
            risk.PayoffQuantile.Tidy(),
            risk.ValueAtRisk.Tidy(),
            risk.ExpectedShortfall.Tidy(),
            risk.LossProbability.Tidy(),
            method
        );
}
