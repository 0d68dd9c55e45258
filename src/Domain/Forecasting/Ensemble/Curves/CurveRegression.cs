using SpreadDesk.Domain.Forecasting.Ensemble.Learning;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>A ridge regression for each hour's price on the whole day's drivers and the curves of earlier days.</summary>
internal sealed class CurveRegression(double halfLifeDays, double penalty) : ILinearMember
{
    private const int Inputs = 106;

    /// <summary>An input this large is all but free of the penalty.</summary>
    private const double Intercept = 10;
    private const double KinkWeight = 1.5;
    private const double LagWeight = 0.7;

    private readonly ForgettingRidge ridge = new(Inputs, ClockDay.Hours, halfLifeDays, penalty);

    public Array State => ridge.State;

    public double[] Predict(DaySetting setting)
    {
        var (fit, inputs) = (ridge.Fit(), InputsOf(setting));
        return ClockDay.Curve(hour => fit.Predict(inputs, hour) + setting.LastMonth.Price[hour]);
    }

    public void Learn(DaySetting setting)
    {
        ridge.AgeOneDay();
        ridge.Add([.. InputsOf(setting), .. ClockDay.Curve(hour => setting.Target[hour] - setting.LastMonth.Price[hour])]);
    }

    private static double[] InputsOf(DaySetting setting)
    {
        var (day, yardstick, usual) = (setting.Day, setting.Yardstick, setting.LastMonth);
        return
        [
            Intercept,
            .. Blocks(1, hour => setting.Residual[hour] - usual.Residual[hour]),
            .. Blocks(3, hour => KinkWeight * Math.Min(setting.Residual[hour] + 1, 0)),
            .. Blocks(3, hour => KinkWeight * Math.Max(setting.Residual[hour] - 1, 0)),
            .. Blocks(2, hour => LagWeight * (setting.Yesterday.Price[hour] - usual.Price[hour])),
            .. Blocks(4, hour => setting.Yesterday.Residual[hour] - usual.Residual[hour]),
            .. Blocks(2, hour => LagWeight * (setting.Alike.Price[hour] - usual.Price[hour])),
            .. Blocks(4, hour => setting.Alike.Residual[hour] - usual.Residual[hour]),
            .. Blocks(4, hour => LagWeight * usual.Price[hour]),
            .. Blocks(6, hour => yardstick.Power(day.Load[hour] - yardstick.LoadCentre)),
            .. Blocks(6, hour => yardstick.Power(day.Solar[hour])),
            .. Enumerable.Range(1, 7).Select(weekday => (int)day.Weekday == weekday ? 2.0 : 0),
            setting.Yesterday.Price[^1],
            setting.Yesterday.Residual[^1],
            setting.LastWeek.Price.Average(),
            setting.LastWeek.Residual.Average(),
            day.Season.Sin,
            day.Season.Cos,
            Yardstick.FuelMove(day.Gas, yardstick.Fuels.Gas),
            Yardstick.FuelMove(day.Coal, yardstick.Fuels.Coal),
        ];
    }

    /// <summary>The sums over blocks of hours, scaled so that the penalty bears as it would on the hours one by one.</summary>
    private static double[] Blocks(int hours, Func<int, double> valueAtHour)
    {
        var blocks = new double[ClockDay.Hours / hours];
        for (var hour = 0; hour < ClockDay.Hours; hour++)
        {
            blocks[hour / hours] += valueAtHour(hour) / Math.Sqrt(hours);
        }

        return blocks;
    }
}
