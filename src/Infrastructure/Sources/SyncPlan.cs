using NodaTime;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Sources;

/// <summary>What a sync is to fill. Stored with its job.</summary>
/// <param name="From">Null for as far back as the models look.</param>
/// <param name="To">Null for tomorrow, whenever the job runs.</param>
/// <param name="Series">Of price, load, wind and solar.</param>
/// <param name="Refresh">Fetch days that are stored whole too.</param>
internal sealed record SyncPlan(
    string Source,
    string Zone,
    LocalDate? From,
    LocalDate? To,
    IReadOnlyList<Series> Series,
    bool Refresh
)
{
    /// <summary>The paper's window of 1,534 days, and some to spare.</summary>
    public const int DefaultDays = 1600;

    /// <summary>Neither source has prices from before ENTSO-E's platform opened.</summary>
    public static readonly LocalDate EarliestDate = new(2015, 1, 1);

    private static readonly LocalDate ZoneSplit = new(2018, 10, 1);

    /// <summary>
    /// Newest first, so that a sync that is cut short has the days that matter most. Each run lies within one year and
    /// one zone.
    /// </summary>
    public IEnumerable<LocalDate[]> Runs(LocalDate today)
    {
        var last = LocalDate.Min(To ?? Market.LatestDate, today.PlusDays(1));
        var first = LocalDate.Max(From ?? last.PlusDays(-DefaultDays), EarliestDate);
        return first > last
            ? []
            : new DateInterval(first, last)
                .GroupBy(date => (date.Year, date < ZoneSplit))
                .Select(run => run.ToArray())
                .Reverse();
    }

    /// <summary>Germany and Austria had one price until their zone was split.</summary>
    public string ZoneOn(LocalDate date, Series series) =>
        series == Domain.Markets.Series.Price && date < ZoneSplit && Zone is ZoneNames.GermanZone or "AT"
            ? ZoneNames.FormerGermanZone
            : Zone;
}

/// <summary>What a sync did. Stored as its job's result.</summary>
internal sealed record SyncOutcome(
    IReadOnlyList<SyncedSeries> Series,
    IReadOnlyList<string> Licences,
    IReadOnlyList<string> Warnings
);

/// <param name="MissingDays">Days of the range that are still not whole.</param>
internal sealed record SyncedSeries(Series Series, int Stored, int MissingDays, LocalDate? NewestWholeDay);
