using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>One delivery interval of a day.</summary>
internal readonly record struct Slot(OffsetDateTime Start, int Minutes)
{
    public double Hours => Minutes / 60.0;

    /// <summary>
    /// The place on a 24-hour clock, in slots of this length: 0 to 23, or 0 to 95.
    /// The spring clock change skips an hour of these and the autumn one repeats an hour.
    /// </summary>
    public int ClockIndex => ((Start.Hour * 60) + Start.Minute) / Minutes;
}
