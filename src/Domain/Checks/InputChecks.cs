using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks;

/// <summary>What looks wrong in a market's series, judged by the year before each day.</summary>
internal static class InputChecks
{
    /// <summary>Of a longer write, the newest days are checked. A model screens whatever it learns from.</summary>
    private const int MostDaysOfWrite = 3660;

    /// <summary>What a bid for a day rests on: its drivers, and the prices of the day before.</summary>
    /// <param name="knownBefore">For a backtest, the gate closure.</param>
    public static InputCheck[] BeforeAuction(MarketData data, LocalDate date, Instant? knownBefore = null) =>
        [.. OfDay(data, date, knownBefore).Where(check => check.Series != Series.Price || check.Date < date)];

    /// <summary><see cref="BeforeAuction"/>, and the day's own prices. The stops come first.</summary>
    public static InputCheck[] OfDay(MarketData data, LocalDate date, Instant? knownBefore = null)
    {
        var checks = Of(data, new DateInterval(date.PlusDays(-1), date), knownBefore);
        return
        [
            .. checks[1]
                .Concat(checks[0].Where(check => check.Series == Series.Price))
                .OrderByDescending(check => check.Severity),
        ];
    }

    /// <summary>The checks of the series and days that some values cover, as they now stand, summarised.</summary>
    /// <param name="data">With the values stored.</param>
    public static InputCheck[] OfValues(MarketData data, IEnumerable<SeriesValues> values)
    {
        var written = values
            .GroupBy(one => one.Series.Whole(), one => DatesOf(one.Points, data.Market))
            .ToDictionary(series => series.Key, series => series.SelectMany(dates => dates).ToHashSet());
        var dates = written.Values.SelectMany(own => own).Distinct().Order().TakeLast(MostDaysOfWrite);
        return InputCheck.Summarise(
            Runs(dates)
                .SelectMany(run => Of(data, run, null).SelectMany(day => day))
                .Where(check => written.GetValueOrDefault(check.Series.Whole())?.Contains(check.Date) == true)
        );
    }

    /// <exception cref="RefusalException">Any of the checks is a stop.</exception>
    public static void RefuseStops(IEnumerable<InputCheck> checks)
    {
        if (checks.Where(check => check.Severity == Severity.Stop).ToArray() is [_, ..] stops)
        {
            throw new RefusalException(
                RefusalKind.NotReady,
                "suspect-input",
                $"{string.Join(' ', stops.Select(stop => $"In {stop.Market}, {stop.Detail}"))} "
                    + "If the values are right, ask again with 'acceptSuspectInputs'."
            );
        }
    }

    private static InputCheck[][] Of(MarketData data, DateInterval dates, Instant? knownBefore)
    {
        var stored = data.Log.EverPresent.Select(data.EverSpan).OfType<DateInterval>().Select(span => span.Start);
        var first = LocalDate.Max(dates.Start.PlusDays(-Evidence.YearDays), stored.Append(dates.Start).Min());
        MarketDay[] days = [.. new DateInterval(first, dates.End).Select(date => data.Day(date, knownBefore))];
        return Screening.Checks(days, days.Length - dates.Length);
    }

    private static IEnumerable<LocalDate> DatesOf(IReadOnlyList<SeriesPoint> points, Market market)
    {
        var dayEnd = int.MinValue;
        foreach (var point in points)
        {
            if (point.Quarter >= dayEnd)
            {
                var date = market.DateOf(point.Start);
                dayEnd = SeriesPoint.QuarterOf(DeliveryDay.StartOf(date.PlusDays(1), market.TimeZone));
                yield return date;
            }
        }
    }

    /// <summary>Joins ordered dates that lie within a month of one another, so that they share their past.</summary>
    private static List<DateInterval> Runs(IEnumerable<LocalDate> dates)
    {
        var runs = new List<DateInterval>();
        foreach (var date in dates)
        {
            if (runs is [.., var last] && date <= last.End.PlusDays(Evidence.RecentDays))
            {
                runs[^1] = new DateInterval(last.Start, date);
            }
            else
            {
                runs.Add(new DateInterval(date, date));
            }
        }

        return runs;
    }
}
