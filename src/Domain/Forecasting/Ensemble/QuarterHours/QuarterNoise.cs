using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using static SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours.QuarterDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;

/// <summary>
/// The out-of-sample errors of the shape within hours: their size at each quarter, and how an hour's four go together.
/// </summary>
internal sealed class QuarterNoise
{
    private const int DaysKept = 100;
    private const double Rate = 0.06;
    private const double OwnShare = 0.3;
    private const double SwingWeight = 2;
    private const double MostSurprise = 6;

    /// <summary>In each day's <see cref="Units"/>.</summary>
    private readonly double[] sizes = new double[Quarters];
    private readonly double[] products = new double[PerHour * PerHour];
    private readonly float[] kept = new float[DaysKept * Quarters];
    private readonly int[] days = [0];

    public IEnumerable<Array> State => [sizes, products, kept, days];

    public bool IsKnown => days[0] > 0;

    /// <summary>The last days' errors, each divided by the size expected of it.</summary>
    public float[][] PastErrors() => [.. kept.Chunk(Quarters).Take(days[0])];

    /// <summary>The expected size of each quarter's error.</summary>
    public double[] Sizes(double[] units)
    {
        var byPlace = Enumerable
            .Range(0, PerHour)
            .Select(place => sizes.Chunk(PerHour).Average(hour => hour[place]) + 1e-9)
            .ToArray();
        var byHour = sizes.Chunk(PerHour).Select(hour => hour.Average()).ToArray();
        return
        [
            .. Enumerable
                .Range(0, Quarters)
                .Select(quarter =>
                {
                    var hour = quarter / PerHour;
                    var nearby =
                        (ClockDay.AtOrEdge(byHour, hour - 1) + (2 * byHour[hour]) + ClockDay.AtOrEdge(byHour, hour + 1))
                        / 4;
                    var pooled = nearby * byPlace[quarter % PerHour] / byPlace.Average();
                    return (units[quarter] * ((OwnShare * sizes[quarter]) + ((1 - OwnShare) * pooled)))
                        + MarketScaling.MinScale;
                }),
        ];
    }

    /// <summary>Between two places in the same hour.</summary>
    public double Correlation(int one, int other) =>
        products[(one * PerHour) + other]
        / (Math.Sqrt(products[one * (PerHour + 1)] * products[other * (PerHour + 1)]) + 1e-9);

    public void Learn(double[] units, double[] errors)
    {
        var expected = IsKnown
            ? Sizes(units)
            : Array.ConvertAll(errors, _ => errors.Average(Math.Abs) + MarketScaling.MinScale);
        var standard = errors
            .Select((error, quarter) => Math.Clamp(error / expected[quarter], -MostSurprise, MostSurprise))
            .ToArray();
        var (first, rate) = ((days[0] % DaysKept) * Quarters, Math.Max(Rate, 1.0 / ++days[0]));
        for (var quarter = 0; quarter < Quarters; quarter++)
        {
            var size = Math.Abs(errors[quarter]) / units[quarter];
            sizes[quarter] += rate * (Math.Min(size, 1 + (MostSurprise * sizes[quarter])) - sizes[quarter]);
            kept[first + quarter] = (float)standard[quarter];
        }

        for (var cell = 0; cell < products.Length; cell++)
        {
            products[cell] +=
                rate
                * (
                    standard.Chunk(PerHour).Average(hour => hour[cell / PerHour] * hour[cell % PerHour])
                    - products[cell]
                );
        }
    }

    /// <summary>The more an hour's quarters are expected to differ, the less sure they are.</summary>
    public static double[] Units(QuarterFeatures context, double[] departures)
    {
        var swings = departures.Chunk(PerHour).Select(hour => hour.Average(Math.Abs)).ToArray();
        return [.. context.Units.Select((unit, quarter) => unit + (SwingWeight * swings[quarter / PerHour]))];
    }
}
