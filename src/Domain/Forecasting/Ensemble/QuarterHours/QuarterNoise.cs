using System.Runtime.CompilerServices;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using static SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours.QuarterDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.QuarterHours;

/// <summary>
/// The out-of-sample errors of the shape within hours: their size at each quarter, and the last days' curves.
/// </summary>
internal sealed class QuarterNoise
{
    private const int DaysKept = 100;
    private const double Rate = 0.06;
    private const double OwnShare = 0.3;
    private const double SwingWeight = 2;
    private const double OutlierLimit = 6;

    /// <summary>In each day's <see cref="Units"/>.</summary>
    private readonly double[] sizes = new double[Quarters];

    /// <summary>The last days' errors, each divided by the size that was expected of it.</summary>
    private readonly float[] kept = new float[DaysKept * Quarters];
    private readonly int[] days = [0];

    public IEnumerable<Array> State => [sizes, kept, days];

    public bool IsKnown => days[0] > 0;

    /// <summary>
    /// Writes one scenario's errors, which sum to zero in each hour. The past days are fewer than the scenarios, so
    /// each is used with its mirror image, and then again moved by +1, −1, +2, ... hours.
    /// </summary>
    /// <param name="expected">From <see cref="Sizes"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(int scenario, double[] expected, double[] errors)
    {
        var (round, day) = Math.DivRem(scenario / 2, Math.Min(days[0], DaysKept));
        var lag = (round + 1) / 2 * (round % 2 == 0 ? PerHour : Quarters - PerHour);
        for (var first = 0; first < Quarters; first += PerHour)
        {
            var (past, mean) = ((day * Quarters) + ((first + lag) % Quarters), 0.0);
            for (var place = 0; place < PerHour; place++)
            {
                errors[first + place] = (scenario % 2 == 0 ? 1 : -1) * kept[past + place] * expected[first + place];
                mean += errors[first + place] / PerHour;
            }

            for (var place = 0; place < PerHour; place++)
            {
                errors[first + place] -= mean;
            }
        }
    }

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

    public void Learn(double[] units, double[] errors)
    {
        var expected = IsKnown
            ? Sizes(units)
            : Array.ConvertAll(errors, _ => errors.Average(Math.Abs) + MarketScaling.MinScale);
        var standard = errors
            .Select((error, quarter) => Math.Clamp(error / expected[quarter], -OutlierLimit, OutlierLimit))
            .ToArray();
        var (first, rate) = ((days[0] % DaysKept) * Quarters, Math.Max(Rate, 1.0 / ++days[0]));
        for (var quarter = 0; quarter < Quarters; quarter++)
        {
            var size = Math.Abs(errors[quarter]) / units[quarter];
            sizes[quarter] += rate * (Math.Min(size, 1 + (OutlierLimit * sizes[quarter])) - sizes[quarter]);
            kept[first + quarter] = (float)standard[quarter];
        }
    }

    /// <summary>The more an hour's quarters are expected to differ, the less sure they are.</summary>
    public static double[] Units(QuarterFeatures features, double[] departures)
    {
        var swings = departures.Chunk(PerHour).Select(hour => hour.Average(Math.Abs)).ToArray();
        return [.. features.Units.Select((unit, quarter) => unit + (SwingWeight * swings[quarter / PerHour]))];
    }
}
