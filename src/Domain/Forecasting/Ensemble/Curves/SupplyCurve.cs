using SpreadDesk.Domain.Forecasting.Ensemble.Learning;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// The merit order of the last weeks: price as a broken line in the residual load, shared by all hours, plus a premium for each hour.
/// Pooling the hours lets it follow a change of fuel prices or plant within days.
/// </summary>
internal sealed class SupplyCurve(double halfLifeDays, double penalty) : ILinearMember
{
    private const int Inputs = 47;
    private const double Intercept = 10;
    private const double HourWeight = 1.5;

    /// <summary>The part of a day's mean that is taken out before learning, since a whole day's hours err together.</summary>
    private const double LevelDiscount = 0.6;

    private static readonly double[] Kinks = [-2.2, -1.6, -1, -0.4, 0.4, 1, 1.6];

    private readonly ForgettingRidge ridge = new(Inputs, 1, halfLifeDays, penalty);

    public Array State => ridge.State;

    public double[] Predict(DaySetting setting)
    {
        var (fit, rows) = (ridge.Fit(), Rows(setting));
        return ClockDay.Curve(hour => fit.Predict(rows[hour].AsSpan(0, Inputs)));
    }

    public void Learn(DaySetting setting)
    {
        var rows = Rows(setting);
        var mean = new double[Inputs + 1];
        for (var hour = 0; hour < ClockDay.Hours; hour++)
        {
            rows[hour][Inputs] = setting.Target[hour];
            System.Numerics.Tensors.TensorPrimitives.Add(mean, rows[hour], mean);
        }

        // Σ(x − θx̄)(x − θx̄)ᵀ = Σxxᵀ − θ(2 − θ)·n·x̄x̄ᵀ, which keeps the rows sparse.
        ridge.AgeOneDay();
        Array.ForEach(rows, row => ridge.Add(row));
        ridge.Add(mean, -LevelDiscount * (2 - LevelDiscount) / ClockDay.Hours);
    }

    /// <summary>Each row ends with room for its target.</summary>
    private static double[][] Rows(DaySetting setting)
    {
        var (day, yardstick, residual) = (setting.Day, setting.Yardstick, setting.Residual);
        var (level, lastWeek) = (residual.Average(), setting.LastWeek.Residual.Average());
        var rows = new double[ClockDay.Hours][];
        for (var hour = 0; hour < ClockDay.Hours; hour++)
        {
            var row = rows[hour] = new double[Inputs + 1];
            ReadOnlySpan<double> shared =
            [
                Intercept,
                3 * (residual[hour] - lastWeek),
                level - lastWeek,
                lastWeek,
                2 * (ClockDay.Near(residual, hour - 1) - residual[hour]),
                2 * (ClockDay.Near(residual, hour + 1) - residual[hour]),
                yardstick.Power(day.Solar[hour]),
                yardstick.Power(day.Load[hour] - yardstick.LoadCentre),
                day.IsOffDay ? 1 : 0,
                setting.Yesterday.Price[hour],
                setting.Yesterday.Residual[hour] - lastWeek,
                setting.Alike.Price[hour],
                setting.Alike.Residual[hour] - lastWeek,
                setting.Yesterday.Price[^1] * Math.Exp(-hour / 4.0),
                (setting.Yesterday.Residual[^1] - lastWeek) * Math.Exp(-hour / 4.0),
                day.IsOffDay ? Math.Exp(-Math.Pow((hour - 7.5) / 2, 2)) : 0,
            ];
            row[hour] = HourWeight;
            shared.CopyTo(row.AsSpan(ClockDay.Hours));
            for (var kink = 0; kink < Kinks.Length; kink++)
            {
                row[ClockDay.Hours + shared.Length + kink] = Math.Max(Math.Sign(Kinks[kink]) * (residual[hour] - Kinks[kink]), 0);
            }
        }

        return rows;
    }
}
