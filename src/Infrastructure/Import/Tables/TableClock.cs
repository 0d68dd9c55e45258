using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Infrastructure.Import.Cells;
using SpreadDesk.Infrastructure.Import.Labels;

namespace SpreadDesk.Infrastructure.Import.Tables;

/// <summary>The clock that a table's times are on, where they carry no offset.</summary>
/// <param name="IsAssumed">Nothing says so: it is the market's.</param>
internal sealed partial record TableClock(DateTimeZone Zone, bool IsAssumed)
{
    private static readonly (Phrases Names, string Id)[] Named =
    [
        (new("cet,cest,mez,mesz"), "Europe/Berlin"),
        (new("eet,eest"), "Europe/Helsinki"),
        (new("wet,bst"), "Europe/Lisbon"),
        (new("utc,gmt"), "UTC"),
    ];

    private static readonly Phrases ClockWords = new("time zone,timezone,tz,zeitzone,times,timestamps,zeiten");

    public static DateTimeZone CentralEurope { get; } = DateTimeZoneProviders.Tzdb["Europe/Berlin"];

    /// <param name="first">What the first row names in a column of time zones.</param>
    public static TableClock Of(TableSurvey survey, RowClock? first, Publisher publisher, FileScope scope)
    {
        var (time, head) = (survey.Time, survey.Time.Head);
        if (publisher.HasWrongEnds && time.NamesEnds)
        {
            throw scope.Refusal(
                "ambiguous-time",
                $"The file has only end times, and {publisher.Name}'s are wrong when the clocks change. "
                    + "Keep the column of start times."
            );
        }

        if (
            publisher.MisnamesClock
            && scope.Options.TimeZone is null
            && StampText.DateIn(head.Sample[0].ElementAtOrDefault(time.Start)) is { Offset: null }
        )
        {
            throw scope.Refusal(
                "ambiguous-time",
                $"The times have lost their offsets, and the heading that {publisher.Name} writes ignores summer "
                    + "time. Give 'timeZone'."
            );
        }

        var stated = first?.Zone
            ?? new[] { time.Clock, time.Start }
                .Where(column => column >= 0)
                .Select(column => $"{head.Headings[column]} {head.Contexts[column]}")
                .Concat(head.Titles.Concat(survey.Footnotes).Where(IsAboutRows))
                .Select(NamedIn)
                .FirstOrDefault(zone => zone is not null);
        if (scope.Options.TimeZone is { } asked && stated is not null && !Agree(asked, stated))
        {
            scope.Warn(
                $"The file says that its times are in {stated.Id}. "
                    + $"Those without an offset are read in {asked.Id}, as 'timeZone' asks."
            );
        }

        var known = scope.Options.TimeZone
            ?? stated
            ?? publisher.TimeZone
            ?? (new Words(scope.FileName).Padded.Contains(" utc ") ? DateTimeZone.Utc : null);
        return new TableClock(known ?? scope.Market.TimeZone, known is null);
    }

    /// <summary>An IANA zone, UTC, or a fixed offset such as +01:00.</summary>
    public static DateTimeZone Parse(string field, string text) =>
        DateTimeZoneProviders.Tzdb.GetZoneOrNull(text)
        ?? (WholeOffset().IsMatch(text) ? NamedIn($"UTC{text.Replace(' ', '+')}") : null)
        ?? throw RefusalException.InvalidField(
            field,
            "must be an IANA zone such as Europe/Berlin, UTC, or an offset such as +01:00; "
                + $"it is {Wording.Quote(text)}."
        );

    public static DateTimeZone? NamedIn(string text)
    {
        if (
            IanaId()
                .Matches(text)
                .Select(id => DateTimeZoneProviders.Tzdb.GetZoneOrNull(id.Value))
                .FirstOrDefault(zone => zone is not null) is
            { } iana
        )
        {
            return iana;
        }

        if (FixedOffset().Match(text) is { Success: true, Groups: var parts })
        {
            int Number(int part) => int.Parse("0" + parts[part].Value, CultureInfo.InvariantCulture);
            var minutes = (Number(2) * 60) + Number(3);
            return DateTimeZone.ForOffset(Offset.FromSeconds(parts[1].Value == "-" ? minutes * -60 : minutes * 60));
        }

        var words = new Words(text);
        return Named.FirstOrDefault(clock => words.Has(clock.Names)).Id is { } named
            ? DateTimeZoneProviders.Tzdb[named]
            : null;
    }

    /// <summary>"All times in UTC" and "Prices (UTC)" are, but "Exported 2025-06-01 10:00 UTC" is not.</summary>
    private static bool IsAboutRows(string title) =>
        new Words(title).Has(ClockWords) || BracketedClock().IsMatch(title);

    [GeneratedRegex(@"\A[^:]*[(\[](UTC|GMT)[)\]]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex BracketedClock();

    private static bool Agree(DateTimeZone a, DateTimeZone b) =>
        new[] { Instant.FromUtc(2025, 1, 1, 0, 0), Instant.FromUtc(2025, 7, 1, 0, 0) }.All(instant =>
            a.GetUtcOffset(instant) == b.GetUtcOffset(instant)
        );

    [GeneratedRegex("[A-Z][a-z]+/[A-Za-z_]+")]
    private static partial Regex IanaId();

    [GeneratedRegex(
        "(?:UTC|GMT) ?([+-])(1[0-4]|0?[0-9])(?::?(00|30|45))?",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FixedOffset();

    /// <summary>A plus sign that was not escaped in a URL arrives as a space.</summary>
    [GeneratedRegex(@"\A(UTC)?[ +-](0[0-9]|1[0-4])(:(00|30|45))?\z")]
    private static partial Regex WholeOffset();
}
