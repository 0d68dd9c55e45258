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
    public static readonly Phrases EndWords = new("end,ending,ends,to,until,he,bis,ende");
    public static readonly Phrases HourWords = new(
        "hour,hours,hr,he,h,stunde,hora,ora,heure,heures,uur,godzina,godz,timme,tunti,hodina,valanda,stunda,tund,ura"
    );
    public static readonly Phrases PartWords = new("quarter,half");

    private readonly RowClocks clocks = new();

    /// <summary>Another column has ranges such as "00:00 - 00:15", and the rows' times are where those end.</summary>
    public bool EndsRanges { get; init; }

    /// <summary>The table says that its times or numbers are those of the intervals' ends.</summary>
    public bool NamesEnds =>
        EndsRanges || (new Words(Head.Headings[Clock >= 0 ? Clock : Start]).Has(EndWords) && !HasRanges);

    public bool CountsHours =>
        Clock >= 0 && new Words(Head.Headings[Clock]) is var words && words.Has(HourWords) && !words.Has(PartWords);

    public int[] All => [Start, Clock, End, Length, Year, Month, Minute, .. Zones];

    private bool HasRanges =>
        Head.Sample.Any(row =>
            StampText.TryParse(row.ElementAtOrDefault(Clock >= 0 ? Clock : Start), out _, out var minutes)
            && minutes > 0
        );

    /// <param name="badColumn">The column that could not be read, or -1.</param>
    /// <param name="dateAbove">The date of a row that has none of its own.</param>
    public RowTime Read(TableRows row, ImportOptions options, out int badColumn, Stamp? dateAbove = null)
    {
        var period = -1;
        var date = Year < 0 ? row[Start] : $"{row[Year]}-{row[Month]}-{row[Start]}";
        var hasDate = StampText.TryParse(date, out var stamp, out var minutes) && stamp.HasDate;
        stamp = dateAbove is { } above ? above with { Second = 0 } : stamp;
        badColumn = hasDate || dateAbove is not null ? -1 : Start;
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

    /// <summary>Reads 3, 3.0, H3 and the 3A and 3B of the repeated hour.</summary>
    public static int? PeriodOf(ReadOnlySpan<char> cell)
    {
        var scanner = new TextScanner(cell.EndsWith(".0") ? cell[..^2] : cell);
        scanner.Skip("HhQq");
        var digits = scanner.Digits(out var number);
        scanner.Skip("ABab");
        return digits is >= 1 and <= 3 && scanner.AtEnd ? number : null;
    }
}
