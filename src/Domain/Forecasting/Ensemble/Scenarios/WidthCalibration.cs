using static SpreadDesk.Domain.Forecasting.Ensemble.Curves.ClockDay;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;

/// <summary>
/// Adaptive conformal correction of the scenarios' width. The factor grows after a day when more than a tenth of the
/// spreads fell outside their 5% to 95% band, and shrinks after one with fewer, so that rate holds in the long run.
/// </summary>
internal sealed class WidthCalibration
{
    private const double Tail = 0.05;
    private const double Rate = 0.06;
    private const double MinLog = -0.5;
    private const double MaxLog = 1;

    /// <summary>The spreads between hours this far apart, around the clock, stand for all.</summary>
    private static readonly int[] Lags = [2, 6, 10];

    private readonly double[] logFactor = [0.1];

    public IEnumerable<Array> State => [logFactor];

    public double Factor => Math.Exp(logFactor[0]);

    public void Learn(ClockScenarios scenarios, double[] prices)
    {
        var outside = 0.0;
        foreach (var lag in Lags)
        {
            for (var hour = 0; hour < Hours; hour++)
            {
                var other = (hour + lag) % Hours;
                var share = ClockScenarios.ShareBelow(
                    scenarios.BySlot[hour],
                    scenarios.BySlot[other],
                    prices[hour] - prices[other]
                );
                outside += share is < Tail or > 1 - Tail ? 1.0 / (Lags.Length * Hours) : 0;
            }
        }

        logFactor[0] = Math.Clamp(logFactor[0] + (Rate * (outside - (2 * Tail))), MinLog, MaxLog);
    }
}
