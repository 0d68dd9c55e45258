using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using static SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours.QuarterDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;

/// <summary>
/// Forecasts how each quarter's price departs from its hour's: one regression for all quarters, on the ramps of the
/// hourly forecast and of the drivers, and on what the same quarter has lately done. It is small, so that a few weeks
/// of quarter-hours can fit it.
/// </summary>
internal sealed class QuarterShape
{
    private const int Inputs = 10;
    private const double HalfLifeDays = 45;
    private const double Penalty = 0.3;
    private const double SlowRate = 0.06;
    private const double FastRate = 0.3;

    /// <summary>An hour that was missed by this many units counts half.</summary>
    private const double HalfWeightMiss = 0.2;
    private const double MostDeparture = 4;

    private readonly ForgettingRidge ridge = new(Inputs, 1, HalfLifeDays, Penalty);

    // Running means for each quarter: of its departure, and of the ramps that went with it.
    private readonly double[] slowMean = new double[Quarters];
    private readonly double[] fastMean = new double[Quarters];
    private readonly double[] usualPriceRamp = new double[Quarters];
    private readonly double[] usualResidualRamp = new double[Quarters];
    private readonly int[] days = [0];

    public IEnumerable<Array> State => [.. ridge.State, slowMean, fastMean, usualPriceRamp, usualResidualRamp, days];

    public double[] Predict(QuarterFeatures features) =>
        Departures([.. features.Units.Select((unit, quarter) => unit * ridge.Predict(Row(features, quarter)))]);

    /// <param name="errors">What <see cref="Predict"/> missed the departures by.</param>
    public void Learn(QuarterFeatures features, double[] departures, double[] errors)
    {
        var targets = departures
            .Zip(features.Units, (departure, unit) => Math.Clamp(departure / unit, -MostDeparture, MostDeparture))
            .ToArray();
        var hourErrors = errors.Chunk(PerHour).Select(hour => hour.Average(Math.Abs)).ToArray();
        ridge.LearnDay([
            .. targets.Select(
                (target, quarter) =>
                {
                    var rootWeight =
                        1 / Math.Sqrt(1 + (hourErrors[quarter / PerHour] / features.Units[quarter] / HalfWeightMiss));
                    return Array.ConvertAll([.. Row(features, quarter), target], value => value * rootWeight);
                }
            ),
        ]);

        days[0]++;
        var (slow, fast) = (Math.Max(SlowRate, 1.0 / days[0]), Math.Max(FastRate, 1.0 / days[0]));
        for (var quarter = 0; quarter < Quarters; quarter++)
        {
            slowMean[quarter] += slow * ((targets[quarter] / features.Steepness[quarter]) - slowMean[quarter]);
            fastMean[quarter] += fast * (targets[quarter] - fastMean[quarter]);
            usualPriceRamp[quarter] += slow * (features.PriceRamp[quarter] - usualPriceRamp[quarter]);
            usualResidualRamp[quarter] += slow * (features.ResidualRamp[quarter] - usualResidualRamp[quarter]);
        }
    }

    private double[] Row(QuarterFeatures features, int quarter)
    {
        var usual = slowMean[quarter] * features.Steepness[quarter];
        return
        [
            features.PriceRamp[quarter],
            features.ResidualRamp[quarter],
            features.ResidualRamp[quarter] * features.Height[quarter],
            features.SolarRamp[quarter],
            features.WindRamp[quarter],
            usual,
            features.IsOffDay ? usual : 0,
            fastMean[quarter],
            usualPriceRamp[quarter],
            usualResidualRamp[quarter],
        ];
    }
}
