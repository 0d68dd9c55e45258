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
    public const string CyclePriceDoc = "What a cycle had to earn under battery.cyclesPerYear; 0 without it.";

    private readonly bool hasCosts = current.Entry.Position.HasCosts;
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
    public RiskAnswer Risk =>
        RiskAnswer.Of(schedule.Risk, schedule.RiskMethod) with
        {
            CostOfGate = hasCosts ? schedule.Costs.Gate.Tidy() : null,
        };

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

    [Doc("What the battery's limits, reserves and end charge cost; null for a schedule stored by release 0.1.0.")]
    public CostsAnswer? Costs => hasCosts ? CostsAnswer.Of(schedule.Costs, schedule.Risk.ExpectedPayoff) : null;

    [Doc("The energy stored, in capacities; null for a schedule stored by release 0.1.0.", 2.0)]
    public double? Cycles => hasCosts ? schedule.Cycles.Tidy() : null;

    [Doc(CyclePriceDoc, 0.0)]
    public double CyclePrice => schedule.CyclePrice.Tidy();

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
