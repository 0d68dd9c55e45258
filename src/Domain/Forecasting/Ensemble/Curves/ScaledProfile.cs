using System.Numerics.Tensors;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>A day's curves, or the mean curves of several days, in the units of one scaling.</summary>
internal sealed class ScaledProfile
{
    public ScaledProfile(MarketScaling scaling, params ReadOnlySpan<ClockDay> days)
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
                price[hour] += scaling.Winsorised(day, hour);
            }
        }

        Price = days[0].Price.Length == 0 ? [] : ByHour(hour => scaling.ToAsinh(price[hour] / count));
        Load = ByHour(hour => scaling.Power((load[hour] / count) - scaling.LoadCentre));
        Solar = ByHour(hour => scaling.Power(solar[hour] / count));
        Residual = ByHour(hour => scaling.Residual(residual[hour] / count));
    }

    /// <summary>Winsorised and asinh-transformed; empty on the day being forecast.</summary>
    public double[] Price { get; }

    public double[] Load { get; }

    public double[] Solar { get; }

    public double[] Residual { get; }
}
