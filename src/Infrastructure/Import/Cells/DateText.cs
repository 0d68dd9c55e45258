using System.Collections.Frozen;

namespace SpreadDesk.Infrastructure.Import.Cells;

/// <summary>
/// Reads 2024-03-31, 20240331, 31.03.2024, 3/31/24, Mar 31, 2024 and Sunday, 31 March 2024, in English or German.
/// </summary>
internal static class DateText
{
    private const int Weekday = 0;

    /// <summary>The weekdays, then each month.</summary>
    private static readonly string[] Names =
    [
        "mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday "
            + "mo di mi do fr sa so montag dienstag mittwoch donnerstag freitag samstag sonntag",
        "jan january januar",
        "feb february februar",
        "mar march mär mrz märz",
        "apr april",
        "may mai",
        "jun june juni",
        "jul july juli",
        "aug august",
        "sep sept september",
        "oct october okt oktober",
        "nov november",
        "dec december dez dezember",
    ];

    private static readonly FrozenDictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> Numbers = Names
        .SelectMany((names, number) => names.Split(' ').Select(name => KeyValuePair.Create(name, number)))
        .ToFrozenDictionary(StringComparer.OrdinalIgnoreCase)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Leaves the scanner anywhere if there is no date.</summary>
    public static Stamp? Read(ref TextScanner scanner)
    {
        var name = ReadName(ref scanner);
        if ((name == Weekday ? ReadName(ref scanner) : name) is { } named)
        {
            return scanner.Digits(out var dayOfMonth) is 1 or 2 && scanner.Skip(", -")
                ? WithYear(ref scanner, DateForm.Certain, named, dayOfMonth)
                : null;
        }

        var digits = scanner.Digits(out var first);
        if (digits == 8)
        {
            return Create(DateForm.Certain, first / 10000, first / 100 % 100, first % 100);
        }

        var separator = scanner.Next;
        if (digits is not (1 or 2 or 4) || !scanner.Skip("-./ "))
        {
            return null;
        }

        scanner.SkipSpaces();
        if (digits <= 2 && ReadName(ref scanner) is { } month)
        {
            return WithYear(ref scanner, DateForm.Certain, month, first);
        }

        if (
            separator == ' '
            || scanner.Digits(out var second) is not (1 or 2)
            || scanner.Next != separator
            || !scanner.Skip("-./")
        )
        {
            return null;
        }

        // Nobody writes the month first with dots.
        return digits <= 2
                ? WithYear(
                    ref scanner,
                    separator == '.' && second <= 12 ? DateForm.Certain : DateForm.EitherOrder,
                    second,
                    first
                )
            : scanner.Digits(out var day) is 1 or 2 ? Create(DateForm.Certain, first, second, day)
            : null;
    }

    private static int? ReadName(ref TextScanner scanner)
    {
        var after = scanner;
        if (!char.IsLetter(scanner.Next) || !Numbers.TryGetValue(after.Letters(), out var number))
        {
            return null;
        }

        scanner = after;
        scanner.Skip(".");
        scanner.Skip(",-/");
        scanner.SkipSpaces();
        return number;
    }

    private static Stamp? WithYear(ref TextScanner scanner, DateForm form, int month, int day)
    {
        scanner.SkipSpaces();
        return scanner.Digits(out var year) switch
        {
            4 => Create(form, year, month, day),
            2 => Create(form, year + (year < 70 ? 2000 : 1900), month, day),
            _ => null,
        };
    }

    private static Stamp Create(DateForm form, int year, int month, int day) =>
        new(form, (short)year, (byte)month, (byte)day);
}
