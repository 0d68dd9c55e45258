using NodaTime;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>What the curve networks know about each hour of a day.</summary>
internal sealed class HourFeatures
{
    public const int Width = 88;

    /// <summary>What the linear members missed by, for later days to see.</summary>
    private readonly double[] misses;

    /// <param name="members">The linear members' squashed curves.</param>
    /// <param name="past">The earlier days, for how those members have erred.</param>
    public HourFeatures(DaySetting setting, double[][] members, IReadOnlyList<DayOutlook> past)
    {
        var (day, yardstick, residual) = (setting.Day, setting.Yardstick, setting.Residual);
        var (yesterday, before) = (setting.Yesterday, setting.YesterdayItself);
        var start = Start = Curve(hour => members.Average(member => member[hour]));
        misses = [.. setting.Target.Select((target, hour) => target - start[hour])];
        var (lastMiss, usualMiss) = (MeanMiss(past, 1), MeanMiss(past, 7));
        var (level, startLevel, zero) = (residual.Average(), start.Average(), yardstick.Squash(0));
        var (highest, lowest) = (residual.Max(), residual.Min());
        double[] wholeDay =
        [
            startLevel, start.Max() - startLevel, start.Min() - startLevel, zero / 2,
            yesterday.Price[^1], yesterday.Residual[^1], yesterday.Price.Average(), yesterday.Residual.Average(),
            yesterday.Price.Max() / 2, yesterday.Price.Min() / 2, setting.LastWeek.Residual.Average(), lastMiss.Average(), level,
            yardstick.Power(day.Wind.Average() - yardstick.WindCentre), 2 * yardstick.Power(day.Solar.Average()),
            Is(day.Weekday == IsoDayOfWeek.Saturday), Is(day.Weekday == IsoDayOfWeek.Sunday), Is(day.Weekday == IsoDayOfWeek.Friday),
            Is(before.IsOffDay), Is(day.Source.Day.IsHoliday), day.Season.Sin, day.Season.Cos,
            Yardstick.FuelMove(day.Gas, yardstick.Fuels.Gas), Yardstick.FuelMove(day.Coal, yardstick.Fuels.Coal),
        ];
        for (var hour = 0; hour < Hours; hour++)
        {
            var (here, own) = (residual[hour], start[hour]);
            var (sin, cos) = Math.SinCos(2 * Math.PI * hour / Hours);
            ReadOnlySpan<double> row =
            [
                .. wholeDay,
                own, 2 * (members[0][hour] - own), 2 * (members[1][hour] - own), 2 * (members[2][hour] - own), 2 * (members[3][hour] - own),
                2 * (Near(start, hour - 1) - own), 2 * (Near(start, hour + 1) - own), Math.Clamp(own - zero, -2, 2),
                yesterday.Price[hour] - own, setting.DayBefore.Price[hour] - own, setting.WeekAgo.Price[hour] - own,
                setting.LastWeek.Price[hour] - own, setting.Alike.Price[hour] - own, setting.LastMonth.Price[hour] - own,
                yesterday.Residual[hour] - here, setting.DayBefore.Residual[hour] - here, setting.WeekAgo.Residual[hour] - here,
                setting.LastWeek.Residual[hour] - here, setting.Alike.Residual[hour] - here, setting.LastMonth.Residual[hour] - here,
                2 * Bend(yesterday.Price, hour), 3 * Bend(setting.Alike.Price, hour), 2 * lastMiss[hour], 3 * usualMiss[hour],
                here, highest - here, here - lowest,
                3 * (Near(residual, hour - 1) - here), 3 * (Near(residual, hour + 1) - here),
                2 * (Near(residual, hour - 2) - here), 2 * (Near(residual, hour + 2) - here),
                Near(residual, hour - 4) - here, Near(residual, hour + 4) - here,
                yardstick.Power(day.Load[hour] - yardstick.LoadCentre), yardstick.Power(day.Wind[hour] - yardstick.WindCentre),
                yardstick.Power(day.Solar[hour]), yardstick.Power(day.Load[hour] - before.Load[hour]),
                2 * yardstick.Power(Near(day.Solar, hour + 1) - Near(day.Solar, hour - 1)), sin, cos,
            ];
            for (var feature = 0; feature < row.Length; feature++)
            {
                Rows[(hour * Width) + feature] = (float)row[feature];
            }

            Rows[(hour * Width) + row.Length + hour] = 1;
        }
    }

    /// <summary>The mean of the linear members, which the networks correct.</summary>
    public double[] Start { get; }

    /// <summary>Hour by hour.</summary>
    public float[] Rows { get; } = new float[Hours * Width];

    private static double Is(bool condition) => condition ? 1 : 0;

    private static double Bend(double[] curve, int hour) => curve[hour] - ((Near(curve, hour - 1) + Near(curve, hour + 1)) / 2);

    private static double[] MeanMiss(IReadOnlyList<DayOutlook> past, int days)
    {
        var misses = new double[Hours];
        for (var index = Math.Max(past.Count - days, 0); index < past.Count; index++)
        {
            for (var hour = 0; hour < Hours; hour++)
            {
                misses[hour] += past[index].Hours.misses[hour] / days;
            }
        }

        return misses;
    }
}
