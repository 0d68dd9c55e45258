using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// One network for all hours, which corrects the linear members. It learns from the errors of a day's spreads, since those are
/// what a battery earns, and only a little from the error of the day's level.
/// </summary>
internal sealed class CurveNetwork(int seed)
{
    private const int FirstWidth = 64;
    private const int SecondWidth = 32;
    private const int StepsPerDay = 12;
    private const int DaysPerStep = 4;
    private const double Recency = 2;
    private const double Rate = 0.001;
    private const double Decay = 0.1;
    private const double StepsAveraged = 150;
    private const double OutputGain = 0.5;

    /// <summary>Errors beyond this many price scales count by their size, and smaller ones by their square (Huber's loss).</summary>
    private const double HuberWidth = 0.3;
    private const double LevelWeight = 0.2;

    private readonly Network network = new(HourFeatures.Width, [FirstWidth, SecondWidth], seed);

    public IEnumerable<Array> State => network.State;

    public double[] Predict(HourFeatures hours, Yardstick yardstick)
    {
        var outputs = new float[Hours * Network.Outputs];
        network.Predict(hours.Rows, outputs);
        return Curve(hour => yardstick.Unsquash(hours.Start[hour] + (OutputGain * outputs[hour * Network.Outputs])).Price);
    }

    /// <summary>One day's training, on days drawn from the past with a preference for recent ones.</summary>
    public void Learn(IReadOnlyList<DayOutlook> past, int dayNumber)
    {
        var draws = new Draws(seed, dayNumber);
        var batch = new DayOutlook[DaysPerStep];
        var rows = new float[DaysPerStep * Hours * HourFeatures.Width];
        for (var step = 0; step < StepsPerDay; step++)
        {
            for (var index = 0; index < batch.Length; index++)
            {
                batch[index] = past[draws.Recent(past.Count, Recency)];
                batch[index].Hours.Rows.CopyTo(rows, index * Hours * HourFeatures.Width);
            }

            network.Learn(rows, Loss, new Pace(Rate, Decay, StepsAveraged));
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
        Span<float> stretches = stackalloc float[Hours];
        var width = HuberWidth * day.Yardstick.PriceScale;
        for (var hour = 0; hour < Hours; hour++)
        {
            var (price, slope) = day.Yardstick.Unsquash(day.Hours.Start[hour] + (OutputGain * outputs[hour * Network.Outputs]));
            (errors[hour], stretches[hour]) = ((float)((price - day.Day.Price[hour]) / width), (float)slope);
        }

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
                outputs[(first + lane) * Network.Outputs] = pull[lane] * stretches[first + lane] / Hours;
            }
        }
    }
}
