using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>A delivery day on a 24-hour clock. A driver that the model does without is zero throughout.</summary>
internal sealed class ClockDay
{
    public const int Hours = 24;

    /// <param name="drivers">The day must have all of each load, wind and solar forecast among them.</param>
    public ClockDay(MarketDay day, IReadOnlyList<Series> drivers)
    {
        Source = day;
        Weekday = day.Day.IsHoliday ? IsoDayOfWeek.Sunday : day.Date.DayOfWeek;
        Price = day.Price.IsComplete ? OnClock(Series.Price) : [];
        if (Price.Length > 0)
        {
            var trimmed = Price.Order().ToArray()[1..^1];
            Level = trimmed[(trimmed.Length / 4)..^(trimmed.Length / 4)].Average();
            Dispersion = trimmed.Average(price => Math.Abs(price - Level));
        }

        (Load, Wind, Solar) = (Driver(Series.Load), Driver(Series.Wind), Driver(Series.Solar));
        Residual = ByHour(hour => Load[hour] - Wind[hour] - Solar[hour]);
        (Gas, Coal) = (Fuel(Series.Gas), Fuel(Series.Coal));
        Season = Math.SinCos(2 * Math.PI * day.Date.DayOfYear / 365.25);

        double[] OnClock(Series series) => day.Day.ToClock(day[series].Hours, Resolution.Hour);
        double[] Driver(Series series) => drivers.Contains(series) ? OnClock(series) : new double[Hours];
        double Fuel(Series series) => drivers.Contains(series) ? day.FuelPrice(series) : double.NaN;
    }

    public static double[] HourSines { get; } = ByHour(hour => Math.Sin(2 * Math.PI * hour / Hours));

    public static double[] HourCosines { get; } = ByHour(hour => Math.Cos(2 * Math.PI * hour / Hours));

    public MarketDay Source { get; }

    /// <summary>A holiday counts as a Sunday.</summary>
    public IsoDayOfWeek Weekday { get; }

    public bool IsOffDay => Weekday >= IsoDayOfWeek.Saturday;

    public (double Sin, double Cos) Season { get; }

    /// <summary>Empty on the day being forecast.</summary>
    public double[] Price { get; }

    /// <summary>The mean of the middle half of the prices.</summary>
    public double Level { get; }

    /// <summary>The prices' mean distance from the level, without the highest and the lowest.</summary>
    public double Dispersion { get; }

    public double[] Load { get; }

    public double[] Wind { get; }

    public double[] Solar { get; }

    /// <summary>The load that wind and solar leave to other plants.</summary>
    public double[] Residual { get; }

    /// <summary>NaN when the day has none.</summary>
    public double Gas { get; }

    /// <summary>NaN when the day has none.</summary>
    public double Coal { get; }

    public static double[] ByHour(Func<int, double> valueAtHour)
    {
        var curve = new double[Hours];
        for (var hour = 0; hour < Hours; hour++)
        {
            curve[hour] = valueAtHour(hour);
        }

        return curve;
    }

    /// <summary>A curve's value at an hour, or at the day's edge for an hour beyond it.</summary>
    public static double AtOrEdge(double[] curve, int hour) => curve[Math.Clamp(hour, 0, Hours - 1)];

    /// <summary>The rise from the hour before to the hour after.</summary>
    public static double Ramp(double[] curve, int hour) => AtOrEdge(curve, hour + 1) - AtOrEdge(curve, hour - 1);

    /// <summary>How far an hour stands above the mean of its neighbours.</summary>
    public static double Curvature(double[] curve, int hour) =>
        curve[hour] - ((AtOrEdge(curve, hour - 1) + AtOrEdge(curve, hour + 1)) / 2);
}
