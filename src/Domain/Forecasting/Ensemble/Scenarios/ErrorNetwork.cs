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
    private const int StepsPerDay = 3;
    private const int DaysPerStep = 4;
    private const int PairsPerDay = 4;
    private const double Rate = 0.003;
    private const double Decay = 0.18;

    /// <summary>Weight decay is multiplied by 1 + this / days, against overfitting a short history.</summary>
    private const double ScarceDays = 500;
    private const double StepsAveraged = 120;
    private const int OutputsPerDay = Hours * Network.Outputs;

    private readonly Network network = new(ErrorFeatures.Width, [Hidden], seed);

    public IEnumerable<Array> State => network.State;

    /// <summary>The mean of the networks' outputs.</summary>
    public static float[] Predict(ErrorNetwork[] networks, ErrorFeatures features)
    {
        var mean = new float[OutputsPerDay];
        Span<float> outputs = stackalloc float[OutputsPerDay];
        foreach (var member in networks)
        {
            member.network.Predict(features.Rows, outputs);
            for (var index = 0; index < mean.Length; index++)
            {
                mean[index] += outputs[index] / networks.Length;
            }
        }

        return mean;
    }

    /// <summary>One day's training, on days drawn from the past.</summary>
    public void Learn(IReadOnlyList<ErrorExample> past, int dayNumber)
    {
        var random = new SeededRandom(seed, dayNumber);
        var batch = new ErrorExample[DaysPerStep];
        var rows = new float[DaysPerStep * Hours * ErrorFeatures.Width];
        var settings = new StepSettings(Rate, Decay * (1 + (ScarceDays / past.Count)), StepsAveraged);
        for (var step = 0; step < StepsPerDay; step++)
        {
            for (var index = 0; index < batch.Length; index++)
            {
                batch[index] = past[random.Recent(past.Count, recency)];
                batch[index].Features.Rows.CopyTo(rows, index * Hours * ErrorFeatures.Width);
            }

            network.Learn(rows, Loss, settings);
        }

        void Loss(Span<float> outputs)
        {
            for (var index = 0; index < batch.Length; index++)
            {
                WriteGradient(batch[index], past, random, outputs.Slice(index * OutputsPerDay, OutputsPerDay));
            }
        }
    }

    /// <summary>Each pair of scenarios X, X′ gives the unbiased estimate ‖X − y‖ + ‖X′ − y‖ − ‖X − X′‖.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteGradient(
        ErrorExample day,
        IReadOnlyList<ErrorExample> past,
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
            var (first, second) = (Draw(), Draw());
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

        (ErrorFactors Factors, float Sign) Draw() =>
            (past[random.Below(past.Count)].Factors, random.Below(2) == 0 ? 1 : -1);
    }
}
