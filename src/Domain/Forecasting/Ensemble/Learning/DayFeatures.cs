using System.Runtime.CompilerServices;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Learning;

/// <summary>
/// A network's inputs for one day, filled one feature after another. Those of the whole day are held once, not in each
/// hour. Features that are left over stay zero.
/// </summary>
internal sealed class DayFeatures(FeatureCounts counts)
{
    private int hourlyFilled;
    private int dailyFilled;

    /// <summary>Feature by feature, each with its 24 hours.</summary>
    public float[] Hourly { get; } = new float[counts.Hourly * Hours];

    public float[] Daily { get; } = new float[counts.Daily];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double factor, Func<int, double> valueAtHour)
    {
        var feature = Hourly.AsSpan(hourlyFilled++ * Hours, Hours);
        for (var hour = 0; hour < Hours; hour++)
        {
            feature[hour] = (float)(factor * valueAtHour(hour));
        }
    }

    /// <summary>factor · (curve − less).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(double factor, double[] curve, double[]? less = null)
    {
        var feature = Hourly.AsSpan(hourlyFilled++ * Hours, Hours);
        for (var hour = 0; hour < Hours; hour++)
        {
            feature[hour] = (float)(factor * (curve[hour] - (less is null ? 0 : less[hour])));
        }
    }

    public void AddDaily(params ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            Daily[dailyFilled++] = (float)value;
        }
    }

    public void AddDaily(params ReadOnlySpan<bool> conditions)
    {
        foreach (var condition in conditions)
        {
            Daily[dailyFilled++] = condition ? 1 : 0;
        }
    }
}

/// <summary>Both are multiples of <see cref="Matrix.RowBlock"/>.</summary>
internal readonly record struct FeatureCounts(int Hourly, int Daily);
