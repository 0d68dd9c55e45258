using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// One network for all hours, which corrects the mean of the linear models, trained on the <see cref="CurveLoss"/>.
/// </summary>
/// <param name="recency">How strongly training prefers recent days; at 1 it does not.</param>
internal sealed class CorrectionNetwork(int seed, int[] hidden, double recency)
{
    private const int StepsPerDay = 4;
    private const int DaysPerStep = 8;

    /// <summary>The learning rate is divided by 1 + days / <see cref="RateHalvingDays"/>.</summary>
    private const double Rate = 0.02;
    private const double RateHalvingDays = 300;
    private const double Decay = 0.07;

    /// <summary>Weight decay is multiplied by 1 + this / days, against overfitting a short history.</summary>
    private const double ScarceDays = 1800;
    private const double StepsAveraged = 60;
    private const float OutputGain = 0.5f;

    private readonly Network network = new(HourFeatures.Counts, hidden, outputs: 1, seed);

    public IEnumerable<Array> State => network.State;

    public double[] Predict(CurveExample day)
    {
        var outputs = new float[Hours];
        network.Predict(day.Hours.Inputs, outputs);
        return ByHour(hour => day.Scaling.FromAsinh(day.Hours.LinearMean[hour] + (OutputGain * outputs[hour])).Price);
    }

    /// <summary>One day's training, on days drawn from the past.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(ReadOnlySpan<CurveExample> past, int dayNumber)
    {
        var random = new SeededRandom(seed, dayNumber);
        var (batch, inputs) = (new HourFeatures[DaysPerStep], new DayFeatures[DaysPerStep]);
        var rate = Rate / (1 + (past.Length / RateHalvingDays));
        var settings = new StepSettings(rate, Decay * (1 + (ScarceDays / past.Length)), StepsAveraged);
        LossGradient loss = (day, outputs) => WriteGradient(batch[day], outputs);
        for (var step = 0; step < StepsPerDay; step++)
        {
            for (var day = 0; day < batch.Length; day++)
            {
                batch[day] = past[random.Recent(past.Length, recency)].Hours;
                inputs[day] = batch[day].Inputs;
            }

            network.Learn(inputs, loss, settings);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteGradient(HourFeatures day, Span<float> outputs)
    {
        Span<float> forecast = stackalloc float[Hours];
        Span<float> slopes = stackalloc float[Hours];
        for (var first = 0; first < Hours; first += Vector256<float>.Count)
        {
            var linear = Vector256.Narrow(
                Vector256.Create(day.LinearMean, first),
                Vector256.Create(day.LinearMean, first + 4)
            );
            var (scales, slope) = MarketScaling.FromAsinh(
                linear + (Vector256.Create<float>(outputs[first..]) * OutputGain)
            );
            scales.CopyTo(forecast[first..]);
            slope.CopyTo(slopes[first..]);
        }

        CurveLoss.Gradient(forecast, day.ScaledPrices, outputs);
        for (var hour = 0; hour < Hours; hour++)
        {
            outputs[hour] *= slopes[hour];
        }
    }
}
