using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Risk;

/// <summary>The running mean size of the out-of-sample errors of every spread and price.</summary>
internal sealed class ErrorSizes
{
    private const double MostSurprise = 4;

    /// <summary>A lower triangle, with the prices on its diagonal.</summary>
    private readonly float[] sizes = new float[Hours * (Hours + 1) / 2];
    private readonly double rate;
    private readonly int days;

    public ErrorSizes(double rate) => this.rate = rate;

    private ErrorSizes(ErrorSizes before, double[] errors, double priceScale)
    {
        (rate, days) = (before.rate, before.days + 1);
        var weight = Math.Max(rate, 1.0 / days);
        for (int one = 0, cell = 0; one < Hours; one++)
        {
            for (var other = 0; other <= one; other++, cell++)
            {
                var size = Math.Min(
                    Math.Abs(errors[one] - (other == one ? 0 : errors[other])),
                    MostSurprise * (before.sizes[cell] + priceScale)
                );
                sizes[cell] = (float)(before.sizes[cell] + (weight * (size - before.sizes[cell])));
                Overall += sizes[cell] / sizes.Length;
            }
        }
    }

    /// <summary>The mean over all spreads and prices.</summary>
    public double Overall { get; } = MarketScaling.MinScale;

    public ErrorSizes After(double[] errors, double priceScale) => new(this, errors, priceScale);

    /// <summary>
    /// Treats the sizes as standard deviations: Var(aX − bY) = ab·Var(X − Y) + (a − b)(a·Var X − b·Var Y).
    /// </summary>
    public double Of(Position position)
    {
        var (dear, cheap, a, b) = position;
        var (spread, one, other) = (
            dear == cheap ? 0 : Size(dear, cheap),
            a * Size(dear, dear),
            b * Size(cheap, cheap)
        );
        var variance =
            (a * b * spread * spread) + ((a - b) * ((one * Size(dear, dear)) - (other * Size(cheap, cheap))));
        return Math.Sqrt(Math.Max(variance, a * b * spread * spread / 4)) + MarketScaling.MinScale;
    }

    private double Size(int one, int other) => one >= other ? sizes[(one * (one + 1) / 2) + other] : Size(other, one);
}
