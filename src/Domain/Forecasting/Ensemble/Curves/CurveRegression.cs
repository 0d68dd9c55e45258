using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// A regression for each hour's departure from its last month's price, on the whole day's drivers and on earlier days'
/// curves.
/// </summary>
internal sealed class CurveRegression : ILinearMembers
{
    private const int Inputs = 130;
    private const double LongHalfLifeDays = 700;
    private const double ShortHalfLifeDays = 120;
    private const double LongPenalty = 12;
    private const double ShortPenalty = 8;

    private readonly ForgettingRidge[] ridges =
    [
        new(Inputs, Hours, LongHalfLifeDays, LongPenalty),
        new(Inputs, Hours, ShortHalfLifeDays, ShortPenalty),
    ];

    public IEnumerable<Array> State => ridges.SelectMany(ridge => ridge.State);

    public double[][] Predict(DaySetting setting)
    {
        var inputs = InputsOf(setting);
        return Array.ConvertAll(ridges, ridge =>
            Curve(hour => ridge.Predict(inputs, hour) + setting.LastMonth.Price[hour])
        );
    }

    public void Learn(DaySetting setting)
    {
        double[] row =
        [
            .. InputsOf(setting),
            .. Curve(hour => setting.Today.Price[hour] - setting.LastMonth.Price[hour]),
        ];
        Array.ForEach(ridges, ridge => ridge.LearnDay([row]));
    }

    /// <summary>The larger an input's factor, the less the penalty holds it back.</summary>
    private static double[] InputsOf(DaySetting setting)
    {
        var (day, yardstick, today, usual) = (setting.Day, setting.Yardstick, setting.Today, setting.LastMonth);
        return
        [
            10,
            .. Blocks(1, hour => today.Residual[hour] - usual.Residual[hour]),
            .. Blocks(1, hour => 0.4 * (setting.Matched[1][hour] + setting.Matched[2][hour] - (2 * usual.Price[hour]))),
            .. Blocks(3, hour => 1.5 * Math.Min(today.Residual[hour] + 1, 0)),
            .. Blocks(3, hour => 1.5 * Math.Max(today.Residual[hour] - 1, 0)),
            .. Blocks(2, hour => 0.7 * (setting.Yesterday.Price[hour] - usual.Price[hour])),
            .. Blocks(4, hour => setting.Yesterday.Residual[hour] - usual.Residual[hour]),
            .. Blocks(2, hour => 0.7 * (setting.Alike.Price[hour] - usual.Price[hour])),
            .. Blocks(4, hour => setting.Alike.Residual[hour] - usual.Residual[hour]),
            .. Blocks(4, hour => 0.7 * usual.Price[hour]),
            .. Blocks(6, hour => today.Load[hour]),
            .. Blocks(6, hour => today.Solar[hour]),
            .. Enumerable.Range(1, 7).Select(weekday => (int)day.Weekday == weekday ? 2.0 : 0),
            setting.Yesterday.Price[^1],
            setting.Yesterday.Residual[^1],
            setting.LastWeek.Price.Average(),
            setting.LastWeek.Residual.Average(),
            day.Season.Sin,
            day.Season.Cos,
            yardstick.Gas.Move(day.Gas),
            yardstick.Coal.Move(day.Coal),
        ];
    }

    /// <summary>
    /// The sums over blocks of hours, scaled so that the penalty bears as it would on the hours one by one.
    /// </summary>
    private static double[] Blocks(int hours, Func<int, double> valueAtHour)
    {
        var blocks = new double[Hours / hours];
        for (var hour = 0; hour < Hours; hour++)
        {
            blocks[hour / hours] += valueAtHour(hour) / Math.Sqrt(hours);
        }

        return blocks;
    }
}
