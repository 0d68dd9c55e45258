using System.Runtime.CompilerServices;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Risk;

/// <summary>
/// Adaptive conformal correction. Each tail is stretched about the median by a factor that grows after a day when too
/// many outcomes fell beyond its 5% quantile and shrinks after one with too few, so the long-run rate holds whatever
/// the market does. The trades that a scheduler would choose have factors of their own.
/// </summary>
internal sealed class TailCalibration
{
    private const int LowKnot = 2;
    private const int HighKnot = Knots.Count - 1 - LowKnot;
    private const double Rate = 0.1;
    private const double ChosenRate = 0.04;
    private const double EarlyDays = 60;

    /// <summary>
    /// Until it has been measured, the winner's curse is taken to widen a chosen trade's lower tail by a tenth.
    /// </summary>
    private const double FirstCurse = 0.1;
    private const double MostLogStretch = 1.2;

    /// <summary>Being chosen never makes a trade safer, so a lucky spell cannot narrow its lower tail.</summary>
    private static readonly double[] LeastLogStretch = [-0.6, -0.6, 0, -0.6];

    /// <summary>The logs of the lower and upper factors for all trades, then of those for chosen trades.</summary>
    private readonly double[] logs = [0, 0, FirstCurse, 0];
    private readonly int[] days = [0];

    public IEnumerable<Array> State => [logs, days];

    /// <param name="knots">Of a position whose lower tail is the disappointing one.</param>
    /// <param name="appeal">From 0 for an ordinary position to 1 for the best trade in its part of the day.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Knots Apply(in Knots knots, double appeal)
    {
        var (lower, upper) = (Math.Exp(logs[0] + (appeal * logs[2])), Math.Exp(logs[1] + (appeal * logs[3])));
        var stretched = knots;
        for (var knot = 0; knot < Knots.Count; knot++)
        {
            stretched[knot] =
                knots[Knots.Median] + ((knots[knot] - knots[Knots.Median]) * (knot < Knots.Median ? lower : upper));
        }

        return stretched;
    }

    /// <param name="outcomes">One day's positions, with the calibrated knots that were forecast for them.</param>
    public void Learn(IEnumerable<(Knots Knots, double Appeal, double Outcome)> outcomes)
    {
        var excess = new double[4];
        var (count, appeals) = (0, 1e-9);
        var promised = KnotDistribution.Levels[LowKnot];
        foreach (var (knots, appeal, outcome) in outcomes)
        {
            var (low, high) = (
                (outcome < knots[LowKnot] ? 1 : 0) - promised,
                (outcome > knots[HighKnot] ? 1 : 0) - promised
            );
            (excess[0], excess[1]) = (excess[0] + low, excess[1] + high);
            (excess[2], excess[3]) = (excess[2] + (appeal * low), excess[3] + (appeal * high));
            (count, appeals) = (count + 1, appeals + appeal);
        }

        // The factors move faster at first, when they are furthest from right.
        var haste = 1 + (2 * EarlyDays / (EarlyDays + days[0]++));
        for (var factor = 0; factor < excess.Length; factor++)
        {
            var step = factor < 2 ? Rate * excess[factor] / count : ChosenRate * excess[factor] / appeals;
            logs[factor] = Math.Clamp(logs[factor] + (haste * step), LeastLogStretch[factor], MostLogStretch);
        }
    }
}
