using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>
/// A delivery day's prices and drivers, as models see them: short gaps in the drivers are bridged, prices never are.
/// </summary>
internal sealed class MarketDay
{
    private readonly Dictionary<Series, DayCurve> curves;
    private readonly DayCurve missing;

    /// <param name="stored">Each series at most once.</param>
    public MarketDay(DeliveryDay day, IEnumerable<(Series Series, DayCurve Curve)> stored)
    {
        Day = day;
        missing = DayCurve.Missing(day.HourCount);
        curves = stored
            .Where(one => !one.Curve.IsEmpty)
            .ToDictionary(one => one.Series, one => one.Curve.Bridged(one.Series.Kind.BridgedMinutes));
        Present = [.. curves.Keys.Order(Series.Order)];
        var calendar = Fingerprint
            .Of(day.Market.TimeZone.Id)
            .With(day.Start.ToUnixTimeSeconds())
            .With(day.IsHoliday ? 1 : 0);
        DriversFingerprint = Present
            .Where(series => series != Series.Price && !series.IsWindPart() && !Drivers.Contains(series))
            .Aggregate(
                Drivers.Aggregate(calendar, (sofar, driver) => sofar.With(this[driver].Stored)),
                (sofar, other) => sofar.With(other.Name().ToUpperInvariant()).With(this[other].Stored)
            );
        Fingerprint = DriversFingerprint.With(Price.Stored);
    }

    /// <summary>The drivers that every model knows by name.</summary>
    public static IReadOnlyList<Series> Drivers { get; } =
    [Series.Load, Series.Wind, Series.Solar, Series.Gas, Series.Coal];

    public DeliveryDay Day { get; }

    public LocalDate Date => Day.Date;

    /// <summary>The series that have any value on this day, in <see cref="Series.Order"/>.</summary>
    public IReadOnlyList<Series> Present { get; }

    public DayCurve Price => this[Series.Price];

    /// <summary>Covers the calendar and every series but the price, and not when the values became known.</summary>
    public Fingerprint DriversFingerprint { get; }

    /// <summary>Covers the prices too.</summary>
    public Fingerprint Fingerprint { get; }

    /// <summary>
    /// In a view of an earlier time, the series that were not yet known then, so that their newest values stand in.
    /// </summary>
    public IReadOnlyList<Series> Late { get; init; } = [];

    public bool HasLateDrivers => Late.Any(series => series != Series.Price && !series.IsWindPart());

    /// <summary>Any series; one that the day lacks is missing in every slot.</summary>
    public DayCurve this[Series series] => curves.GetValueOrDefault(series, missing);

    public double[]? SettlementPrices(Resolution resolution) => Price.Settling(resolution);

    /// <summary>The day's mean gas or coal price, over the slots that have one; NaN when none has.</summary>
    public double FuelPrice(Series fuel) =>
        this[fuel].Stored.ToArray().Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();

    /// <summary>The day as if some series had never been stored.</summary>
    public MarketDay Without(Func<Series, bool> isLeftOut) =>
        Present.Any(isLeftOut)
            ? new(Day, Present.Where(series => !isLeftOut(series)).Select(series => (series, this[series])))
            {
                Late = [.. Late.Where(series => !isLeftOut(series))],
            }
            : this;

    public MarketDay WithoutPrices() => Without(series => series == Series.Price);
}
