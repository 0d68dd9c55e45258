using NodaTime;

namespace SpreadDesk.Infrastructure.Import.Cells;

/// <summary>
/// Reads a time, or a range of two, however it is written: in text, as Unix time or as an Excel serial number.
/// </summary>
internal static class StampText
{
    private static readonly (string Name, int Hours)[] Abbreviations =
    [
        ("Z", 0),
        ("UTC", 0),
        ("GMT", 0),
        ("WET", 0),
        ("WEST", 1),
        ("BST", 1),
        ("CET", 1),
        ("MEZ", 1),
        ("CEST", 2),
        ("MESZ", 2),
        ("EET", 2),
        ("EEST", 3),
    ];

    /// <param name="minutes">The length of a range, as <see cref="Stamp.MinutesUntil"/> gives it.</param>
    public static bool TryParse(ReadOnlySpan<char> text, out Stamp start, out int minutes)
    {
        minutes = 0;
        if (NumberText.Read(text) is { IsNumber: true } number)
        {
            start = FromNumber(number.Value(DecimalMark.Point)) ?? default;
            return start.HasDate;
        }

        var scanner = new TextScanner(text);
        if (!TryRead(ref scanner, out start))
        {
            return false;
        }

        if (scanner.Skip("-–/") || scanner.SkipWord("to") || scanner.SkipWord("bis"))
        {
            scanner.SkipSpaces();
            if (!TryRead(ref scanner, out var end))
            {
                return false;
            }

            minutes = start.MinutesUntil(end);
        }

        return scanner.AtEnd;
    }

    /// <returns>Null unless the text has a date.</returns>
    public static Stamp? DateIn(ReadOnlySpan<char> text) =>
        TryParse(text, out var stamp, out _) && stamp.HasDate ? stamp : null;

    /// <summary>Reads a step such as 15 or PT60M.</summary>
    public static int? MinutesOf(ReadOnlySpan<char> text) =>
        text switch
        {
            "15" or "15.0" or "PT15M" => 15,
            "30" or "30.0" or "PT30M" => 30,
            "60" or "60.0" or "PT60M" or "PT1H" => 60,
            _ => null,
        };

    private static Stamp? FromNumber(double number) =>
        number switch
        {
            >= 18_264 and < 109_575 => Stamp.Of(
                DateTime.FromOADate(Math.Floor(number)).AddMinutes(Math.Round(number % 1 * Stamp.MinutesPerDay))
            ),
            >= 1950e4 and < 2200e4 => FromDigits((long)number * 1_000_000),
            >= 1950e8 and < 2200e8 => FromDigits((long)number * 100),
            >= 1950e10 and < 2200e10 => FromDigits((long)number),
            >= 3e8 and < 7e9 => FromUnixSeconds(number),
            >= 3e11 and < 7e12 => FromUnixSeconds(number / 1e3),
            >= 3e14 and < 7e15 => FromUnixSeconds(number / 1e6),
            >= 3e17 and < 7e18 => FromUnixSeconds(number / 1e9),
            _ => null,
        };

    private static Stamp FromUnixSeconds(double seconds) =>
        Stamp.Of(DateTime.UnixEpoch.AddSeconds(Math.Round(seconds)), Offset.Zero);

    /// <summary>From yyyyMMddHHmmss.</summary>
    private static Stamp? FromDigits(long digits) =>
        SecondOfDay((int)(digits / 10_000 % 100), (int)(digits / 100 % 100), (int)(digits % 100)) is { } second
            ? new Stamp(
                DateForm.Certain,
                (short)(digits / 10_000_000_000),
                (byte)(digits / 100_000_000 % 100),
                (byte)(digits / 1_000_000 % 100),
                second
            )
            : null;

