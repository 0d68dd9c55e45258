using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;

/// <summary>
/// One network for all hours, which gives the parameters of a day's <see cref="ErrorTransform"/>. It is trained on the
/// <see cref="SpreadScore"/> of scenarios drawn for past days.
/// </summary>
/// <param name="recency">How strongly training prefers recent days; at 1 it does not.</param>
internal sealed class ErrorNetwork(int seed, double recency)
{
    private const int Hidden = 32;
    private const int StepsPerDay = 6;
    private const int DaysPerStep = 4;
    private const int PairsPerDay = 4;
    private const double Rate = 0.006;
    private const double Decay = 0.2;

    /// <summary>Weight decay is multiplied by 1 + this / days, against overfitting a short history.</summary>
    private const double ScarceDays = 500;
    private const double StepsAveraged = 60;
    private const int OutputsPerDay = Hours * ErrorTransform.OutputsPerHour;

    private readonly Network network = new(ErrorFeatures.Counts, [Hidden], ErrorTransform.OutputsPerHour, seed);

    public IEnumerable<Array> State => network.State;

    /// <summary>The mean of the networks' outputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float[] Predict(ErrorNetwork[] networks, ErrorFeatures features)
    {
        var mean = new float[OutputsPerDay];
        Span<float> outputs = stackalloc float[OutputsPerDay];
        foreach (var member in networks)
        {
            member.network.Predict(features.Inputs, outputs);
            for (var index = 0; index < mean.Length; index++)
            {
                mean[index] += outputs[index] / networks.Length;
            }
        }

        return mean;
    }

    /// <summary>One day's training, on days drawn from the past.</summary>
    public void Learn(List<ErrorExample> days)
    {
        var past = TrainingSet.Of(days, days.Count);
        var random = new SeededRandom(seed, days.Count);
        var (batch, inputs) = (new ErrorExample[DaysPerStep], new DayFeatures[DaysPerStep]);
        var settings = new StepSettings(Rate, Decay * (1 + (ScarceDays / past.Length)), StepsAveraged);
        LossGradient loss = (day, outputs) =>
            WriteGradient(batch[day], TrainingSet.Of(days, days.Count), random, outputs);
        for (var step = 0; step < StepsPerDay && !past.IsEmpty; step++)
        {
            for (var day = 0; day < batch.Length; day++)
            {
                batch[day] = past[random.Recent(past.Length, recency)];
                inputs[day] = batch[day].Features.Inputs;
            }

            network.Learn(inputs, loss, settings);
        }
    }

    /// <summary>Each pair of scenarios X, X′ gives the unbiased estimate ‖X − y‖ + ‖X′ − y‖ − ‖X − X′‖.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteGradient(
        ErrorExample day,
        ReadOnlySpan<ErrorExample> past,
        SeededRandom random,
        Span<float> outputs
    )
    {
        var transform = new ErrorTransform(
            outputs,
            day.Features.Units,
            stackalloc Vector256<float>[ErrorTransform.Length]
        );
        Span<Vector256<float>> byParameter = stackalloc Vector256<float>[ErrorTransform.Length];
        Span<float> one = stackalloc float[Hours];
        Span<float> other = stackalloc float[Hours];
        Span<float> apart = stackalloc float[Hours];
        Span<float> gradient = stackalloc float[Hours];
        var weight = (float)(1 / day.Features.Recent.Usual);
        for (var pair = 0; pair < PairsPerDay; pair++)
        {
            var (first, second) = (Draw(past), Draw(past));
            transform.Apply(first.Factors, first.Sign, one);
            transform.Apply(second.Factors, second.Sign, other);
            SpreadScore.NormGradient(one, other, apart);
            for (var side = 1; side >= -1; side -= 2)
            {
                SpreadScore.NormGradient(side > 0 ? one : other, day.Errors, gradient);
                for (var hour = 0; hour < Hours; hour++)
                {
                    gradient[hour] = weight * (gradient[hour] - (side * apart[hour]));
                }

                var (factors, sign) = side > 0 ? first : second;
                transform.AddGradient(factors, sign, gradient, byParameter);
            }
        }

        transform.WriteOutputGradient(byParameter, outputs);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        (ErrorFactors Factors, float Sign) Draw(ReadOnlySpan<ErrorExample> days) =>
            (days[random.Below(days.Length)].Factors, random.Below(2) == 0 ? 1 : -1);
    }
}
