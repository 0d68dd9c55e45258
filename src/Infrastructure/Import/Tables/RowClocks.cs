using System.Text.RegularExpressions;
using NodaTime;
using SpreadDesk.Infrastructure.Import.Cells;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>The clock that a row names for itself.</summary>
/// <param name="Offset">What its abbreviation stands for, such as +01:00 for CET.</param>
/// <param name="IsSummer">The abbreviation is that of summer time.</param>
internal sealed record RowClock(DateTimeZone Zone, Offset? Offset = null, bool IsSummer = false);

/// <summary>Reads a column that gives each row's time zone or offset.</summary>
internal sealed partial class RowClocks
{
    private const int MostRemembered = 100;

    private static readonly Phrases Headings = new(
        "time zone,timezone,tz,zeitzone,utc offset,gmt offset,utcoffset,gmtoffset,aikavyöhyke,tidszon,tijdzone"
    );
    private static readonly Phrases LooseHeadings = new("times,timestamps,zeiten");
    private static readonly Phrases OfOtherColumns = new("time,date,datetime,timestamp");
    private static readonly Phrases Local = new("local,local time,lokal,ortszeit");

    private readonly Dictionary<string, RowClock?> known = [];

    /// <summary>Like "Zeitzone von" or "utc_offset", but not "tz_time".</summary>
    public static bool IsHeading(string heading) =>
        new Words(heading) is var words && words.Take(Headings) && !words.Has(OfOtherColumns);

    /// <summary>Under any heading if its cells name clocks, and under a zone's heading if they are no times.</summary>
    public static bool IsColumn(string heading, string[] cells) =>
        cells.Length > 0
        && (
            cells.All(cell => LooksLikeClock(cell) && Whole(cell) is not null)
            || (new Words(heading).Is(LooseHeadings) && cells.All(cell => TableClock.NamedIn(cell) is not null))
            || (
                IsHeading(heading)
                && Label.OfHeading(heading).Series is null
                && cells.All(cell => StampText.DateIn(cell) is null)
            )
        );

    /// <param name="clock">Null for a cell that is empty or says "local".</param>
    /// <returns>False if the cell names no clock that is known.</returns>
    public bool TryRead(ReadOnlySpan<char> cell, out RowClock? clock)
    {
        if (known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out clock))
        {
            return true;
        }

        var text = cell.ToString();
        clock =
            NumberText.Read(text).IsNumber && !PackedOffset().IsMatch(text)
                ? OfNumber(text)
                : Whole(text) ?? (TableClock.NamedIn(text) is { } zone ? new(zone) : null);
        var isKnown = clock is not null || NumberText.IsMissing(cell) || new Words(text).Is(Local);
        if (isKnown && known.Count < MostRemembered)
        {
            known[text] = clock;
        }

        return isKnown;
    }

    private static bool LooksLikeClock(string cell) =>
        cell is ['+' or '-', _, _, ':', _, _]
        || (cell.Length > 1 && char.IsLetter(cell[0]) && cell is not ("West" or "west" or "wet"));

    private static RowClock? Whole(string text)
    {
        if (text.Contains('/'))
        {
            return DateTimeZoneProviders.Tzdb.GetZoneOrNull(text) is { } iana ? new(iana) : null;
        }

        if (text.Length == 0 || !StampText.TryParse($"2025-01-01T00:00 {text}", out var stamp, out _))
        {
            return null;
        }

        var isSummer = text.ToUpperInvariant() is "CEST" or "MESZ" or "EEST" or "WEST" or "BST";
        return stamp.Offset is { } offset
            ? new(TableClock.NamedIn(text) ?? DateTimeZone.ForOffset(offset), offset, isSummer)
            : null;
    }

    /// <summary>Hours, minutes or seconds east of UTC: no offset is the same number in two of these.</summary>
    private static RowClock? OfNumber(string text)
    {
        var number = NumberText.Read(text).Value(DecimalMark.Point);
        var seconds = Math.Abs(number) switch
        {
            <= 14 => number * 3600,
            <= 14 * 60 when number > 0 => number * 60, // JavaScript gives minutes west, so −60 could be either.
            >= 900 => number,
            _ => double.NaN,
        };
        return seconds % 900 == 0 && Math.Abs(seconds) <= 14 * 3600
            ? new(DateTimeZone.ForOffset(Offset.FromSeconds((int)seconds)))
            : null;
    }

    [GeneratedRegex(@"\A[+-][01][0-9][03]0\z")]
    private static partial Regex PackedOffset();
}
