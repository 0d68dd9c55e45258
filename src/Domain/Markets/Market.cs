using System.Text.RegularExpressions;
using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>One day-ahead auction, and the calendar that its days follow.</summary>
internal sealed partial record Market
{
    public static readonly LocalDate EarliestDate = new(1950, 1, 1);
    public static readonly LocalDate LatestDate = new(2199, 12, 31);

    private Market(string id, DateTimeZone timeZone, HolidayCalendar holidays, string currency, LocalTime gateClosure)
    {
        Id = id;
        TimeZone = timeZone;
        Holidays = holidays;
        Currency = currency;
        GateClosure = gateClosure;
    }

    public string Id { get; }

    /// <summary>
    /// The zone of the auction's day, which need not be the country's: Finland's auction runs on CET.
    /// </summary>
    public DateTimeZone TimeZone { get; }

    public HolidayCalendar Holidays { get; }

    public string Currency { get; }

    /// <summary>The local time, on the day before delivery, when bids close.</summary>
    public LocalTime GateClosure { get; }

    /// <summary>The data was generated, and must be labelled so wherever it shows.</summary>
    public bool IsSynthetic { get; init; }

    /// <summary>The markets whose forecasts and past prices a model may use.</summary>
    public Neighbours Neighbours { get; init; } = Neighbours.None;

    /// <exception cref="RefusalException">A setting is not valid.</exception>
    public static Market Create(
        string id,
        string timeZone,
        string holidays,
        string currency = "EUR",
        LocalTime? gateClosure = null
    )
    {
        if (!CurrencyPattern().IsMatch(currency))
        {
            throw RefusalException.InvalidField(
                "currency",
                $"must be a three-letter code such as EUR; it is {Wording.Quote(currency)}."
            );
        }

        var zone = DateTimeZoneProviders.Tzdb.GetZoneOrNull(timeZone)
            ?? throw RefusalException.InvalidField(
                "timeZone",
                $"must be an IANA zone such as Europe/Berlin; it is {Wording.Quote(timeZone)}."
            );
        return new Market(
            CheckedId(id),
            zone,
            HolidayCalendar.Of(holidays),
            currency.ToUpperInvariant(),
            gateClosure ?? LocalTime.Noon
        );
    }

    public static bool IsValidId(string id) => IdPattern().IsMatch(id);

    public static string CheckedId(string id) =>
        IsValidId(id)
            ? id
            : throw RefusalException.InvalidField(
                "market",
                $"must be 1 to 40 letters, digits, '-' or '_', such as DE-LU; it is {Wording.Quote(id)}."
            );

    public DeliveryDay Day(LocalDate date) => new(this, date);

    public LocalDate DateOf(Instant instant) => instant.InZone(TimeZone).Date;

    [GeneratedRegex(@"\A[A-Za-z0-9][A-Za-z0-9_-]{0,39}\z")]
    private static partial Regex IdPattern();

    [GeneratedRegex(@"\A[A-Za-z]{3}\z")]
    private static partial Regex CurrencyPattern();
}
