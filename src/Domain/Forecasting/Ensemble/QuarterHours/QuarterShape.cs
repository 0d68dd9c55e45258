using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours.QuarterDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;

/// <summary>
/// Forecasts how each quarter's price departs from its hour's: one regression for all quarters, on the ramps of the hourly forecast
/// and of the drivers, and on what the same quarter has lately done. It is small, so that a few weeks of quarter-hours can fit it.
/// </summary>
internal sealed class QuarterShape
{
    private const int Inputs = 9;
    private const double HalfLifeDays = 45;
    private const double Penalty = 0.3;
    private const double SlowRate = 0.06;
    private const double FastRate = 0.3;

    private readonly ForgettingRidge ridge = new(Inputs, 1, HalfLifeDays, Penalty);
    private readonly double[] slow = new double[Quarters];
    private readonly double[] fast = new double[Quarters];
    private readonly double[] slowRamp = new double[Quarters];
    private readonly double[] slowDriverRamp = new double[Quarters];
    private readonly int[] days = [0];

    public IEnumerable<Array> State => [ridge.State, slow, fast, slowRamp, slowDriverRamp, days];

    public double[] Predict(DayOutlook outlook, double[] hourly)
    {
        var fit = ridge.Fit();
        return Departures(Array.ConvertAll(Rows(outlook, hourly), row => outlook.Yardstick.PriceScale * fit.Predict(row)));
    }

    public void Learn(DayOutlook outlook, double[] hourly, double[] departures)
    {
        var rows = Rows(outlook, hourly);
        ridge.AgeOneDay();
        days[0]++;
        var (slowRate, fastRate) = (Math.Max(SlowRate, 1.0 / days[0]), Math.Max(FastRate, 1.0 / days[0]));
        for (var quarter = 0; quarter < Quarters; quarter++)
        {
            var target = Curves.Yardstick.Squash(departures[quarter], outlook.Yardstick.PriceScale);
            ridge.Add([.. rows[quarter], target]);
            slow[quarter] += slowRate * (target - slow[quarter]);
            fast[quarter] += fastRate * (target - fast[quarter]);
            slowRamp[quarter] += slowRate * (rows[quarter][0] - slowRamp[quarter]);
            slowDriverRamp[quarter] += slowRate * (rows[quarter][1] - slowDriverRamp[quarter]);
        }
    }

    private double[][] Rows(DayOutlook outlook, double[] hourly)
    {
        var (day, yardstick) = (outlook.Day, outlook.Yardstick);
        var ramp = SmoothDepartures(hourly);
        var (load, wind, solar) = (Driver(Series.Load, day.Load), Driver(Series.Wind, day.Wind), Driver(Series.Solar, day.Solar));
        return
        [
            .. Enumerable.Range(0, Quarters).Select(quarter => new[]
            {
                Curves.Yardstick.Squash(ramp[quarter], yardstick.PriceScale),
                2 * yardstick.Power(load[quarter] - wind[quarter] - solar[quarter]),
                yardstick.Power(solar[quarter]),
                yardstick.Power(wind[quarter]),
                slow[quarter],
                fast[quarter],
                slowRamp[quarter],
                slowDriverRamp[quarter],
                day.IsOffDay ? slow[quarter] : 0,
            }),
        ];

        double[] Driver(Series series, double[] hours) =>
            day.Source[series].Resolution == Resolution.QuarterHour && hours.Any(value => value != 0)
                ? Departures(OnClock(day.Source, series))
                : SmoothDepartures(hours);
    }
}
