using System.Collections.Concurrent;
using NodaTime;
using PublicHoliday;

namespace SpreadDesk.Domain.Markets;

/// <summary>A country's national public holidays. There is one instance for each code.</summary>
internal sealed class HolidayCalendar
{
    public const string NoneCode = "none";

    private static readonly Dictionary<string, HolidayCalendar> Calendars = Enum.GetValues<PublicHolidayCountryCode>()
        .Where(country => country != PublicHolidayCountryCode.Po) // An alias that is no ISO code.
        .Select(country => new HolidayCalendar(country.ToString().ToUpperInvariant(), year => Listed(country, year)))
        .Where(calendar => !HolidayRules.ByCountry.ContainsKey(calendar.Code))
        .Concat(HolidayRules.ByCountry.Select(rule => new HolidayCalendar(rule.Key, rule.Value)))
        .Append(new HolidayCalendar(NoneCode, _ => []))
        .ToDictionary(calendar => calendar.Code, StringComparer.OrdinalIgnoreCase);

    private readonly Func<int, HashSet<LocalDate>> holidaysOf;
    private readonly ConcurrentDictionary<int, HashSet<LocalDate>> years = new();

    private HolidayCalendar(string code, Func<int, IEnumerable<LocalDate>> holidaysOf)
    {
        Code = code;
        this.holidaysOf = year => [.. holidaysOf(year)];
    }

    public static IEnumerable<HolidayCalendar> All => Calendars.Values;

    /// <summary>The ISO 3166 country code, or <see cref="NoneCode"/>.</summary>
    public string Code { get; }

    public static HolidayCalendar Of(string code) =>
        Calendars.GetValueOrDefault(code)
        ?? throw RefusalException.InvalidField(
            "holidays",
            $"must be one of {Wording.List(Calendars.Keys.Order(StringComparer.Ordinal), "or")}; "
                + $"it is {Wording.Quote(code)}."
        );

    public bool Contains(LocalDate date) => years.GetOrAdd(date.Year, holidaysOf).Contains(date);

    private static LocalDate[] Listed(PublicHolidayCountryCode country, int year)
    {
        try
        {
            return Of(year);
        }
        catch (ArgumentOutOfRangeException)
        {
            // The library's lunar calendars end in 2077. Beyond them, only the holidays on fixed dates are known.
            var fixedDates = Of(2024).Select(date => date.PlusYears(1)).Intersect(Of(2025));
            return [.. fixedDates.Select(date => date.PlusYears(year - 2025))];
        }

        LocalDate[] Of(int year) =>
            [
                .. PublicHolidayFactory
                    .GetPublicHolidayForCountry(country)
                    .PublicHolidays(year)
                    .Select(LocalDate.FromDateTime),
            ];
    }
}
