using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Checks;

/// <summary>One series on one day, in the figures that the rules compare.</summary>
internal sealed class DayProfile
{
    /// <summary>A day that stays within this of zero is all zero, so that no ratio overflows.</summary>
    private const double Dust = 1e-9;

    private double[]? clock;
    private Daylight? daylight;

    public DayProfile(DeliveryDay day, DayCurve curve)
    {
        (Day, Curve) = (day, curve);
        var (sum, count, lowest, highest) = (0.0, 0, double.MaxValue, double.MinValue);
        foreach (var value in curve.Stored)
        {
            if (!double.IsNaN(value))
            {
                (lowest, highest) = (value < lowest ? value : lowest, value > highest ? value : highest);
                sum += Math.Abs(value);
                count++;
            }
        }

        if (Math.Max(-lowest, highest) > Dust)
        {
            (Lowest, Highest, Level, Peak) = (lowest, highest, sum / count, Math.Max(-lowest, highest));
        }
    }

    public DeliveryDay Day { get; }

    public DayCurve Curve { get; }

    public double Lowest { get; }

    public double Highest { get; }

    /// <summary>The mean absolute value.</summary>
    public double Level { get; }

    /// <summary>The largest absolute value.</summary>
    public double Peak { get; }

    public bool IsFlat => Lowest == Highest;

    /// <summary>The hourly means of a complete day on a 24-hour clock.</summary>
    public ReadOnlySpan<double> Clock =>
        Day.HourCount == 24 ? Curve.Hours : clock ??= Day.ToClock(Curve.Hours, Resolution.Hour);

    /// <summary>Of a complete day that is not all zero.</summary>
    public Daylight Daylight => daylight ??= Daylight.Of(this);
}
