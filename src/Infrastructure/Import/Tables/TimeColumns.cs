using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Import.Cells;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>A row's time as it is written.</summary>
/// <param name="Minutes">The length that the row states, or 0.</param>
/// <param name="Period">
/// The number of the hour or period within the day, if the row has that for a time of day; otherwise -1.
/// </param>
/// <param name="Clock">What a column of time zones gives for the row.</param>
internal readonly record struct RowTime(int Row, Stamp Stamp, short Minutes, short Period, RowClock? Clock);

/// <summary>The columns that say when a row is. One that the table lacks is -1.</summary>
/// <param name="Start">
/// A date, with or without the time of day; or the day of the month, if there is a column for the year.
/// </param>
/// <param name="Clock">The time of day, or the number of the hour.</param>
/// <param name="Length">The minutes that a row lasts.</param>
/// <param name="Minute">Of the hour that <paramref name="Clock"/> numbers.</param>
/// <param name="Zones">The columns of time zones or offsets, that of the start first.</param>
internal sealed record TimeColumns(
    TableHead Head,
    int Start,
    int Clock,
    int End,
    int Length,
    int Year,
    int Month,
    int Minute,
    int[] Zones
)
{
    private const double EarliestPackedDate = 1950e4;

    /// <summary>A date in Italian, Polish and Danish, but in English values, which may look like Excel's dates.</summary>
    private static readonly Phrases PackedDateHeadings = new("data,dato,doba");

    private static readonly Phrases TimeWords = new(
        "time,date,datetime,timestamp,timestamps,ts,dt,ds,mtu,start,begin,from,day,hour,period,interval,delivery,utc,unix,epoch,index,"
            + "zeit,datum,zeitstempel,zeitpunkt,von,tag,fecha,heure,tid"
    );

    private static readonly Phrases EndWords = new("end,ending,ends,to,until,he,bis,ende");
    private static readonly Phrases AsideWords = new(
        "created,updated,update,published,issued,known,fetched,retrieved,modified,trade,trading,auction,run,intraday"
    );
    private static readonly Phrases HourWords = new(
        "hour,hours,hr,he,h,stunde,hora,ora,heure,heures,uur,godzina,godz,timme,tunti"
    );
    private static readonly Phrases PerHourUnits = new("km h,mp h,mwh h");
    private static readonly Phrases PartWords = new("quarter,half");
    private static readonly Phrases PeriodWords = new(
        "period,periode,periodo,interval,quarter,slot,position,mtu,ptu,isp,viertelstunde,time,zeit,uhrzeit"
    );
    private static readonly Phrases LengthHeadings = new("minutes,resolution,resolution code,duration minutes");
    private static readonly Phrases MinuteHeadings = new("minute");
    private static readonly Phrases YearHeadings = new("year,jahr"),
        MonthHeadings = new("month,monat"),
        DayHeadings = new("day,tag");

    private readonly RowClocks clocks = new();

    /// <summary>The heading says that its times or numbers are those of the intervals' ends.</summary>
    public bool NamesEnds =>
        new Words(Head.Headings[Clock >= 0 ? Clock : Start]) is var words && words.Has(EndWords) && !HasRanges;

    public bool CountsHours =>
        Clock >= 0 && new Words(Head.Headings[Clock]) is var words && words.Has(HourWords) && !words.Has(PartWords);

    public int[] All => [Start, Clock, End, Length, Year, Month, Minute, .. Zones];

    private bool HasRanges =>
        Head.Sample.Any(row =>
            StampText.TryParse(row.ElementAtOrDefault(Clock >= 0 ? Clock : Start), out _, out var minutes)
            && minutes > 0
        );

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
                    words[column].Has(EndWords),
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
            (words[column].Has(HourWords) || words[column].Has(PeriodWords))
            && !words[column].Has(PerHourUnits)
            && Label.OfHeading(headings[column]).Series is null
            && head.Sample.Any(row => PeriodOf(row.ElementAtOrDefault(column)) is not null);
        var clock = stamps[start].Any(stamp => stamp.Second > 0)
            ? -1
            : columns
                .Where(column => column != start && (HoldsClock(column) || HoldsPeriod(column)))
                .OrderBy(column => (!HoldsClock(column), words[column].Has(EndWords)))
                .FirstOrDefault(-1);
        var end = columns.FirstOrDefault(
            column =>
                column != start
                && column != clock
                && words[column].Has(EndWords)
                && (clock >= 0 ? HoldsClock(column) : stamps[column].Length > 0),
            -1
        );
        var minute =
            clock >= 0 && words[clock].Has(HourWords) && !HoldsClock(clock) ? IndexOf(headings, MinuteHeadings) : -1;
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
                .OrderBy(column => words[column].Has(EndWords)),
        ];
        return new TimeColumns(head, start, clock, end, IndexOf(headings, LengthHeadings), year, month, minute, zones);
    }

    /// <param name="badColumn">The column that could not be read, or -1.</param>
    public RowTime Read(TableRows row, ImportOptions options, out int badColumn)
    {
        var period = -1;
        var date = Year < 0 ? row[Start] : $"{row[Year]}-{row[Month]}-{row[Start]}";
        badColumn = StampText.TryParse(date, out var stamp, out var minutes) && stamp.HasDate ? -1 : Start;
        var timeOfDay = Minute < 0 ? row[Clock] : $"{row[Clock]}:{row[Minute],2}".Replace(' ', '0');
        if (PeriodOf(timeOfDay) is { } number)
        {
            (period, stamp) = (number, stamp with { Offset = null });
        }
        else if (Clock >= 0 && StampText.TryParse(timeOfDay, out var clock, out minutes) && !clock.HasDate)
        {
            stamp = stamp with { Second = clock.Second, Offset = clock.Offset, SaysCet = clock.SaysCet };
        }
        else if (Clock >= 0 && badColumn < 0)
        {
            badColumn = Clock;
        }

        if (Length >= 0 && !row[Length].IsEmpty)
        {
            minutes = StampText.MinutesOf(row[Length]) ?? 0;
            badColumn = minutes == 0 && badColumn < 0 ? Length : badColumn;
        }
        else if (End >= 0 && StampText.TryParse(row[End], out var end, out _))
        {
            minutes = stamp.MinutesUntil(end);
        }

        RowClock? own = null;
        if (Zones is [var zone, ..] && stamp.Offset is null && !clocks.TryRead(row[zone], out own))
        {
            badColumn = badColumn < 0 && options.TimeZone is null ? zone : badColumn;
        }

        return new RowTime(row.Number, stamp, (short)minutes, (short)period, own);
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

    /// <summary>Reads 3, 3.0, H3 and the 3A and 3B of the repeated hour.</summary>
    private static int? PeriodOf(ReadOnlySpan<char> cell)
    {
        var scanner = new TextScanner(cell.EndsWith(".0") ? cell[..^2] : cell);
        scanner.Skip("HhQq");
        var digits = scanner.Digits(out var number);
        scanner.Skip("ABab");
        return digits is >= 1 and <= 3 && scanner.AtEnd ? number : null;
    }
}
