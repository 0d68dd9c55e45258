using NodaTime;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Api.Schedules;

/// <summary>What a stored schedule bid and promised: all that settling it needs. Stored as JSON.</summary>
/// <param name="Start">
/// Of the day. Slots count from here, so a later change of the market's time zone cannot move them.
/// </param>
internal sealed record Position(
    LocalDate Date,
    Instant Start,
    int Hours,
    Resolution Resolution,
    PayoffTerms Terms,
    double TailProbability,
    PayoffRisk Risk,
    IReadOnlyList<Trade> Trades,
    IReadOnlyList<Leg> Remainder
)
{
    public static Position Of(Schedule schedule, DeliveryDay day, Resolution resolution) =>
        new(
            day.Date,
            day.Start,
            day.HourCount,
            resolution,
            schedule.Terms,
            schedule.TailProbability,
            schedule.Risk,
            schedule.Trades,
            schedule.Unpaired
        );

    /// <summary>The newest price of each slot; null until all are in.</summary>
    public double[]? Prices(MarketData data) =>
        DayCurve
            .From(data.Log.Grid(Series.Price, SeriesPoint.QuarterOf(Start), Hours * 4, Instant.MaxValue))
            .Settling(Resolution);

    public SettledSchedule Settled(double[] prices) =>
        SettledSchedule.Of(Date, Risk, TailProbability, Trades, RealisedPayoffs.Of(Trades, Remainder, Terms, prices));

    public int SlotAt(DateTimeOffset start) =>
        (int)(Instant.FromDateTimeOffset(start) - Start).TotalMinutes / (int)Resolution;
}
