using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Import.Cells;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>Finds a table's columns of time, from its headings and its first rows.</summary>
internal static class TimeColumnSearch
{
    private const double EarliestPackedDate = 1950e4;

    /// <summary>"Date" in some languages. In English it heads values, which may look like Excel's dates.</summary>
    private static readonly Phrases PackedDateHeadings = new("data,dato,doba");

    private static readonly Phrases TimeWords = new(
        "time,date,datetime,timestamp,timestamps,ts,dt,ds,mtu,start,begin,from,day,hour,period,interval,delivery,"
            + "utc,unix,epoch,index,zeit,datum,zeitstempel,zeitpunkt,von,tag,fecha,heure,tid"
    );

    private static readonly Phrases AsideWords = new(
        "created,updated,update,published,issued,known,fetched,retrieved,modified,trade,trading,auction,run,intraday"
    );
    private static readonly Phrases PerHourUnits = new("km h,mp h,mwh h");
    private static readonly Phrases PeriodWords = new(
        "period,periode,periodo,interval,quarter,slot,position,mtu,ptu,isp,viertelstunde,time,zeit,uhrzeit"
    );
    private static readonly Phrases LengthHeadings = new("minutes,resolution,resolution code,duration minutes");
    private static readonly Phrases MinuteHeadings = new("minute");
    private static readonly Phrases YearHeadings = new("year,jahr"),
        MonthHeadings = new("month,monat"),
        DayHeadings = new("day,tag");

    public static bool IsTimeHeading(string heading) =>
        new Words(heading) is var words && words.Has(TimeWords) && !words.Has(Vocabulary.DayAhead);

    public static bool HasDataRow(
        string[] headings,
        IEnumerable<string[]> rows,
        ImportOptions options,
        bool needsNumber
    )
    {
        var (dates, hasSplitDate) = (DateReaders(headings, options), SplitDate(headings) is not null);
        return rows.Any(cells =>
        {
            var dated = Array.FindIndex(dates, date => date(cells) is not null);
            return (dated >= 0 || hasSplitDate)
                && (
                    !needsNumber
                    || cells
                        .Take(headings.Length)
                        .Where((cell, column) => column != dated && NumberText.Read(cell).IsNumber)
                        .Any()
                );
        });
    }

    public static TimeColumns Find(TableHead head, FileScope scope)
    {
        var (headings, options) = (head.Headings, scope.Options);
        var columns = Enumerable.Range(0, headings.Length).ToArray();
        var words = headings.Select(heading => new Words(heading)).ToArray();
        var stamps = Array.ConvertAll(DateReaders(headings, options), date =>
            head.Sample.Select(date).OfType<Stamp>().ToArray()
        );
        var dated = columns.Where(column =>
            stamps[column].Length > 0
            && (options.Columns.Time is not { } chosen || ColumnMapping.Names(chosen, headings[column], column))
        );
        var (year, month, day) =
            dated.Any() || options.Columns.Time is not null ? (-1, -1, -1) : SplitDate(headings) ?? (-1, -1, -1);
        var start = dated
            .OrderBy(column =>
                (
                    words[column].Has(AsideWords),
                    words[column].Has(TimeColumns.EndWords),
                    stamps[column].Length * 2 < stamps.Max(found => found.Length)
                )
            )
            .ThenByDescending(column =>
                (
                    stamps[column].Any(stamp => stamp.Second > 0),
                    stamps[column][0] is { Offset: not null, SaysCet: false },
                    stamps[column][0].Offset is null && words[column].Padded.Contains(" utc "),
                    stamps[column][0].Offset is not null,
                    stamps[column].Distinct().Count() // ESIOS's column in UTC repeats a time in autumn.
                )
            )
            .FirstOrDefault(day);
        if (start < 0)
        {
            throw scope.Refusal(
                "invalid-field",
                $"'columns' takes the time from {Wording.Quote(options.Columns.Time ?? "")}, but no column of "
                    + "dates has that heading or number."
            );
        }

        bool HoldsClock(int column) =>
            head.Sample.Any(row =>
                StampText.TryParse(row.ElementAtOrDefault(column), out var stamp, out _) && !stamp.HasDate
            );
        bool HoldsPeriod(int column) =>
            (words[column].Has(TimeColumns.HourWords) || words[column].Has(PeriodWords))
            && !words[column].Has(PerHourUnits)
            && Label.OfHeading(headings[column]).Series is null
            && head.Sample.Any(row => TimeColumns.PeriodOf(row.ElementAtOrDefault(column)) is not null);
        var clock = stamps[start].Any(stamp => stamp.Second > 0)
            ? -1
            : columns
                .Where(column => column != start && (HoldsClock(column) || HoldsPeriod(column)))
                .OrderBy(column => (!HoldsClock(column), words[column].Has(TimeColumns.EndWords)))
                .FirstOrDefault(-1);
        var end = columns.FirstOrDefault(
            column =>
                column != start
                && column != clock
                && words[column].Has(TimeColumns.EndWords)
                && (clock >= 0 ? HoldsClock(column) : stamps[column].Length > 0),
            -1
        );
        var minute =
            clock >= 0 && words[clock].Has(TimeColumns.HourWords) && !HoldsClock(clock)
                ? IndexOf(headings, MinuteHeadings)
                : -1;
        var timed = head
            .Sample.Where(row => year >= 0 || StampText.DateIn(row.ElementAtOrDefault(start)) is not null)
            .ToArray();
        string[] Cells(int column) =>
            [.. timed.Select(row => row.ElementAtOrDefault(column) ?? "").Where(cell => cell.Length > 0).Distinct()];
        int[] zones =
        [
            .. columns
                .Except([start, clock, end])
                .Where(column => RowClocks.IsColumn(headings[column], Cells(column)))
                .OrderBy(column => words[column].Has(TimeColumns.EndWords)),
        ];
        return new TimeColumns(head, start, clock, end, IndexOf(headings, LengthHeadings), year, month, minute, zones)
        {
            EndsRanges = clock < 0 && timed.Length > 0 && EndsRanges(timed[0]),
        };
    }

