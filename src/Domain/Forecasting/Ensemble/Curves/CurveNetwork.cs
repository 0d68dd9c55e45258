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
internal sealed class CurveNetwork(int seed, int[] hidden, double recency)
{
    private const int StepsPerDay = 12;
    private const int DaysPerStep = 4;
    private const double Rate = 0.003;
    private const double Decay = 0.13;

    /// <summary>
    /// A history this short doubles the decay: the fewer the days, the more readily a network would learn them by
    /// heart.
    /// </summary>
    private const double ScarceDays = 1000;
    private const double StepsAveraged = 500;
    private const double OutputGain = 0.5;

    /// <summary>
    /// Errors beyond this many price scales count by their size, and smaller ones by their square (Huber's loss).
    /// </summary>
    private const double HuberWidth = 0.3;
    private const double LevelWeight = 0.2;

    /// <summary>Hours this close compete for the same end of a trade, so their order counts extra.</summary>
    private const int RivalHours = 4;
    private const double RivalWeight = 1.25;

    /// <summary>
    /// Rivals whose forecasts are within this many price scales are about equally likely to be chosen.
    /// </summary>
    private const double RivalBlur = 0.1;

    private readonly Network network = new(HourFeatures.Width, hidden, seed);

    public IEnumerable<Array> State => network.State;

    public double[] Predict(HourFeatures hours, Yardstick yardstick)
    {
        var outputs = new float[Hours * Network.Outputs];
        network.Predict(hours.Rows, outputs);
        return Curve(hour =>
            yardstick.Unsquash(hours.Start[hour] + (OutputGain * outputs[hour * Network.Outputs])).Price
        );
    }

    /// <summary>One day's training, on days drawn from the past.</summary>
    public void Learn(IReadOnlyList<DayOutlook> past, int dayNumber)
    {
        var draws = new Draws(seed, dayNumber);
        var batch = new DayOutlook[DaysPerStep];
        var rows = new float[DaysPerStep * Hours * HourFeatures.Width];
        for (var step = 0; step < StepsPerDay; step++)
        {
            for (var index = 0; index < batch.Length; index++)
            {
                batch[index] = past[draws.Recent(past.Count, recency)];
                batch[index].Hours.Rows.CopyTo(rows, index * Hours * HourFeatures.Width);
            }

            network.Learn(rows, Loss, new Pace(Rate, Decay * (1 + (ScarceDays / past.Count)), StepsAveraged));
        }

        void Loss(Span<float> outputs)
        {
            for (var index = 0; index < batch.Length; index++)
            {
                SlopesOfDay(batch[index], outputs.Slice(index * Hours * Network.Outputs, Hours * Network.Outputs));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SlopesOfDay(DayOutlook day, Span<float> outputs)
    {
        Span<float> errors = stackalloc float[Hours];
        Span<float> rivalry = stackalloc float[Hours];
        Span<float> stretches = stackalloc float[Hours];
        var width = HuberWidth * day.Yardstick.PriceScale;
        for (var hour = 0; hour < Hours; hour++)
        {
            var (price, slope) = day.Yardstick.Unsquash(
                day.Hours.Start[hour] + (OutputGain * outputs[hour * Network.Outputs])
            );
            (errors[hour], stretches[hour]) = ((float)((price - day.Day.Price[hour]) / width), (float)slope);
        }

        AddRivalry(day, errors, rivalry);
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
                    ((pull[lane] / Hours) + rivalry[first + lane]) * stretches[first + lane];
            }
        }
    }

    /// <summary>
    /// The slopes of a smooth, convex stand-in for what is lost by choosing the wrong one of two rival hours: a
    /// forecast gap of the wrong sign is pulled on in proportion to the real gap, and a clear one of the right sign is
    /// left alone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddRivalry(DayOutlook day, ReadOnlySpan<float> errors, Span<float> slopes)
    {
        var (prices, perScale) = (day.Day.Price, 1 / day.Yardstick.PriceScale);
        for (var hour = 0; hour < Hours; hour++)
        {
            for (var rival = hour + 1; rival < Math.Min(hour + 1 + RivalHours, Hours); rival++)
            {
                var gap = (float)((prices[hour] - prices[rival]) * perScale);
                var forecast = (gap + ((float)HuberWidth * (errors[hour] - errors[rival]))) * (float)(1 / RivalBlur);
                var (stake, choice) = (float.ClampNative(gap, -1, 1), forecast / MathF.Sqrt(1 + (forecast * forecast)));
                var slope = (float)RivalWeight * ((Math.Abs(stake) * choice) - stake);
                (slopes[hour], slopes[rival]) = (slopes[hour] + slope, slopes[rival] - slope);
            }
        }
    }
}
