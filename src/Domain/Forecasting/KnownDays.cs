using NodaTime;
using SpreadDesk.Domain.Checks;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting;

/// <summary>
/// One market's days as a forecast of some date may see them. No price of that date or later can be reached from here.
/// </summary>
/// <remarks>
/// As of a past gate, a value that came later stands in where none was known, or history that was imported afterwards
/// could not be backtested. An optional series that was already arriving by then gets no such help: what was late is
/// missing, as it was for a live request.
/// </remarks>
internal sealed class KnownDays
{
    /// <summary>A series was arriving if the day or one of this many before it had values before the gate.</summary>
    private const int ArrivalDays = 7;

    private readonly MarketData data;
    private readonly LocalDate date;
    private readonly Instant? knownBefore;
    private readonly ExcludedInputs excluded;
    private readonly bool isNeighbour;
    private readonly HashSet<Series> arriving;

    /// <param name="isNeighbour">All of a neighbour's series are optional.</param>
    public KnownDays(MarketData data, LocalDate date, Instant? knownBefore, ExcludedInputs excluded, bool isNeighbour)
    {
        (this.data, this.date, this.knownBefore, this.excluded) = (data, date, knownBefore, excluded);
        if (!isNeighbour)
        {
            data.Market.Day(date).RequireTradable();
        }

        (this.isNeighbour, arriving) = (isNeighbour, knownBefore is null ? [] : Arriving());
        Today = InTime(
            data.Day(date, knownBefore).Without(series => series == Series.Price || excluded.Excludes(series))
        );
    }

    public Market Market => data.Market;

    /// <summary>Every series that the market has ever had.</summary>
    public IEnumerable<Series> Stored => data.Log.Present;

    /// <summary>The day to forecast, without its prices and the excluded series.</summary>
    public MarketDay Today { get; }

    /// <summary>The weather from which load, wind or solar can be estimated; null for any other series.</summary>
    public static SeriesKind? WeatherBehind(Series series) =>
        series == Series.Wind ? SeriesKind.WindSpeed
        : series == Series.Solar ? SeriesKind.Irradiance
        : series == Series.Load ? SeriesKind.Temperature
        : null;

    /// <summary>
    /// Every calendar day from a date up to yesterday. Excluded series are here, since history may still teach.
    /// Spoilt ones are not: see <see cref="Screening.WithoutSpoilt"/>.
    /// </summary>
    public MarketDay[] Since(LocalDate first) =>
        first < date ? Screening.WithoutSpoilt([.. new DateInterval(first, date.PlusDays(-1)).Select(Read)]) : [];

    /// <summary>The series that the day has in full, and the price if the day before has all of its.</summary>
    public IReadOnlySet<Series> Available() => Complete(Today, Read(date.PlusDays(-1))).ToHashSet();

    /// <summary>
    /// What <see cref="Available"/> will be if the day brings what the day before had by its gate. Where that had
    /// nothing in time, as in history imported afterwards, it is all that the day before has.
    /// </summary>
    public IReadOnlySet<Series> Expected()
    {
        var yesterday = data.Day(date.PlusDays(-1), Market.Day(date.PlusDays(-1)).GateClosure);
        var inTime = yesterday.Without(yesterday.Late.Contains);
        return Complete(inTime.Present.Count > 0 ? inTime : yesterday, Read(date.PlusDays(-2)))
            .Where(series => !excluded.Excludes(series))
            .Union(Available())
            .ToHashSet();
    }

    /// <summary>The series that have a stop on the day, and the price if that of the day before has one.</summary>
    public IReadOnlySet<Series> Suspect()
    {
        var before = new DateInterval(date.PlusDays(-1 - Evidence.YearDays), date.PlusDays(-1));
        var checks = Screening.Checks([.. before.Select(Read), Today], first: Evidence.YearDays);
        return checks[0]
            .Where(check => check.Series == Series.Price)
            .Concat(checks[1])
            .Where(check => check.Severity == Severity.Stop)
            .Select(check => check.Series.Whole())
            .ToHashSet();
    }

    private static IEnumerable<Series> Complete(MarketDay day, MarketDay before) =>
        day.Present.Append(Series.Price).Where(series => (series == Series.Price ? before : day)[series].IsComplete);

    private MarketDay Read(LocalDate day) => InTime(data.Day(day, knownBefore));

    /// <summary>Load, wind and solar are optional where the weather came in time to estimate them from.</summary>
    private MarketDay InTime(MarketDay day) =>
        arriving.Count == 0 || day.Late.Count == 0
            ? day
            : day.Without(series =>
                day.Late.Contains(series)
                && arriving.Contains(series)
                && (
                    isNeighbour
                    || series.IsWeather()
                    || series.IsCustom()
                    || day.Present.Except(day.Late).Any(weather => weather.Kind == WeatherBehind(series.Whole()))
                )
            );

    private HashSet<Series> Arriving() =>
        [
            .. new DateInterval(date.PlusDays(-ArrivalDays), date)
                .Select(day => data.Day(day, knownBefore))
                .SelectMany(day => day.Present.Except(day.Late)),
        ];
}
