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
        .Select(country => new HolidayCalendar(country.ToString().ToUpperInvariant(), country))
        .Append(new HolidayCalendar(NoneCode, null))
        .ToDictionary(calendar => calendar.Code, StringComparer.OrdinalIgnoreCase);

    private readonly PublicHolidayCountryCode? country;
    private readonly ConcurrentDictionary<int, HashSet<LocalDate>> years = new();

    private HolidayCalendar(string code, PublicHolidayCountryCode? country)
    {
        Code = code;
        this.country = country;
    }

    /// <summary>The ISO 3166 country code, or <see cref="NoneCode"/>.</summary>
    public string Code { get; }

    public static HolidayCalendar Of(string code) =>
        Calendars.GetValueOrDefault(code)
        ?? throw RefusalException.InvalidField(
            "holidays",
            $"must be one of {Wording.List(Calendars.Keys.Order(StringComparer.Ordinal), "or")}; "
                + $"it is {Wording.Quote(code)}."
        );

    public bool Contains(LocalDate date) =>
        country is { } known && years.GetOrAdd(date.Year, HolidaysOf, known).Contains(date);

    private static HashSet<LocalDate> HolidaysOf(int year, PublicHolidayCountryCode country) =>
        [
            .. PublicHolidayFactory
                .GetPublicHolidayForCountry(country)
                .PublicHolidays(year)
                .Select(LocalDate.FromDateTime),
        ];
}
