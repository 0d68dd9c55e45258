using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// One network for all hours, which corrects the linear members. It learns from the errors of a day's spreads, since
/// those are what a battery earns, and only a little from the error of the day's level.
/// </summary>
/// <param name="recency">How strongly training prefers recent days; at 1 it does not.</param>
internal sealed class CorrectionNetwork(int seed, int[] hidden, double recency)
{
    private const int StepsPerDay = 12;
    private const int DaysPerStep = 4;
    private const double Rate = 0.003;
    private const double Decay = 0.13;

    /// <summary>Weight decay is multiplied by 1 + this / days, against overfitting a short history.</summary>
    private const double ScarceDays = 1000;
    private const double StepsAveraged = 500;
    private const double OutputGain = 0.5;

    /// <summary>
    /// Errors beyond this many price scales count by their size, and smaller ones by their square (Huber's loss).
    /// </summary>
    private const double HuberWidth = 0.3;
    private const double LevelWeight = 0.2;

    /// <summary>The ranking loss compares hours up to this far apart, which compete for one end of a trade.</summary>
    private const int RankingHours = 4;
    private const double RankingWeight = 1.25;

    /// <summary>The width of the ranking loss's smoothed hinge, in price scales.</summary>
    private const double RankingSmoothing = 0.1;

    private readonly Network network = new(HourFeatures.Width, hidden, seed);

    public IEnumerable<Array> State => network.State;

    public double[] Predict(CurveExample day)
    {
        var (hours, scaling) = (day.Hours, day.Scaling);
        var outputs = new float[Hours * Network.Outputs];
        network.Predict(hours.Rows, outputs);
        return ByHour(hour =>
            scaling.FromAsinh(hours.LinearMean[hour] + (OutputGain * outputs[hour * Network.Outputs])).Price
        );
    }

    /// <summary>One day's training, on days drawn from the past.</summary>
    public void Learn(IReadOnlyList<CurveExample> past, int dayNumber)
    {
        var random = new SeededRandom(seed, dayNumber);
        var batch = new CurveExample[DaysPerStep];
        var rows = new float[DaysPerStep * Hours * HourFeatures.Width];
        for (var step = 0; step < StepsPerDay; step++)
        {
            for (var index = 0; index < batch.Length; index++)
            {
                batch[index] = past[random.Recent(past.Count, recency)];
                batch[index].Hours.Rows.CopyTo(rows, index * Hours * HourFeatures.Width);
            }

            network.Learn(rows, Loss, new StepSettings(Rate, Decay * (1 + (ScarceDays / past.Count)), StepsAveraged));
        }

        void Loss(Span<float> outputs)
        {
            for (var index = 0; index < batch.Length; index++)
            {
                WriteGradient(batch[index], outputs.Slice(index * Hours * Network.Outputs, Hours * Network.Outputs));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteGradient(CurveExample day, Span<float> outputs)
    {
        Span<float> errors = stackalloc float[Hours];
        Span<float> ranking = stackalloc float[Hours];
        Span<float> stretches = stackalloc float[Hours];
        var width = HuberWidth * day.Scaling.PriceScale;
        for (var hour = 0; hour < Hours; hour++)
        {
            var (price, slope) = day.Scaling.FromAsinh(
                day.Hours.LinearMean[hour] + (OutputGain * outputs[hour * Network.Outputs])
            );
            (errors[hour], stretches[hour]) = ((float)((price - day.Day.Price[hour]) / width), (float)slope);
        }

        AddRankingGradient(day, errors, ranking);
        outputs.Clear();
        var one = Vector128<float>.One;
        for (var first = 0; first < Hours; first += Vector128<float>.Count)
        {
            var own = Vector128.Create<float>(errors[first..]);
            var pull = Vector128.ClampNative(own, -one, one) * (float)(LevelWeight * Hours);
            foreach (var other in errors)
            {
                pull += Vector128.ClampNative(own - Vector128.Create(other), -one, one);
            }

            for (var lane = 0; lane < Vector128<float>.Count; lane++)
            {
                outputs[(first + lane) * Network.Outputs] =
                    ((pull[lane] / Hours) + ranking[first + lane]) * stretches[first + lane];
            }
        }
    }

    /// <summary>
    /// The gradient of a pairwise ranking loss: a smoothed hinge on the forecast gap between two hours, weighted by
    /// their actual gap, which is what choosing the wrong one of them costs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRankingGradient(CurveExample day, ReadOnlySpan<float> errors, Span<float> slopes)
    {
        var (prices, perScale) = (day.Day.Price, 1 / day.Scaling.PriceScale);
        for (var hour = 0; hour < Hours; hour++)
        {
            for (var other = hour + 1; other < Math.Min(hour + 1 + RankingHours, Hours); other++)
            {
                var gap = (float)((prices[hour] - prices[other]) * perScale);
                var forecast =
                    (gap + ((float)HuberWidth * (errors[hour] - errors[other]))) * (float)(1 / RankingSmoothing);
                var (stake, choice) = (float.ClampNative(gap, -1, 1), forecast / MathF.Sqrt(1 + (forecast * forecast)));
                var slope = (float)RankingWeight * ((Math.Abs(stake) * choice) - stake);
                (slopes[hour], slopes[other]) = (slopes[hour] + slope, slopes[other] - slope);
            }
        }
    }
}
