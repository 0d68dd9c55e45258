using System.Numerics.Tensors;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>
/// One kind of weather on one day, under three transforms from which a regression can shape its own response curve.
/// The first is the index: a curve of a size near 1 that grows as wind output, solar output or load does.
/// </summary>
internal sealed class WeatherDay
{
    private const double BrightIrradiance = 800;
    private const double IndexRate = 0.45;

    /// <param name="day">Covered by the sites.</param>
    public WeatherDay(WeatherSites sites, MarketDay day)
    {
        Day = day.Day;
        var weather = Array.ConvertAll(sites.All, day.OnClock);
        var bySite = Array.ConvertAll(weather, site => site is null ? null : Transformed(sites.Kind, site));
        double[][][] oldest = [.. bySite.Take(sites.Oldest.Length).OfType<double[][]>()];
        Means = [.. Enumerable.Range(0, 3).Select(transform => Mean(oldest.Select(site => site[transform])))];
        Sites = Array.ConvertAll(bySite, site => site ?? Means);
        HasNewer = [.. bySite.Skip(sites.Oldest.Length).Select(site => site is not null)];
        IndexOfAll = Mean(bySite.OfType<double[][]>().Select(site => site[0]));
        IndexOfAll = sites.Kind.FollowsSun ? IndexOfAll : IndexOfAll.Smoothed(IndexRate);
        double[][] temperatures = [.. sites.Temperatures.Select(day.OnClock).OfType<double[]>()];
        Temperature = temperatures.Length > 0 ? Mean(temperatures) : null;
    }

    public DeliveryDay Day { get; }

    /// <summary>Each transform's mean over the oldest sites.</summary>
    public double[][] Means { get; }

    public double[] Index => Means[0];

    /// <summary>The index over the newer sites too.</summary>
    public double[] IndexOfAll { get; }

    /// <summary>Each site's transforms. The means stand in for a site that the day lacks.</summary>
    public double[][][] Sites { get; }

    /// <summary>Whether the day has each of the newer sites.</summary>
    public bool[] HasNewer { get; }

    /// <summary>In °C, over the sites that have one; null when none has.</summary>
    public double[]? Temperature { get; }

    private static double[][] Transformed(SeriesKind kind, double[] values)
    {
        var (first, second, third) = (new double[Hours], new double[Hours], new double[Hours]);
        var transform =
            kind == SeriesKind.WindSpeed ? OfWindSpeed
            : kind == SeriesKind.Irradiance ? OfIrradiance
            : (Func<double, (double, double, double)>)OfTemperature;
        for (var hour = 0; hour < Hours; hour++)
        {
            (first[hour], second[hour], third[hour]) = transform(values[hour]);
        }

        return [first, second, third];
    }

    private static (double, double, double) OfWindSpeed(double speed) =>
        (PowerCurve(speed, 8), 2 * PowerCurve(speed, 5), 2 * PowerCurve(speed, 12));

    private static (double, double, double) OfIrradiance(double watts)
    {
        var share = Math.Max(watts, 0) / BrightIrradiance;
        return (share, Math.Sqrt(share), share * share);
    }

    /// <summary>Heating degrees below 15 °C plus cooling degrees above 20 °C; the temperature; cooling alone.</summary>
    private static (double, double, double) OfTemperature(double celsius) =>
        ((Math.Max(15 - celsius, 0) + Math.Max(celsius - 20, 0)) / 10, celsius / 20, Math.Max(celsius - 20, 0) / 10);

    /// <summary>A smooth turbine power curve from 0 to 1, which is ½ at a given speed in m/s.</summary>
    private static double PowerCurve(double speed, double halfPowerSpeed)
    {
        var ratio = Math.Max(speed, 0) / halfPowerSpeed;
        var rise = ratio * ratio * ratio * (1 + ratio) / 2;
        return rise / (1 + rise);
    }

    private static double[] Mean(IEnumerable<double[]> curves)
    {
        var (sum, count) = (new double[Hours], 0);
        foreach (var curve in curves)
        {
            TensorPrimitives.Add(sum, curve, sum);
            count++;
        }

        TensorPrimitives.Divide(sum, count, sum);
        return sum;
    }
}
