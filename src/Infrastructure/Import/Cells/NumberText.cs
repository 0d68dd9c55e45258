using System.Buffers;
using System.Collections.Frozen;
using System.Globalization;

namespace SpreadDesk.Infrastructure.Import.Cells;

/// <summary>A cell read with each decimal mark. A reading is NaN where the text is no number with that mark.</summary>
/// <param name="HasExponent">Written by a program, so that it says nothing of how the other cells are written.</param>
internal readonly record struct NumberText(double WithPoint, double WithComma, bool HasExponent = false)
{
    private const int LongestNumber = 64;
    private const string Trimmed = "€ \u00A0";

    private static readonly SearchValues<char> GroupSpaces = SearchValues.Create(" \u00A0\u202F\u2009'’");

    private static readonly FrozenSet<string>.AlternateLookup<ReadOnlySpan<char>> MissingWords = FrozenSet
        .Create(
            StringComparer.OrdinalIgnoreCase,
            "-",
            "--",
            "–",
            "—",
            "n/a",
            "na",
            "n.a.",
            "n/e",
            "nd",
            "nan",
            "null",
            "none",
            "<na>",
            "#n/a",
            "#nv",
            "k.a."
        )
        .GetAlternateLookup<ReadOnlySpan<char>>();

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    /// <summary>Like 1.234, which is a thousand times more with one mark than with the other.</summary>
    public bool IsAmbiguous => !double.IsNaN(WithPoint) && !double.IsNaN(WithComma) && WithPoint != WithComma;

    /// <summary>The mark that the cell proves its file to have.</summary>
    public DecimalMark? Proof =>
        HasExponent || double.IsNaN(WithPoint) == double.IsNaN(WithComma) ? null
        : double.IsNaN(WithComma) ? DecimalMark.Point
        : DecimalMark.Comma;

    public static bool IsMissing(ReadOnlySpan<char> text) =>
        text.IsWhiteSpace() || (!char.IsAsciiDigit(text[^1]) && MissingWords.Contains(text));

    public static NumberText Read(ReadOnlySpan<char> text)
    {
        // Currency and accounting formats write -€5, 5 €, (5) and 5-.
        text = text.Trim(Trimmed);
        var negative = text is ['-' or '−' or '–', ..] or ['(', .., ')'] or [.., '-'];
        var digits = text switch
        {
            ['-' or '−' or '–', .. var rest] => rest,
            ['(', .. var inner, ')'] => inner,
            [.. var rest, '-'] => rest,
            ['+', .. var rest] => rest,
            _ => text,
        };
        digits = digits.Trim(Trimmed);
        if (digits.IsEmpty || digits.Length > LongestNumber)
        {
            return new(double.NaN, double.NaN);
        }

        var (sign, withPoint) = (negative ? -1 : 1, Parse(digits, '.', ','));
        return new(
            sign * withPoint,
            sign * (digits.ContainsAny('.', ',') ? Parse(digits, ',', '.') : withPoint),
            digits.ContainsAny('e', 'E')
        );
    }

    /// <summary>The number, where only one mark gives one; otherwise as read with the mark given.</summary>
    public double Value(DecimalMark mark) =>
        double.IsNaN(WithComma) || (mark == DecimalMark.Point && !double.IsNaN(WithPoint)) ? WithPoint : WithComma;

    private static double Parse(ReadOnlySpan<char> text, char mark, char groupMark)
    {
        Span<char> plain = stackalloc char[LongestNumber];
        var (length, at, run, grouped) = (0, 0, 0, false);
        for (; at < text.Length && text[at] != mark && text[at] is not ('e' or 'E'); at++)
        {
            if (char.IsAsciiDigit(text[at]))
            {
                plain[length++] = text[at];
                run++;
            }
            else if (
                (text[at] == groupMark || GroupSpaces.Contains(text[at]))
                && (grouped ? run == 3 : run is >= 1 and <= 3 && plain[0] != '0')
            )
            {
                (grouped, run) = (true, 0);
            }
            else
            {
                return double.NaN;
            }
        }

        var rest = text[at..];
        if (grouped && (run != 3 || rest.ContainsAny('e', 'E')))
        {
            return double.NaN;
        }

        foreach (var letter in rest)
        {
            plain[length++] =
                letter == mark ? '.'
                : letter == groupMark ? '?'
                : letter;
        }

        return double.TryParse(
            plain[..length],
            NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent,
            CultureInfo.InvariantCulture,
            out var value
        )
            ? value
            : double.NaN;
    }
}
