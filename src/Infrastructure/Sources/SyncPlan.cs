using NodaTime;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Sources;

/// <summary>What a sync is to fill. Stored with its job.</summary>
/// <param name="From">Null for as far back as the models look.</param>
/// <param name="To">Null for tomorrow, whenever the job runs.</param>
/// <param name="Series">Of price, load, wind, solar and weather. Weather without a site means every site's.</param>
/// <param name="Refresh">Fetch days that are stored whole too.</param>
/// <param name="Neighbours">Fill the market's neighbours too, but for their weather.</param>
internal sealed record SyncPlan(
    string Source,
    string Zone,
    LocalDate? From,
    LocalDate? To,
    IReadOnlyList<Series> Series,
    bool Refresh,
    bool Neighbours = false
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
    public LocalDate[][] Runs(LocalDate today)
    {
        var last = LocalDate.Min(To ?? Market.LatestDate, today.PlusDays(1));
        var first = LocalDate.Max(From ?? last.PlusDays(-DefaultDays), EarliestDate);
        return first > last
            ? []
            :
            [
                .. new DateInterval(first, last)
                    .GroupBy(date => (date.Year, date < ZoneSplit))
                    .Select(run => run.ToArray())
                    .Reverse(),
            ];
    }

    public bool Includes(Series series) =>
        Series.Any(asked => asked == series || (asked.Kind == series.Kind && asked.Suffix is null));

    /// <summary>The same for a day and the week before it alone.</summary>
    public SyncPlan WeekUpTo(LocalDate date) =>
        this with
        {
            From = LocalDate.Max(From ?? EarliestDate, date.PlusDays(-SyncOutcome.RecentDays)),
            To = date,
        };

    /// <summary>Germany and Austria had one price until their zone was split.</summary>
    public string ZoneOn(LocalDate date, Series series) =>
        series == Domain.Markets.Series.Price && date < ZoneSplit && Zone is ZoneNames.GermanZone or "AT"
            ? ZoneNames.FormerGermanZone
            : Zone;
}
