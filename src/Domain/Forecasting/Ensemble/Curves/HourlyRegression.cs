using System.Runtime.CompilerServices;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// A regression for each hour's departure from its last month's price, on the whole day's drivers and on earlier days'
/// curves.
/// </summary>
internal sealed class HourlyRegression : ILinearModel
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

    public double[][] Predict(DayContext context)
    {
        var inputs = InputsOf(context);
        return Array.ConvertAll(ridges, ridge =>
            ByHour(hour => ridge.Predict(inputs, hour) + context.LastMonth.Price[hour])
        );
    }

    public void Learn(DayContext context)
    {
        double[] row =
        [
            .. InputsOf(context),
            .. ByHour(hour => context.Today.Price[hour] - context.LastMonth.Price[hour]),
        ];
        Array.ForEach(ridges, ridge => ridge.LearnDay(row));
    }

    /// <summary>The larger an input's factor, the less the penalty holds it back.</summary>
    private static double[] InputsOf(DayContext context)
    {
        var (day, scaling, today, usual) = (context.Day, context.Scaling, context.Today, context.LastMonth);
        var weekdays = new double[7];
        weekdays[(int)day.Weekday - 1] = 2;
        return
        [
            10,
            .. Blocks(1, hour => today.Residual[hour] - usual.Residual[hour]),
            .. Blocks(1, hour =>
                0.4 * (context.RankMatched[1][hour] + context.RankMatched[2][hour] - (2 * usual.Price[hour]))
            ),
            .. Blocks(3, hour => 1.5 * Math.Min(today.Residual[hour] + 1, 0)),
            .. Blocks(3, hour => 1.5 * Math.Max(today.Residual[hour] - 1, 0)),
            .. Blocks(2, hour => 0.7 * (context.Yesterday.Price[hour] - usual.Price[hour])),
            .. Blocks(4, hour => context.Yesterday.Residual[hour] - usual.Residual[hour]),
            .. Blocks(2, hour => 0.7 * (context.SimilarDays.Price[hour] - usual.Price[hour])),
            .. Blocks(4, hour => context.SimilarDays.Residual[hour] - usual.Residual[hour]),
            .. Blocks(4, hour => 0.7 * usual.Price[hour]),
            .. Blocks(6, hour => today.Load[hour]),
            .. Blocks(6, hour => today.Solar[hour]),
            .. weekdays,
            context.Yesterday.Price[^1],
            context.Yesterday.Residual[^1],
            context.LastWeek.Price.Mean(),
            context.LastWeek.Residual.Mean(),
            day.Season.Sin,
            day.Season.Cos,
            scaling.Gas.Move(day.Gas),
            scaling.Coal.Move(day.Coal),
        ];
    }

    /// <summary>
    /// The sums over blocks of hours, scaled so that the penalty bears as it would on the hours one by one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Blocks(int hours, Func<int, double> valueAtHour)
    {
        var (blocks, scale) = (new double[Hours / hours], 1 / Math.Sqrt(hours));
        for (var hour = 0; hour < Hours; hour++)
        {
            blocks[hour / hours] += valueAtHour(hour) * scale;
        }

        return blocks;
    }
}
