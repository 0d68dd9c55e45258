using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>Hour-by-hour arithmetic on curves of the 24-hour clock, and filters along them.</summary>
internal static class Curve
{
    public static double[] Zero { get; } = new double[Hours];

    public static double[] One { get; } = ByHour(_ => 1);

    /// <summary>e^(−hour / hours)</summary>
    public static double[] Decay(double hours) => ByHour(hour => Math.Exp(-hour / hours));

    public static double[] Times(this double[] curve, double factor)
    {
        var product = new double[Hours];
        for (var hour = 0; hour < Hours; hour++)
        {
            product[hour] = factor * curve[hour];
        }

        return product;
    }

    public static double[] Times(this double[] curve, double[] other)
    {
        var product = new double[Hours];
        for (var hour = 0; hour < Hours; hour++)
        {
            product[hour] = curve[hour] * other[hour];
        }

        return product;
    }

    public static double[] Less(this double[] curve, double[] other)
    {
        var difference = new double[Hours];
        for (var hour = 0; hour < Hours; hour++)
        {
            difference[hour] = curve[hour] - other[hour];
        }

        return difference;
    }

    /// <summary>The curve some hours later, which stays at its last value beyond the day.</summary>
    public static double[] Shifted(this double[] curve, int hours) => ByHour(hour => AtOrEdge(curve, hour + hours));

    /// <summary>An exponentially weighted mean of each hour and those before it.</summary>
    /// <param name="start">The mean before the first hour.</param>
    public static double[] Trailing(this double[] curve, double rate, double start)
    {
        var means = new double[Hours];
        for (var hour = 0; hour < Hours; hour++)
        {
            means[hour] = start += rate * (curve[hour] - start);
        }

        return means;
    }

    /// <summary>An exponentially weighted mean of each hour and those after it, up to the day's end.</summary>
    public static double[] Leading(this double[] curve, double rate)
    {
        var (means, mean) = (new double[Hours], curve[^1]);
        for (var hour = Hours - 1; hour >= 0; hour--)
        {
            means[hour] = mean += rate * (curve[hour] - mean);
        }

        return means;
    }

    /// <summary>A two-sided exponential filter, which shifts nothing in time.</summary>
    public static double[] Smoothed(this double[] curve, double rate)
    {
        var leading = curve.Leading(rate);
        return leading.Trailing(rate, leading[0]);
    }

    /// <summary>A table with a row for each hour. Columns that are left over stay zero.</summary>
    public static double[][] Rows(IReadOnlyList<double[]> columns, int width)
    {
        var (rows, all) = (new double[Hours][], columns.ToArray());
        for (var hour = 0; hour < Hours; hour++)
        {
            var row = rows[hour] = new double[width];
            for (var column = 0; column < all.Length; column++)
            {
                row[column] = all[column][hour];
            }
        }

        return rows;
    }
}
