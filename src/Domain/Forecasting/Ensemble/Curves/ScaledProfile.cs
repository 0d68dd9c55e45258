using System.Runtime.CompilerServices;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>A day's curves, or the mean curves of several days, in the units of one scaling.</summary>
internal sealed class ScaledProfile
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ScaledProfile(MarketScaling scaling, params ReadOnlySpan<ClockDay> days)
    {
        Span<double> winsorised = stackalloc double[Hours];
        var share = 1.0 / days.Length;
        Price = days[0].Price.Length == 0 ? [] : new double[Hours];
        foreach (var day in days)
        {
            scaling.Winsorise(day, winsorised);
            Vectors.AddScaled(winsorised[..Price.Length], share, Price);
            Vectors.AddScaled(day.Load, share, Load);
            Vectors.AddScaled(day.Solar, share, Solar);
            Vectors.AddScaled(day.Residual, share, Residual);
        }

        for (var hour = 0; hour < Price.Length; hour++)
        {
            Price[hour] = scaling.ToAsinh(Price[hour]);
        }

        for (var hour = 0; hour < Hours; hour++)
        {
            Load[hour] = scaling.Power(Load[hour] - scaling.LoadCentre);
            Solar[hour] = scaling.Power(Solar[hour]);
            Residual[hour] = scaling.Residual(Residual[hour]);
        }
    }

    /// <summary>Winsorised and asinh-transformed; empty on the day being forecast.</summary>
    public double[] Price { get; }

    public double[] Load { get; } = new double[Hours];

    public double[] Solar { get; } = new double[Hours];

    public double[] Residual { get; } = new double[Hours];
}
