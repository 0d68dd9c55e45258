using System.Runtime.CompilerServices;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Risk;

/// <summary>
/// A network's outputs move the median of a typical error and stretch the gaps between its knots, so quantiles cannot
/// cross.
/// </summary>
internal static class KnotOutputs
{
    private const double ShiftGain = 0.3;
    private const double GapGain = 0.5;

    /// <summary>The last output stretches all gaps similar.</summary>
    private const int Overall = Network.Outputs - 1;

    /// <summary>Plain pinball loss would all but ignore the tails, where the gate looks.</summary>
    private static readonly double[] Weights =
    [
        .. KnotDistribution.Levels.ToArray().Select(level => Math.Pow(4 * level * (1 - level), -0.5)),
    ];

    /// <param name="gapSlopes">For each knot, the slope of the gap on its inner side in that gap's output.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Knots Read(ReadOnlySpan<float> outputs, out Knots gapSlopes)
    {
        var typical = KnotDistribution.TypicalError;
        var knots = gapSlopes = default;
        knots[Knots.Median] = ShiftGain * outputs[Knots.Median];
        for (var side = -1; side <= 1; side += 2)
        {
            for (var knot = Knots.Median + side; knot is >= 0 and < Knots.Count; knot += side)
            {
                // x + √(x² + 1) is positive, 1 at 0, and grows in proportion.
                var x = GapGain * ((outputs[knot] / 2) + outputs[Overall]);
                var root = Math.Sqrt((x * x) + 1);
                var gap = (typical[knot] - typical[knot - side]) * (x + root);
                knots[knot] = knots[knot - side] + gap;
                gapSlopes[knot] = GapGain * gap / root;
            }
        }

        return knots;
    }

    /// <summary>Overwrites each output with the slope in it of the weighted pinball loss of an error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToPinballSlopes(double error, Span<float> outputs)
    {
        var knots = Read(outputs, out var gapSlopes);
        var levels = KnotDistribution.Levels;
        var (shift, overall) = (error < knots[Knots.Median] ? 0.5 : -0.5, 0.0);
        for (var side = -1; side <= 1; side += 2)
        {
            // A gap moves its own knot and every knot further out.
            var pull = 0.0;
            for (var knot = Knots.Median + (side * Knots.Median); knot != Knots.Median; knot -= side)
            {
                pull += Weights[knot] * ((error < knots[knot] ? 1 : 0) - levels[knot]);
                outputs[knot] = (float)(pull * gapSlopes[knot] / 2);
                overall += pull * gapSlopes[knot];
            }

            shift += pull;
        }

        (outputs[Knots.Median], outputs[Overall]) = ((float)(ShiftGain * shift), (float)overall);
    }
}
