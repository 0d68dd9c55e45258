using NodaTime;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Books;

/// <summary>The slots that a position trades.</summary>
/// <param name="Start">
/// Of the day. Slots count from here, so a later change of the market's time zone cannot move them.
/// </param>
internal sealed record TradedDay(LocalDate Date, Instant Start, int Hours, Resolution Resolution)
{
    public static TradedDay Of(DeliveryDay day, Resolution resolution) =>
        new(day.Date, day.Start, day.HourCount, resolution);

    /// <summary>The newest price of each slot; null until all are in.</summary>
    public double[]? Prices(MarketData data) =>
        DayCurve
            .From(data.Log.Grid(Series.Price, SeriesPoint.QuarterOf(Start), Hours * 4, Instant.MaxValue))
            .Settling(Resolution);

    public int SlotAt(DateTimeOffset start) =>
        (int)(Instant.FromDateTimeOffset(start) - Start).TotalMinutes / (int)Resolution;
}

/// <summary>What a book offered to the auction on one day, and promised: all that settling needs. Stored.</summary>
internal abstract record Position(TradedDay Day)
{
    /// <summary>The whole day's risk, as forecast.</summary>
    public abstract PayoffRisk Promise();

    /// <summary>The forecast's, then those of the choice made on it.</summary>
    public abstract IReadOnlyList<string> Warnings();

    /// <param name="prices">One for each slot.</param>
    public abstract SettledSchedule Settle(double[] prices);
}

internal sealed record SchedulePosition(TradedDay Day, Schedule Schedule) : Position(Day)
{
    public override PayoffRisk Promise() => Schedule.Risk;

    public override IReadOnlyList<string> Warnings() => Schedule.Warnings;

    public override SettledSchedule Settle(double[] prices) => SettledSchedule.Of(Day.Date, Schedule, prices);
}
