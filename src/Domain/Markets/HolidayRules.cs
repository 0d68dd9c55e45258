using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>The public holidays of countries that the holiday library lacks, or has out of date.</summary>
internal static class HolidayRules
{
    /// <summary>Days after Easter Sunday.</summary>
    private const int GoodFriday = -2,
        EasterMonday = 1,
        Ascension = 39,
        WhitMonday = 50;

    public static IReadOnlyDictionary<string, Func<int, IEnumerable<LocalDate>>> ByCountry { get; } =
        new Dictionary<string, Func<int, IEnumerable<LocalDate>>>
        {
            ["BG"] = Bulgaria,
            ["CH"] = Switzerland,
            ["SK"] = Slovakia,
        };

    /// <summary>Labour Code, article 154. Since 2017 a fixed holiday at a weekend frees the next working day.</summary>
    private static HashSet<LocalDate> Bulgaria(int year)
    {
        var dated = On(year, (1, 1), (3, 3), (5, 1), (5, 6), (5, 24), (9, 6), (9, 22), (12, 24), (12, 25), (12, 26));
        HashSet<LocalDate> holidays = [.. dated, .. Enumerable.Range(-2, 4).Select(OrthodoxEaster(year).PlusDays)];
        foreach (var date in dated.Where(date => year >= 2017 && IsWeekend(date)))
        {
            holidays.Add(
                Enumerable.Range(1, 7).Select(date.PlusDays).First(d => !IsWeekend(d) && !holidays.Contains(d))
            );
        }

        return holidays;
    }

    /// <summary>The cantons set all holidays but 1 August. These are the days that most of them keep.</summary>
    private static IEnumerable<LocalDate> Switzerland(int year) =>
        [
            .. On(year, (1, 1), (1, 2), (8, 1), (12, 25), (12, 26)),
            .. new[] { GoodFriday, EasterMonday, Ascension, WhitMonday }.Select(Easter(year).PlusDays),
        ];

    /// <summary>Days of rest. Some state holidays have become working days since 2024, two of them for 2026.</summary>
    private static IEnumerable<LocalDate> Slovakia(int year) =>
        [
            .. On(year, (1, 1), (1, 6), (5, 1), (7, 5), (8, 29), (11, 1), (12, 24), (12, 25), (12, 26)),
            .. new[] { GoodFriday, EasterMonday }.Select(Easter(year).PlusDays),
            .. year != 2026 ? On(year, (5, 8), (9, 15)) : [],
            .. year < 2024 ? On(year, (9, 1)) : [],
            .. year is >= 2001 and < 2025 ? On(year, (11, 17)) : [],
            .. year == 2018 ? On(year, (10, 30)) : [],
        ];

    private static LocalDate[] On(int year, params (int Month, int Day)[] dates) =>
        Array.ConvertAll(dates, date => new LocalDate(year, date.Month, date.Day));

    private static bool IsWeekend(LocalDate date) => date.DayOfWeek >= IsoDayOfWeek.Saturday;

    private static LocalDate Easter(int year) =>
        LocalDate.FromDateTime(PublicHoliday.GermanPublicHoliday.GoodFriday(year)).PlusDays(2);

    /// <summary>The Sunday after the full moon that falls (19 (y mod 19) + 15) mod 30 days after 21 March.</summary>
    private static LocalDate OrthodoxEaster(int year) =>
        new LocalDate(year, 3, 21, CalendarSystem.Julian)
            .PlusDays(((19 * (year % 19)) + 15) % 30)
            .Next(IsoDayOfWeek.Sunday)
            .WithCalendar(CalendarSystem.Iso);
}