    /// <summary>Whether a row has a range of the day, and a date and time at its end but none at its start.</summary>
    private static bool EndsRanges(string[] row)
    {
        int[] times =
        [
            .. row.Where(cell => cell.Contains(':'))
                .Select(cell => StampText.DateIn(cell))
                .OfType<Stamp>()
                .Select(stamp => stamp.Second % Stamp.SecondsPerDay),
        ];
        return row.Any(cell =>
            StampText.TryParse(cell, out var range, out var minutes)
            && !range.HasDate
            && minutes > 0
            && !times.Contains(range.Second)
            && times.Contains((range.Second + (minutes * 60)) % Stamp.SecondsPerDay)
        );
    }

    /// <summary>
    /// For each column, what finds a row's date there. A plain number is one only under a heading that says so, or
    /// first with none.
    /// </summary>
    private static Func<string[], Stamp?>[] DateReaders(string[] headings, ImportOptions options) =>
        [
            .. headings.Select<string, Func<string[], Stamp?>>(
                (heading, column) =>
                {
                    var takesNumbers =
                        (options.Columns.Time is { } chosen && ColumnMapping.Names(chosen, heading, column))
                        || (
                            heading.Length == 0
                                ? column == 0
                                : IsTimeHeading(heading) && Label.OfHeading(heading).Series is null
                        );
                    var takesPacked = new Words(heading).Is(PackedDateHeadings);
                    return cells =>
                        cells.ElementAtOrDefault(column) is var cell
                        && NumberText.Read(cell) is var number
                        && (
                            takesNumbers
                            || !number.IsNumber
                            || (takesPacked && cell?.Length == 8 && number.WithPoint >= EarliestPackedDate)
                        )
                            ? StampText.DateIn(cell)
                            : null;
                }
            ),
        ];

    private static (int Year, int Month, int Day)? SplitDate(string[] headings)
    {
        var columns = (
            IndexOf(headings, YearHeadings),
            IndexOf(headings, MonthHeadings),
            IndexOf(headings, DayHeadings)
        );
        return columns is ( >= 0, >= 0, >= 0) ? columns : null;
    }

    private static int IndexOf(string[] headings, Phrases names) =>
        Array.FindIndex(headings, heading => new Words(heading).Is(names));
}
