using System.Numerics.Tensors;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>A day's curves, or the mean curves of several days, in the units of one yardstick.</summary>
internal sealed class Profile
{
    public Profile(Yardstick yardstick, params ReadOnlySpan<ClockDay> days)
    {
        var (price, load, solar, residual, count) = (
            new double[Hours],
            new double[Hours],
            new double[Hours],
            new double[Hours],
            days.Length
        );
        foreach (var day in days)
        {
            TensorPrimitives.Add(load, day.Load, load);
            TensorPrimitives.Add(solar, day.Solar, solar);
            TensorPrimitives.Add(residual, day.Residual, residual);
            for (var hour = 0; hour < day.Price.Length; hour++)
            {
                price[hour] += yardstick.Tame(day, hour);
            }
        }

        Price = days[0].Price.Length == 0 ? [] : Curve(hour => yardstick.Squash(price[hour] / count));
        Load = Curve(hour => yardstick.Power((load[hour] / count) - yardstick.LoadCentre));
        Solar = Curve(hour => yardstick.Power(solar[hour] / count));
        Residual = Curve(hour => yardstick.Residual(residual[hour] / count));
    }

    /// <summary>Tamed and squashed; empty on the day being forecast.</summary>
    public double[] Price { get; }

    public double[] Load { get; }

    public double[] Solar { get; }

    public double[] Residual { get; }
}
