using NodaTime;

namespace SpreadDesk.Domain.Markets;

/// <summary>
/// A finite value that holds for 15, 30 or 60 minutes from the start of a quarter-hour. A missing value has no point.
/// </summary>
internal readonly record struct SeriesPoint
{
    /// <summary>
    /// No price or power comes near this, and the models' sums of squares stay far from overflow below it.
    /// </summary>
    public const double LargestValue = 1e9;

    private const int SecondsPerQuarter = 900;

    public SeriesPoint(Instant start, int minutes, double value)
        : this(QuarterOf(start), minutes, value)
    {
        if (Start != start)
        {
            throw new ArgumentOutOfRangeException(nameof(start), start, "A point starts on a quarter-hour.");
        }
    }

    public SeriesPoint(int quarter, int minutes, double value)
    {
        Quarter = quarter;
        Minutes = minutes is 15 or 30 or 60
            ? minutes
            : throw new ArgumentOutOfRangeException(nameof(minutes), minutes, "A point lasts 15, 30 or 60 minutes.");
        Value = IsStorable(value)
            ? value + 0.0 // −0 becomes 0.
            : throw new ArgumentOutOfRangeException(nameof(value), value, "A point's value is finite.");
    }

    /// <summary>The start, in quarter-hours since 1970-01-01T00:00Z.</summary>
    public int Quarter { get; }

    public int Minutes { get; }

    public double Value { get; }

    public Instant Start => StartOf(Quarter);

    /// <summary>Exclusive.</summary>
    public Instant End => Start + Duration.FromMinutes(Minutes);

    public int QuarterCount => Minutes / 15;

    public static bool IsStorable(double value) => Math.Abs(value) <= LargestValue;

    public static Instant StartOf(int quarter) => Instant.FromUnixTimeSeconds((long)quarter * SecondsPerQuarter);

    /// <summary>The quarter-hour that holds an instant.</summary>
    public static int QuarterOf(Instant instant) =>
        (int)Math.Floor(instant.ToUnixTimeSeconds() / (double)SecondsPerQuarter);
}
