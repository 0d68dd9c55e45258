using NodaTime;

namespace SpreadDesk.Domain.Checks;

/// <summary>
/// When a day's output falls, as a circular mean over the hours of UTC, which clock changes do not move. Values are
/// capped at a small share of the peak, so that this follows sunrise and sunset, and not the clouds.
/// </summary>
/// <param name="NoonUtc">The middle of the lit hours, in hours from −12 to 12.</param>
/// <param name="OutputUtc">Likewise the middle of the output itself, which clouds do move.</param>
/// <param name="Concentration">
/// The mean resultant length of the uncapped values: 0 for output around the clock, 1 for a single hour of it.
/// </param>
internal readonly record struct Daylight(double NoonUtc, double OutputUtc, double Concentration)
{
    private const double CapShare = 0.05;
    private const double RadiansPerHour = 2 * Math.PI / 24;

    private static readonly (double Sin, double Cos)[] Angles =
    [
        .. Enumerable.Range(0, 26).Select(hour => Math.SinCos((hour + 0.5) * RadiansPerHour)),
    ];

    public static Daylight Of(DayProfile day)
    {
        var hours = day.Curve.Hours;
        double cappedSin = 0,
            cappedCos = 0,
            sin = 0,
            cos = 0,
            total = 0;
        for (var hour = 0; hour < hours.Length; hour++)
        {
            var (size, angle) = (Math.Abs(hours[hour]), Angles[hour]);
            var capped = Math.Min(size, CapShare * day.Peak);
            (cappedSin, cappedCos) = (cappedSin + (capped * angle.Sin), cappedCos + (capped * angle.Cos));
            (sin, cos, total) = (sin + (size * angle.Sin), cos + (size * angle.Cos), total + size);
        }

        // Where the sun barely sets, the capped values are nearly level and say nothing of noon.
        var isLevel = double.Hypot(cappedSin, cappedCos) < 2 * CapShare * day.Peak;
        var startUtc = (day.Day.Start - NodaConstants.UnixEpoch).TotalHours;
        double Utc(double y, double x) => Math.IEEERemainder(startUtc + (Math.Atan2(y, x) / RadiansPerHour), 24);
        var output = Utc(sin, cos);
        return new(isLevel ? output : Utc(cappedSin, cappedCos), output, double.Hypot(sin, cos) / total);
    }

    /// <summary>From −12 to 12.</summary>
    public double HoursAfter(double noonUtc) => Math.IEEERemainder(NoonUtc - noonUtc, 24);
}
