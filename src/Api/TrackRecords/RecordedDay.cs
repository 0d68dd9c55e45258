using SpreadDesk.Api.Bids;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Api.Schedules;
using SpreadDesk.Domain.Books;

namespace SpreadDesk.Api.TrackRecords;

internal sealed record RecordedDay(
    [Doc("The day.", Examples.Date)] DateOnly Date,
    [Doc("The id of the entry that counts: a schedule's, or the same as bidId.", Examples.Id)] Guid ScheduleId,
    [Doc("The bid that counts; null when a schedule does.", Examples.Id)] Guid? BidId,
    [Doc(RecordedDay.OrderTypeDoc, "schedule")] string OrderType,
    [Doc("How many trades it has; 0 for a bid.", 2)] int Trades,
    [Doc("Whether it was made on the trader's own view of the prices.", false)] bool WithView,
    [Doc("What it was forecast to pay.", 112.4)] double ExpectedPayoff,
    [Doc(RiskAnswer.QuantileDoc, 61.0)] double PayoffQuantile,
    [Doc("What it paid; null until the prices are in.", 131.2)] double? RealisedPayoff,
    [Doc("Whether that was below payoffQuantile; null until the prices are in.", false)] bool? Breached,
    [Doc($"Of a bid's outcome: {OutcomeAnswer.BasisDoc}", "reported")] string? Basis,
    [Doc("Of reported fills: whether the simulated auction accepts the same orders.", true)] bool? MatchesSimulation,
    [Doc("The energy stored; for a bid with no outcome yet, the energy expected.", 2.0)] double EnergyMwh,
    [Doc("The charge at the day's end; null for a bid with no outcome yet.", 0.04)] double? EndChargeMwh,
    [Doc(ScheduleAnswer.CyclePriceDoc, 0.0)] double CyclePrice
)
{
    public const string OrderTypeDoc = $"schedule, or a bid's {BidAnswer.OrderTypeDoc}";

    public static RecordedDay Of(CommittedDay day)
    {
        var (id, position, outcome) = day;
        return new RecordedDay(
            position.Day.Date.ToDateOnly(),
            id,
            position is BidPosition ? id : null,
            position.OrderType(),
            (position as SchedulePosition)?.Schedule.Trades.Count ?? 0,
            position.HasView,
            position.Promise().ExpectedPayoff.Tidy(),
            position.Promise().PayoffQuantile.Tidy(),
            outcome.Settled?.RealisedPayoff.Tidy(),
            outcome.Settled?.IsBreach,
            outcome.Auction?.Basis.Word(),
            outcome.Auction?.MatchesSimulation,
            outcome.StoredMwh.Tidy(),
            outcome.EndChargeMwh.Tidy(),
            position.CyclePrice()
        );
    }
}
