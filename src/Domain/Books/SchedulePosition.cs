using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Books;

internal sealed record SchedulePosition(TradedDay Day, Schedule Schedule) : Position(Day)
{
    /// <summary>False in format 1, which recorded neither the schedule's costs nor its cycles.</summary>
    public bool HasCosts { get; init; } = true;

    public override string OrderType() => "schedule";

    public override PayoffRisk Promise() => Schedule.Risk;

    public override double Cycles() => Schedule.Cycles;

    public override double CyclePrice() => Schedule.CyclePrice;

    public override IReadOnlyList<string> Warnings() => Schedule.Warnings;

    public override DayOutcome Outcome(double[]? prices, Fills? fills) =>
        new(
            prices is null ? null : SettledSchedule.Of(Day.Date, Schedule, prices),
            Schedule.Trades.Sum(trade => trade.EnergyMwh) + Schedule.Unpaired.Sum(leg => Math.Max(0, leg.EnergyMwh)),
            Schedule.Slots[^1].ChargeMwh
        );
}
