using System.Runtime.CompilerServices;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Risk;

/// <summary>A distribution's quantiles at <see cref="KnotDistribution.Levels"/>, in rising order.</summary>
[InlineArray(Count)]
internal struct Knots
{
    public const int Count = 15;
    public const int Median = Count / 2;

    private double first;

    /// <summary>The knots of shift + factor·X, for a factor of either sign.</summary>
    public readonly Knots Affine(double factor, double shift)
    {
        var result = default(Knots);
        for (var knot = 0; knot < Count; knot++)
        {
            result[knot] = shift + (factor * this[factor < 0 ? Count - 1 - knot : knot]);
        }

        return result;
    }

    public readonly Knots WithMean(double mean) => Affine(1, mean - KnotDistribution.MeanOf(this));
}
