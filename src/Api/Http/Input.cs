using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using NodaTime.Text;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Api.Http;

/// <summary>Reads the values that requests carry as text. Each method refuses in words that name the field.</summary>
internal static partial class Input
{
    private const int LongestName = 80;

    private static readonly LocalTimePattern ClockPattern = LocalTimePattern.CreateWithInvariantCulture("HH:mm");

    public static LocalDate Date(string field, string? text) =>
        LocalDatePattern.Iso.Parse(text ?? "") is { Success: true, Value: var date }
        && date >= Market.EarliestDate
        && date <= Market.LatestDate
            ? date
            : throw Wrong(
                field,
                $"a date such as 2025-06-12, from {Market.EarliestDate.Year} to {Market.LatestDate.Year}",
                text
            );

    /// <summary>
    /// Both ends are included. One that is not given comes from <paramref name="otherwise"/>, as far as the other
    /// allows.
    /// </summary>
    public static DateInterval Dates(string? from, string? to, DateInterval? otherwise = null)
    {
        LocalDate? given = to is null && otherwise is not null ? null : Date("to", to);
        var first =
            from is null && otherwise is not null
                ? LocalDate.Min(otherwise.Start, given ?? otherwise.Start)
                : Date("from", from);
        var last = given ?? LocalDate.Max(first, otherwise?.End ?? first);
        return first <= last
            ? new DateInterval(first, last)
            : throw RefusalException.InvalidField("from", $"({first.Iso()}) must not be after 'to' ({last.Iso()}).");
    }

    /// <summary>
    /// Needs an offset, since the server's own zone must never matter. A '+' that a URL turned into a space is put
    /// back.
    /// </summary>
    public static Instant Instant(string field, string? text) =>
        InstantPattern().Match(text ?? "") is { Success: true } match
        && DateTimeOffset.TryParse(
            $"{match.Groups["local"]}{match.Groups["offset"].Value.Replace(' ', '+')}",
            CultureInfo.InvariantCulture,
            DateTimeStyles.None,
            out var parsed
        )
        && parsed.Year >= Market.EarliestDate.Year
        && parsed.Year <= Market.LatestDate.Year
            ? NodaTime.Instant.FromDateTimeOffset(parsed)
            : throw Wrong(field, "an instant with its offset, such as 2025-06-11T11:40:00+02:00", text);

    public static Instant? OptionalInstant(string field, string? text) => text is null ? null : Instant(field, text);

    /// <summary>A spreadsheet drops the hour's leading zero, and may add seconds.</summary>
    public static LocalTime ClockTime(string field, string? text) =>
        ClockPattern.Parse((text is [.., ':', _, _, ':', '0', '0'] ? text[..^3] : text ?? "").PadLeft(5, '0'))
            is { Success: true, Value: var time }
        && text is [not ':', ..]
            ? time
            : throw Wrong(field, "a time of day such as 12:00", text);

    public static string Text(this LocalTime time) => ClockPattern.Format(time);

    public static double? OptionalNumber(string field, string? text) =>
        text is null ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
        : throw Wrong(field, "a finite number with a decimal point, such as 0.95", text);

    /// <summary>The value that goes with a word, in any letter case.</summary>
    public static T Choice<T>(string field, string? text, params (string Word, T Value)[] choices) =>
        Array.FindIndex(choices, choice => choice.Word.Equals(text, StringComparison.OrdinalIgnoreCase))
            is >= 0
                and var index
            ? choices[index].Value
            : throw Wrong(field, Wording.List(choices.Select(choice => choice.Word), "or"), text);

    /// <summary>
    /// A name that a user chose. Any text will do that can stand on one line; accents are the same however they were
    /// typed.
    /// </summary>
    public static string Name(string field, string text) =>
        text.Length is > 0 and <= LongestName
        && text == text.Trim()
        && !text.Any(letter => char.IsControl(letter) || letter >= '\uFFFE')
            ? text.Normalize()
            : throw Wrong(field, $"1 to {LongestName} characters on one line, with no space at either end", text);

    /// <summary>The id of something stored; null when the text cannot be one.</summary>
    public static Guid? Id(string text) => Guid.TryParse(text, out var id) ? id : null;

    private static RefusalException Wrong(string field, string wanted, string? text) =>
        RefusalException.InvalidField(
            field,
            text is null ? $"is required: give {wanted}." : $"must be {wanted}; it is {Wording.Quote(text)}."
        );

    [GeneratedRegex(
        @"\A(?<local>\d{4}-\d\d-\d\d[Tt ]\d\d:\d\d(:\d\d(\.\d{1,9})?)?)(?<offset>[Zz]|[-+ ]\d\d(:?\d\d)?)\z"
    )]
    private static partial Regex InstantPattern();
}
