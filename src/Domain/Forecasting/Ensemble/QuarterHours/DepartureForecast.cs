using System.Runtime.CompilerServices;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;
using static SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours.QuarterDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;

/// <summary>
/// How a day's quarter-hours will depart from their hours, given how the hours turn out. A day that stays flatter than
/// forecast is flatter within its hours too, so the two disappoint together.
/// </summary>
internal sealed class DepartureForecast
{
    /// <summary>The share of an unforeseen ramp between hours that shows within them.</summary>
    private const double RampShare = 0.7;

    /// <summary>
    /// The share of the departures, and of their noise, that scales with the hourly curve's variation.
    /// </summary>
    private const double ScaledShare = 0.5;
    private const double MaxVariationRatio = 4;

    private readonly double[] hourMeans;
    private readonly double leastVariation;
    private readonly double meanVariation;

    public DepartureForecast(double[] means, double[] noiseUnits, ClockScenarios hours, MarketScaling scaling)
    {
        (Means, NoiseUnits, hourMeans, leastVariation) = (means, noiseUnits, hours.Means(), 0.02 * scaling.PriceScale);
        var curve = new double[Hours];
        for (var index = 0; index < ClockScenarios.Count; index++)
        {
            hours.CopyCurve(index, curve);
            meanVariation += Variation(curve) / ClockScenarios.Count;
        }
    }

    /// <summary>Each quarter's departure, before the hours are known.</summary>
    public double[] Means { get; }

    public double[] NoiseUnits { get; }

    /// <param name="hours">The hourly prices, of a scenario or as they came.</param>
    /// <param name="departures">Receives each quarter's expected departure.</param>
    /// <returns>The factor on the noise about those.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Given(double[] hours, double[] departures)
    {
        var factor = double.Lerp(1, Math.Min(Variation(hours) / meanVariation, MaxVariationRatio), ScaledShare);
        for (var hour = 0; hour < Hours; hour++)
        {
            var ramp = RampShare * (Slope(hours, hour) - Slope(hourMeans, hour)) / PerHour;
            for (var place = 0; place < PerHour; place++)
            {
                departures[(hour * PerHour) + place] =
                    (factor * Means[(hour * PerHour) + place]) + (ramp * (place - 1.5));
            }
        }

        return factor;
    }

    /// <summary>The mean absolute step from one hour to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Variation(double[] hours)
    {
        var sum = 0.0;
        for (var hour = 1; hour < Hours; hour++)
        {
            sum += Math.Abs(hours[hour] - hours[hour - 1]);
        }

        return (sum / (Hours - 1)) + leastVariation;
    }
}
