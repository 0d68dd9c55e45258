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
    /// <summary>It was chosen on a forecast that the trader's own view had moved.</summary>
    public bool HasView { get; init; }

    /// <summary><c>schedule</c>, or a bid's order type.</summary>
    public abstract string OrderType();

    /// <summary>The whole day's risk, as forecast.</summary>
    public abstract PayoffRisk Promise();

    /// <summary>The energy that it is expected to store, in capacities.</summary>
    public abstract double Cycles();

    /// <summary>The <see cref="Strategy.CyclePrice"/> that it was chosen with.</summary>
    public abstract double CyclePrice();

    /// <summary>The forecast's, then those of the choice made on it.</summary>
    public abstract IReadOnlyList<string> Warnings();

    /// <param name="prices">One for each slot; null until all are in.</param>
    /// <param name="fills">The last that were reported, if any were.</param>
    public abstract DayOutcome Outcome(double[]? prices, Fills? fills);
}

/// <summary>What came of a position, as far as it is known.</summary>
/// <param name="Settled">Null until the prices are in.</param>
/// <param name="StoredMwh">The energy stored in the day; while that is open, the energy expected.</param>
/// <param name="EndChargeMwh">Null while the auction's choice of orders is unknown.</param>
/// <param name="Auction">Null for a schedule, and while that choice is unknown.</param>
internal sealed record DayOutcome(
    SettledSchedule? Settled,
    double StoredMwh,
    double? EndChargeMwh,
    Bidding.BidOutcome? Auction = null
);
