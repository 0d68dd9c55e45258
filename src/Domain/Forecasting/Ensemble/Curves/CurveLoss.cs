using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;
using Floats = System.Runtime.Intrinsics.Vector256<float>;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Curves;

/// <summary>
/// The loss of a forecast curve f against the prices y, both in price scales. With e = f − y and Huber's loss H it is
/// Σ H(eᵢ − eⱼ) / 24 over the pairs of hours, since spreads are what a battery earns, plus λ·Σ H(eᵢ), plus a pairwise
/// ranking loss: a smoothed hinge on fᵢ − fⱼ, weighted by yᵢ − yⱼ, which is what choosing the wrong hour costs.
/// </summary>
internal static class CurveLoss
{
    /// <summary>H is quadratic up to this many price scales, and has slope 1 beyond.</summary>
    private const float HuberWidth = 0.3f;

    /// <summary>λ.</summary>
    private const float LevelWeight = 0.5f;

    /// <summary>The ranking loss compares hours up to this far apart, which compete for one end of a trade.</summary>
    private const int RankingHours = 4;
    private const float RankingWeight = 1.25f;

    /// <summary>The width of the hinge's bend, in price scales.</summary>
    private const float RankingSmoothing = 0.1f;

    /// <summary>Zeros beside a curve, so that a vector can be read at any lag.</summary>
    private const int Margin = 8;
    private const int Padded = Hours + Margin;

    /// <summary>Writes the derivative in each hour of the forecast.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gradient(ReadOnlySpan<float> forecast, ReadOnlySpan<float> prices, Span<float> gradient)
    {
        Span<float> errors = stackalloc float[Hours];
        Span<float> f = stackalloc float[Padded];
        Span<float> y = stackalloc float[Padded];
        Span<float> ofPairs = stackalloc float[RankingHours * Padded];
        for (var first = 0; first < Hours; first += Floats.Count)
        {
            At(forecast, first).CopyTo(f[first..]);
            At(prices, first).CopyTo(y[first..]);
            ((At(forecast, first) - At(prices, first)) * (1 / HuberWidth)).CopyTo(errors[first..]);
        }

        for (var first = 0; first < Hours; first += Floats.Count)
        {
            for (var lag = 1; lag <= RankingHours; lag++)
            {
                var inDay = Vector256.LessThan(Floats.Indices, Vector256.Create<float>(Hours - first - lag));
                var stake = Clipped(At(y, first) - At(y, first + lag)) & inDay;
                var gap = (At(f, first) - At(f, first + lag)) * (1 / RankingSmoothing);
                var choice = gap / Vector256.Sqrt(Floats.One + (gap * gap));
                ((Vector256.Abs(stake) * choice) - stake).CopyTo(ofPairs[((lag * Padded) - Hours + first)..]);
            }
        }

        for (var first = 0; first < Hours; first += Floats.Count)
        {
            var (own, spreads, ranking) = (At(errors, first), Floats.Zero, Floats.Zero);
            foreach (var other in errors)
            {
                spreads += Clipped(own - Vector256.Create(other));
            }

            for (var lag = 1; lag <= RankingHours; lag++)
            {
                var place = (lag * Padded) - Hours + first;
                ranking += At(ofPairs, place) - At(ofPairs, place - lag);
            }

            ((spreads * (1f / Hours)) + (Clipped(own) * LevelWeight) + (ranking * RankingWeight)).CopyTo(
                gradient[first..]
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats At(ReadOnlySpan<float> curve, int hour) => Vector256.Create(curve[hour..]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Clipped(Floats values) => Vector256.ClampNative(values, -Floats.One, Floats.One);
}
