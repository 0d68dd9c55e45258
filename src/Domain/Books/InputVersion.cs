using NodaTime;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Books;

/// <summary>What a forecast read of one market. Stored.</summary>
/// <param name="Version">The market's newest write at the time.</param>
/// <param name="Calendar">Its time zone and holidays at the time; null where they were not recorded.</param>
/// <param name="Dates">From the first day learnt from to the day forecast.</param>
/// <param name="Drivers">The series, by name, that were read on all of those days.</param>
/// <param name="PastOnly">Those that were read up to the day before: the price, and any that was estimated.</param>
internal sealed record InputVersion(
    string Market,
    long Version,
    string? Calendar,
    DateInterval Dates,
    IReadOnlyList<string> Drivers,
    IReadOnlyList<string> PastOnly
)
{
    /// <summary>The first day learnt from takes its lags from the week before it.</summary>
    private const int LagDays = 7;

    /// <summary>One for each market that was read, and so none for a model that reads no stored data.</summary>
    public static InputVersion[] Of(
        MarketData own,
        IEnumerable<MarketData> neighbours,
        LocalDate date,
        ModelSummary model
    )
    {
        return [.. neighbours.Prepend(own).SelectMany(Read)];

        InputVersion[] Read(MarketData data)
        {
            var uses = model
                .Inputs.Where(use => use.Market == data.Market.Id)
                .ToLookup(use => use.Status, use => use.Series);

            // A suspect series was read in order to be left out, so its correction is a revision too.
            string[] used = [.. uses[InputStatus.Used], .. uses[InputStatus.Suspect]];
            string[] estimated = [.. uses[InputStatus.Estimated]];
            return Of(
                data.Market.Id,
                data.Version,
                CalendarOf(data.Market),
                model.Window,
                date,
                data == own ? [Series.Price.Name(), .. model.Drivers.Except(estimated).Union(used)] : used,
                estimated
            );
        }
    }

    /// <summary>None when nothing of the market was read.</summary>
    public static InputVersion[] Of(
        string market,
        long version,
        string? calendar,
        DateInterval? window,
        LocalDate date,
        string[] used,
        string[] estimated
    )
    {
        string[] price = [Series.Price.Name()];
        return window is null || used.Length + estimated.Length == 0
            ? []
            :
            [
                new(
                    market,
                    version,
                    calendar,
                    new DateInterval(window.Start.PlusDays(-LagDays), date),
                    [.. used.Except(price)],
                    [.. used.Intersect(price), .. estimated]
                ),
            ];
    }

    /// <summary>
    /// What reads differently now, one item for each series. Values are compared, so a write that was undone, or that
    /// repeated what was known, is no revision.
    /// </summary>
    public RevisedInput[] RevisedIn(MarketData now)
    {
        if (Calendar is not null && Calendar != CalendarOf(now.Market))
        {
            return [new RevisedInput(Market, "calendar", Dates)];
        }

        var touched = now.Version == Version ? [] : TouchedDays(now);
        if (touched.Length == 0)
        {
            return [];
        }

        var then = new MarketData(now.Market).With([.. now.Log.Revisions.Where(added => added.Version <= Version)]);
        return
        [
            .. touched
                .Where(day => !Values(then, day.Series, day.Date).SequenceEqual(Values(now, day.Series, day.Date)))
                .GroupBy(day => day.Series.Name(), day => day.Date)
                .OrderBy(series => series.Key, StringComparer.Ordinal)
                .Select(series => new RevisedInput(Market, series.Key, new DateInterval(series.Min(), series.Max()))),
        ];
    }

    public static string CalendarOf(Market market) => $"{market.TimeZone.Id} {market.Holidays.Code}";

    private static double[] Values(MarketData data, Series series, LocalDate date) =>
        DayCurve.From(data.Read(series, data.Market.Day(date))).At(Resolution.QuarterHour).ToArray();

    private bool WasRead(string series, LocalDate date) =>
        Dates.Contains(date) && (Drivers.Contains(series) || (date < Dates.End && PastOnly.Contains(series)));

    /// <summary>The days that were read and that a later write has values for.</summary>
    private (Series Series, LocalDate Date)[] TouchedDays(MarketData now) =>
        [
            .. now
                .Log.Revisions.Where(added => added.Version > Version)
                .SelectMany(
                    added => new DateInterval(
                        now.Market.DateOf(added.Points[0].Start),
                        now.Market.DateOf(
                            SeriesPoint.StartOf(added.Points[^1].Quarter + added.Points[^1].QuarterCount - 1)
                        )
                    ),
                    (added, date) => (Series: added.Series.Whole(), Date: date)
                )
                .Where(day => WasRead(day.Series.Name(), day.Date))
                .Distinct(),
        ];
}

/// <param name="Series">
/// A series' name; or <c>calendar</c> for the time zone and holidays, or <c>charge</c> for a carried one.
/// </param>
/// <param name="Dates">From the first day that differs to the last.</param>
internal sealed record RevisedInput(string Market, string Series, DateInterval Dates);
