using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours.QuarterDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;

/// <summary>What the hourly forecast and the drivers say about each quarter-hour of a day.</summary>
internal sealed class QuarterFeatures
{
    /// <summary>
    /// An hour whose price is uncertain lies on a steep part of the merit order, and its quarters swing more too.
    /// </summary>
    private const double RiskPower = 0.7;

    /// <param name="means">Each hour's mean price over the scenarios.</param>
    /// <param name="sizes">Each hour's mean absolute deviation over them.</param>
    public QuarterFeatures(ClockDay day, MarketScaling scaling, double[] means, double[] sizes)
    {
        var scale = scaling.PriceScale;
        var level = means.Average();
        IsOffDay = day.IsOffDay;
        Units = InQuarters(hour => scale * Math.Pow(2.5 * sizes[hour] / scale, RiskPower));
        Steepness = InQuarters(hour =>
            Math.Sqrt((Math.Abs(Slope(means, hour)) + (0.15 * scale)) / Units[hour * PerHour])
        );
        Height = InQuarters(hour => Math.Asinh((means[hour] - level) / scale));
        PriceRamp = [.. SmoothDepartures(means).Zip(Units, (departure, unit) => departure / unit)];
        (WindRamp, SolarRamp) = (Ramp(Series.Wind), Ramp(Series.Solar));
        ResidualRamp =
        [
            .. Ramp(Series.Load).Select((load, quarter) => 2 * (load - WindRamp[quarter] - SolarRamp[quarter])),
        ];

        double[] Ramp(Series series) => Array.ConvertAll(day.QuarterDepartures(series), scaling.Power);
    }

    public bool IsOffDay { get; }

    /// <summary>The price in which each quarter's departure from its hour is measured.</summary>
    public double[] Units { get; }

    /// <summary>Grows with how fast the hourly forecast moves, up or down.</summary>
    public double[] Steepness { get; }

    /// <summary>How dear the hour is within the day.</summary>
    public double[] Height { get; }

    public double[] PriceRamp { get; }

    public double[] ResidualRamp { get; }

    public double[] WindRamp { get; }

    public double[] SolarRamp { get; }

    private static double[] InQuarters(Func<int, double> valueAtHour) =>
        [.. ClockDay.ByHour(valueAtHour).SelectMany(value => Enumerable.Repeat(value, PerHour))];
}
