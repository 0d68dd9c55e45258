using System.Globalization;
using NodaTime;
using NodaTime.Text;

namespace SpreadDesk.Domain;

/// <summary>Writes values into messages the same way under every server locale.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;

    private static readonly OffsetDateTimePattern MinutePattern = OffsetDateTimePattern.CreateWithInvariantCulture(
        "uuuu-MM-dd'T'HH:mmo<m>"
    );

    public static string Iso(this LocalDate date) => LocalDatePattern.Iso.Format(date);

    public static string Iso(this Instant instant, DateTimeZone zone) =>
        MinutePattern.Format(instant.InZone(zone).ToOffsetDateTime());

    public static string Text(this double value, string format = "0.######") =>
        value.ToString(format, CultureInfo.InvariantCulture);

    /// <summary>A user's text in quotes, shortened and without control characters.</summary>
    public static string Quote(string text) => QuoteUpTo(text, LongestQuote);

    public static string QuoteUpTo(string text, int longest)
    {
        var shown = string.Concat(
            text.EnumerateRunes().Take(longest).Select(rune => System.Text.Rune.IsControl(rune) ? " " : rune.ToString())
        );
        return shown.Length < text.Length ? $"'{shown}…'" : $"'{shown}'";
    }

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string List(IEnumerable<string> items, string conjunction = "and")
    {
        var all = items.ToArray();
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }
}