    private static bool TryRead(ref TextScanner scanner, out Stamp stamp)
    {
        var before = scanner;
        var yearFirst = before.Digits(out _) >= 4;
        before = scanner;
        stamp = DateText.Read(ref scanner) ?? default;
        if (stamp.HasDate)
        {
            scanner.Skip("Tt,_.");
            scanner.SkipSpaces();
        }
        else
        {
            scanner = before;
        }

        if (!char.IsAsciiDigit(scanner.Next))
        {
            return stamp.HasDate;
        }

        if (ReadTime(ref scanner, stamp.HasDate) is not { } second)
        {
            return false;
        }

        stamp = ReadOffset(ref scanner, stamp with { Second = second }, yearFirst);
        scanner.SkipSpaces();
        return true;
    }

    private static int? ReadTime(ref TextScanner scanner, bool afterDate)
    {
        var (minute, second) = (0, 0);
        var digits = scanner.Digits(out var hour);
        if (afterDate && digits is 4 or 6)
        {
            var packed = digits == 4 ? hour * 100 : hour;
            return SecondOfDay(packed / 10_000, packed / 100 % 100, packed % 100);
        }

        var separators = afterDate ? ":." : ":";
        if (
            digits > 2
            || (scanner.Skip(separators) && scanner.Digits(out minute) != 2)
            || (scanner.Skip(separators) && scanner.Digits(out second) != 2)
        )
        {
            return null;
        }

        var roundsUp = false;
        if (scanner.Skip(".,"))
        {
            roundsUp = scanner.Next is >= '5' and <= '9';
            scanner.Digits(out _);
        }

        scanner.SkipSpaces();
        var morning = scanner.SkipWord("AM") || scanner.SkipWord("a.m.");
        if (morning || scanner.SkipWord("PM") || scanner.SkipWord("p.m."))
        {
            hour = hour > 12 ? 99 : (hour % 12) + (morning ? 0 : 12);
        }

        scanner.SkipWord("Uhr");
        scanner.SkipSpaces();
        return SecondOfDay(hour, minute, second) + (roundsUp ? 1 : 0);
    }

    private static int? SecondOfDay(int hour, int minute, int second) =>
        minute < 60 && second < 60 && (hour * 3600) + (minute * 60) + second is <= Stamp.SecondsPerDay and var total
            ? total
            : null;

    private static Stamp ReadOffset(ref TextScanner scanner, Stamp stamp, bool yearFirst)
    {
        scanner.Skip("(");
        if (char.IsLetter(scanner.Next))
        {
            foreach (var (name, hours) in Abbreviations)
            {
                if (scanner.SkipWord(name))
                {
                    stamp = stamp with { Offset = Offset.FromHours(hours), SaysCet = name is "CET" or "MEZ" };
                    break;
                }
            }
        }

        var after = scanner;
        var negative = scanner.Next == '-';
        if (after.Skip("+-") && ReadOffsetSeconds(ref after) is { } seconds)
        {
            // A hyphen may instead begin the end of a range, as in 31.03.2024 00:00-01:00.
            var endsRange =
                !stamp.HasDate
                || after.Next is '.' or '-' or '/'
                || (!yearFirst && stamp.MinutesUntil(stamp with { Second = seconds }) > 0);
            if (!negative || !endsRange)
            {
                scanner = after;
                stamp = stamp with { Offset = Offset.FromSeconds(negative ? -seconds : seconds), SaysCet = false };
            }
        }

        scanner.Skip(")");
        if (stamp.Offset is not null && scanner.Next == '[')
        {
            scanner.SkipPast(']');
        }

        return stamp;
    }

    private static int? ReadOffsetSeconds(ref TextScanner scanner)
    {
        var digits = scanner.Digits(out var hours);
        var minutes = 0;
        if (digits == 4)
        {
            (hours, minutes) = Math.DivRem(hours, 100);
        }
        else if (digits is not (1 or 2) || (scanner.Skip(":") && scanner.Digits(out minutes) != 2))
        {
            return null;
        }

        return hours <= 14 ? SecondOfDay(hours, minutes, 0) : null;
    }
}
