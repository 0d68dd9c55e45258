using System.Runtime.CompilerServices;
using NodaTime;
using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Forecasting.Ensemble.Drivers;
using SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>A delivery day on a 24-hour clock. A driver that the model does without is zero throughout.</summary>
internal sealed class ClockDay
{
    public const int Hours = 24;

    private readonly PowerCurves power;

    /// <param name="fuels">Those that the model may use.</param>
    public ClockDay(MarketDay day, PowerCurves power, IReadOnlyList<Series> fuels)
    {
        (Source, this.power) = (day, power);
        Weekday = day.Day.IsHoliday ? IsoDayOfWeek.Sunday : day.Date.DayOfWeek;
        Price = day.OnClock(Series.Price) ?? [];
        if (Price.Length > 0)
        {
            double[] sorted = [.. Price];
            BitonicSort.Sort(sorted);
            var trimmed = sorted[1..^1];
            Level = trimmed[(trimmed.Length / 4)..^(trimmed.Length / 4)].Mean();
            Dispersion = trimmed.MeanDistance(Level);
        }

        (Load, Wind, Solar) = (power[Series.Load], power[Series.Wind], power[Series.Solar]);
        Residual = ByHour(hour => Load[hour] - Wind[hour] - Solar[hour]);
        (Gas, Coal) = (Fuel(Series.Gas), Fuel(Series.Coal));
        Season = Math.SinCos(2 * Math.PI * day.Date.DayOfYear / 365.25);

        double Fuel(Series series) => fuels.Contains(series) ? day.FuelPrice(series) : double.NaN;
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

    /// <summary>One for each of the model's optional sources; null where the day lacks it.</summary>
    public SourceSignals?[] Signals { get; init; } = [];

    /// <summary>
    /// Of a past day that was estimated from the weather: the same day with the load, wind and solar that were
    /// published afterwards. Null for any other.
    /// </summary>
    public ClockDay? Published { get; init; }

    /// <summary>From Christmas to the New Year, when many do not work.</summary>
    public static bool IsYearEnd(LocalDate date) => date is { Month: 12, Day: >= 23 } or { Month: 1, Day: <= 2 };

    /// <summary>
    /// How each quarter-hour of the load, wind or solar departs from its hour: as the market's own series does where
    /// that is used and has quarter-hours, and otherwise along a smooth curve through the hours.
    /// </summary>
    public double[] QuarterDepartures(Series series)
    {
        var weight = Source[series].Resolution == Resolution.QuarterHour ? power.OwnWeight(series) : 0;
        if (weight == 0 || Source.OnClock(series) is not { } own)
        {
            return QuarterDay.SmoothDepartures(power[series]);
        }

        var others = QuarterDay.SmoothDepartures(ByHour(hour => power[series][hour] - (weight * own[hour])));
        return
        [
            .. QuarterDay
                .Departures(QuarterDay.OnClock(Source, series))
                .Zip(others, (one, rest) => (weight * one) + rest),
        ];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

internal static class ClockCurves
{
    /// <summary>A series on the 24-hour clock; null unless the day has all of it.</summary>
    public static double[]? OnClock(this MarketDay day, Series series) =>
        day[series] is { IsComplete: true } curve ? day.Day.ToClock(curve.Hours, Resolution.Hour) : null;
}
