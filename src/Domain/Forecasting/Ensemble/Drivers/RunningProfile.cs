using System.Numerics.Tensors;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>A series' last curve, its exponentially weighted mean by hour, and its usual distance from that.</summary>
/// <param name="rate">The weight of the newest day in the mean.</param>
internal sealed class RunningProfile(double rate)
{
    private const double SlowRate = 0.02;
    private const double AsinhWidth = 2;
    private const double MaxDeviations = 50;

    private readonly int[] days = [0];
    private readonly double[] deviation = [0];

    public double[] Mean { get; } = new double[Hours];

    public double[] Last { get; } = new double[Hours];

    public int Days => days[0];

    /// <summary>The running mean distance of a day from the mean before it; zero until the series has varied.</summary>
    public double Deviation => deviation[0];

    public IEnumerable<Array> State => [days, deviation, Mean, Last];

    /// <summary>w·asinh((curve − reference) / (w·deviation)); zero until the series has varied.</summary>
    public double[] Standardised(double[] curve, double[] reference)
    {
        var standard = new double[Hours];
        for (var hour = 0; hour < Hours && deviation[0] > 0; hour++)
        {
            var size = Math.Clamp((curve[hour] - reference[hour]) / deviation[0], -MaxDeviations, MaxDeviations);
            standard[hour] = AsinhWidth * Math.Asinh(size / AsinhWidth);
        }

        return standard;
    }

    /// <summary>The mean curve's departures from its own level, in deviations.</summary>
    public double[] Shape()
    {
        var level = Mean.Average();
        return Standardised(Mean, ByHour(_ => level));
    }

    public void Shift(int hours) => Mean.Shifted(hours).CopyTo(Mean, 0);

    public void Add(double[] curve)
    {
        var (weight, distance) = (Math.Max(rate, 1.0 / ++days[0]), 0.0);
        for (var hour = 0; hour < Hours; hour++)
        {
            distance += Math.Abs(curve[hour] - Mean[hour]) / Hours;
            Mean[hour] += weight * (curve[hour] - Mean[hour]);
        }

        // Rounding leaves a constant series a distance of its last bits, which must not pass for variation.
        if (Days > 1 && distance > 1e-9 * Math.Abs(TensorPrimitives.MaxMagnitude(curve)))
        {
            deviation[0] += Math.Max(SlowRate, 1.0 / (Days - 1)) * (distance - deviation[0]);
        }

        curve.CopyTo(Last, 0);
    }
}
