using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>One auction's day, with the slots that it really has: 23, 24 or 25 hours.</summary>
internal sealed class DeliveryDay
{
    private readonly Slot[] hours;
    private Slot[]? quarters;

    public DeliveryDay(Market market, LocalDate date)
    {
        Market = market;
        Date = date;
        Start = StartOf(date, market.TimeZone);
        End = StartOf(date.PlusDays(1), market.TimeZone);
        IsHoliday = market.Holidays.Contains(date);
        hours = Divide(Resolution.Hour);
        IsTradable =
            HourCount is >= 22 and <= 26
            && End - Start == Duration.FromHours(HourCount)
            && SeriesPoint.StartOf(SeriesPoint.QuarterOf(Start)) == Start;
    }

    public Market Market { get; }

    public LocalDate Date { get; }

    public Instant Start { get; }

    /// <summary>Exclusive.</summary>
    public Instant End { get; }

    public bool IsHoliday { get; }

    public bool IsOffDay => IsHoliday || Date.DayOfWeek >= IsoDayOfWeek.Saturday;

    public int HourCount => hours.Length;

    /// <summary>When bids for this day close, on the day before.</summary>
    public Instant GateClosure => Date.PlusDays(-1).At(Market.GateClosure).InZoneLeniently(Market.TimeZone).ToInstant();

    public IReadOnlyList<Slot> Slots(Resolution resolution) =>
        resolution == Resolution.Hour ? hours : quarters ??= Divide(resolution);

    /// <summary>Whether the day is 22 to 26 whole hours, from a quarter-hour of UTC.</summary>
    public bool IsTradable { get; }

    /// <exception cref="RefusalException">The day is not <see cref="IsTradable"/>.</exception>
    public DeliveryDay RequireTradable() =>
        IsTradable
            ? this
            : throw new RefusalException(
                RefusalKind.Invalid,
                "unsupported-day",
                Start == End
                    ? $"There was no {Date.Iso()} in {Market.TimeZone.Id}: the clocks skipped it."
                    : $"{Date.Iso()} cannot be divided into an auction's hours: in {Market.TimeZone.Id} it lasts "
                        + $"{(End - Start).TotalHours.Text("0.##")} hours from {Start.Iso(DateTimeZone.Utc)}."
            );

    /// <summary>The resolution at which a list has one value for each slot.</summary>
    /// <exception cref="RefusalException">It fits neither.</exception>
    public Resolution ResolutionOf(string field, int valueCount) =>
        valueCount == HourCount ? Resolution.Hour
        : valueCount == HourCount * 4 ? Resolution.QuarterHour
        : throw new RefusalException(
            RefusalKind.Invalid,
            "wrong-value-count",
            $"'{field}' has {valueCount} values, but {Date.Iso()} has {HourCount} hours in {Market.TimeZone.Id}: "
                + $"{HourCount} or {HourCount * 4} are expected, one for each hour or quarter-hour."
        );

    /// <summary>
    /// Lays one value a slot onto a 24-hour clock, for models. A repeated hour becomes the mean of the two, and a
    /// skipped one the mean of the hours either side. <see cref="Slot.ClockIndex"/> leads back.
    /// </summary>
    public double[] ToClock(ReadOnlySpan<double> values, Resolution resolution)
    {
        if (HourCount == 24)
        {
            return values.ToArray();
        }

        var slots = Slots(resolution);
        var perHour = 60 / (int)resolution;
        var clock = new double[24 * perHour];
        var counts = new int[clock.Length];
        for (var slot = 0; slot < slots.Count; slot++)
        {
            var place = slots[slot].ClockIndex;
            clock[place] += (values[slot] - clock[place]) / ++counts[place];
        }

        for (var place = 0; place < clock.Length; place++)
        {
            if (counts[place] == 0)
            {
                var before = place >= perHour ? place - perHour : place + perHour;
                var after = place + perHour < clock.Length ? place + perHour : before;
                clock[place] = (clock[before] + clock[after]) / 2;
            }
        }

        return clock;
    }

    /// <summary>A date that the zone skipped, on moving across the date line, starts when the next one does.</summary>
    public static Instant StartOf(LocalDate date, DateTimeZone zone) =>
        zone.MapLocal(date.AtMidnight()) is { Count: > 0 } midnight
            ? midnight.First().ToInstant()
            : zone.MapLocal(date.AtMidnight()).LateInterval.Start;

    private Slot[] Divide(Resolution resolution)
    {
        var minutes = (int)resolution;
        var slots = new Slot[(int)(End - Start).TotalHours * 60 / minutes];
        for (var slot = 0; slot < slots.Length; slot++)
        {
            var start = Start + Duration.FromMinutes(slot * minutes);
            slots[slot] = new Slot(start.WithOffset(Market.TimeZone.GetUtcOffset(start)), minutes);
        }

        return slots;
    }
}
