using System.Runtime.CompilerServices;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;
using static SpreadDesk.Domain.Forecasting.Ensemble.Scenarios.ClockScenarios;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;

/// <summary>
/// A day that turns out flatter than forecast is less rough too, which errors and their mirror images do not show.
/// Each error curve is split by least squares as level + a·shape + residual, where the shape is the forecast less its
/// mean, and the residual is multiplied by 1 + κ·a. Every hour keeps its mean over the scenarios.
/// </summary>
internal static class AmplitudeCoupling
{
    /// <summary>κ.</summary>
    private const double Strength = 0.7;

    /// <summary>The range of κ·a.</summary>
    private const double MinChange = -0.7;
    private const double MaxChange = 0.3;

    /// <param name="errors">Changed in place.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(ClockScenarios errors, double[] forecast)
    {
        var (mean, squares) = (forecast.Mean(), MarketScaling.MinScale);
        foreach (var price in forecast)
        {
            squares += (price - mean) * (price - mean);
        }

        var (levels, amplitudes, changes) = (new double[Count], new double[Count], new double[Count]);
        for (var hour = 0; hour < Hours; hour++)
        {
            AddScaled(errors.BySlot[hour], 1.0 / Hours, levels);
            AddScaled(errors.BySlot[hour], (forecast[hour] - mean) / squares, amplitudes);
        }

        for (var hour = 0; hour < Hours; hour++)
        {
            var (own, shape) = (errors.BySlot[hour], forecast[hour] - mean);
            for (var index = 0; index < Count; index++)
            {
                var residual = own[index] - levels[index] - (amplitudes[index] * shape);
                changes[index] = double.ClampNative(Strength * amplitudes[index], MinChange, MaxChange) * residual;
            }

            AddScaled(changes, 1, own);
            Vectors.Add(-Mean(changes), own);
        }
    }
}
