using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>
/// A delivery day's prices and drivers, as models see them: short gaps in the drivers are bridged, prices never are.
/// </summary>
internal sealed class MarketDay
{
    private readonly DayCurve[] curves;

    /// <param name="curveOf">Gives each of <see cref="Drivers"/> and the price; null where the day has none.</param>
    public MarketDay(DeliveryDay day, Func<Series, DayCurve?> curveOf)
    {
        Day = day;
        var missing = DayCurve.Missing(day.HourCount);
        curves = [curveOf(Series.Price) ?? missing, .. Drivers.Select(driver => curveOf(driver)?.Bridged() ?? missing)];
        var calendar = Fingerprint
            .Of(day.Market.TimeZone.Id)
            .With(day.Start.ToUnixTimeSeconds())
            .With(day.IsHoliday ? 1 : 0);
        DriversFingerprint = Drivers.Aggregate(calendar, (sofar, driver) => sofar.With(this[driver].Stored));
        Fingerprint = DriversFingerprint.With(Price.Stored);
    }

    /// <summary>In the order of their numbers, which follow the price's.</summary>
    public static IReadOnlyList<Series> Drivers { get; } =
    [Series.Load, Series.Wind, Series.Solar, Series.Gas, Series.Coal];

    public DeliveryDay Day { get; }

    public LocalDate Date => Day.Date;

    public DayCurve Price => this[Series.Price];

    /// <summary>Covers the calendar and the drivers' values, and not when they became known.</summary>
    public Fingerprint DriversFingerprint { get; }

    /// <summary>Covers the prices too.</summary>
    public Fingerprint Fingerprint { get; }

    /// <summary>
    /// In a view of an earlier time, some driver was not yet known then and its newest value stands in.
    /// </summary>
    public bool HasLateDrivers { get; init; }

    public DayCurve this[Series series] => curves[(int)series];

    public double[]? SettlementPrices(Resolution resolution) => Price.Settling(resolution);

    /// <summary>The day's mean gas or coal price, over the slots that have one; NaN when none has.</summary>
    public double FuelPrice(Series fuel) =>
        this[fuel].Stored.ToArray().Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();

    public MarketDay WithoutPrices() =>
        new(Day, series => series == Series.Price ? null : this[series]) { HasLateDrivers = HasLateDrivers };
}
