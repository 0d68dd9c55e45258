using SpreadDesk.Domain.Forecasting.Ensemble.Risk;
using static SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours.QuarterDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;

/// <summary>
/// One day's quarter-hours: the hourly forecast and its risk, plus the shape within each hour and the noise about that.
/// </summary>
internal sealed class QuarterRisk : IDayRisk
{
    private readonly HourlyRisk hourly;
    private readonly QuarterNoise noise;
    private readonly TailCalibration calibration;
    private readonly Appeal appeal;

    public QuarterRisk(
        HourlyRisk hourly,
        double[] departures,
        double[] noiseSizes,
        QuarterNoise noise,
        TailCalibration calibration
    )
    {
        (this.hourly, NoiseSizes, this.noise, this.calibration) = (hourly, noiseSizes, noise, calibration);
        Means = [.. departures.Select((departure, quarter) => hourly.Means[quarter / PerHour] + departure)];
        appeal = new Appeal(Means);
    }

    public double[] Means { get; }

    public double[] NoiseSizes { get; }

    public Knots Error(int buy, int sell, double buyWeight, double sellWeight)
    {
        var knots = hourly.Error(buy / PerHour, sell / PerHour, buyWeight, sellWeight);
        var (bought, sold) = (buyWeight * NoiseSizes[buy], sellWeight * NoiseSizes[sell]);
        var correlation =
            buy == sell ? 1
            : buy / PerHour == sell / PerHour ? noise.Correlation(buy % PerHour, sell % PerHour)
            : 0;
        var variance = (bought * bought) + (sold * sold) - (2 * correlation * bought * sold);

        // The two errors are taken as independent, so each knot's distances from the median add as squares.
        var median = knots[Knots.Median];
        for (var knot = 0; knot < Knots.Count; knot++)
        {
            var (own, typical) = (knots[knot] - median, KnotDistribution.TypicalError[knot]);
            knots[knot] = median + Math.CopySign(Math.Sqrt((own * own) + (variance * typical * typical)), typical);
        }

        var sellsDear = Position.Between(buy, sell, Means).Dear == sell;
        return sellsDear
            ? calibration.Apply(knots, appeal.Of(sell, buy)).WithMean(0)
            : calibration.Apply(knots.Affine(-1, 0), appeal.Of(buy, sell)).Affine(-1, 0).WithMean(0);
    }

    /// <summary>How each spread turned out.</summary>
    public IEnumerable<(Knots Knots, double Appeal, double Outcome)> Outcomes(double[] prices) =>
        SlotPair
            .All(Quarters)
            .Select(pair => Position.Between(pair.Earlier, pair.Later, Means))
            .Select(spread =>
                (
                    Error(spread.Cheap, spread.Dear, 1, 1),
                    appeal.Of(spread.Dear, spread.Cheap),
                    spread.Value(prices) - spread.Value(Means)
                )
            );
}
