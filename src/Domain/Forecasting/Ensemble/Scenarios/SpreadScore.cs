using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;

/// <summary>
/// The loss that the scenarios are trained on: E‖X − y‖ − ½·E‖X − X′‖ for independent scenarios X and X′ and the
/// outcome y. With ‖v‖ = Σ|vᵢ − vⱼ| / 24 + λ·Σ|vᵢ| over the pairs of hours and the hours, it is a weighted sum of the
/// CRPS (twice the mean pinball loss) of every spread and every price.
/// </summary>
internal static class SpreadScore
{
    /// <summary>λ.</summary>
    private const float PriceWeight = 0.3f;

    /// <summary>Writes the derivative of ‖one − other‖ in each hour of the first curve.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void NormGradient(ReadOnlySpan<float> one, ReadOnlySpan<float> other, Span<float> gradient)
    {
        Span<float> v = stackalloc float[Hours];
        for (var hour = 0; hour < Hours; hour++)
        {
            v[hour] = one[hour] - other[hour];
        }

        for (var first = 0; first < Hours; first += Vector256<float>.Count)
        {
            // Σⱼ sign(vᵢ − vⱼ). A comparison gives −1 where it holds.
            var (own, signs) = (Vector256.Create<float>(v[first..]), Vector256<int>.Zero);
            foreach (var value in v)
            {
                signs += Sign(own, Vector256.Create(value));
            }

            (
                (Vector256.ConvertToSingle(signs) * (1f / Hours))
                + (Vector256.ConvertToSingle(Sign(own, Vector256<float>.Zero)) * PriceWeight)
            ).CopyTo(gradient[first..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Sign(Vector256<float> one, Vector256<float> other) =>
        Vector256.LessThan(one, other).AsInt32() - Vector256.GreaterThan(one, other).AsInt32();
}
