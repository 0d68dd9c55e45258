using System.Runtime.CompilerServices;
using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using static SpreadDesk.Domain.Forecasting.Ensemble.Scenarios.ClockScenarios;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;

/// <summary>
/// Adaptive conformal correction of the <see cref="ReferenceSchedule"/>'s bad days. In the scenarios where its payoff
/// is below the median, the gap to the median is multiplied by exp(a + b·x). Prices move along their regression on that
/// payoff, and keep their means. x is the log of the day's signal-to-noise ratio, less its running mean: a gate picks
/// the days that look safest, which are less safe than they look. a and b follow the gradient of the pinball loss.
/// </summary>
internal sealed class PayoffCalibration
{
    private const double Level = 0.05;

    /// <summary>The schedule's cost for each MWh sold, in price scales.</summary>
    private const double Cost = 0.2;
    private const double InterceptRate = 0.08;
    private const double MinIntercept = -0.3;
    private const double MaxIntercept = 0.9;
    private const double FirstSlope = 0.3;
    private const double SlopeRate = 0.4;
    private const double MeanRate = 0.02;

    /// <summary>The winner's curse is taken to be a tenth until it has been measured.</summary>
    private readonly double[] intercept = [0.1];
    private readonly double[] slope = [FirstSlope];
    private readonly double[] meanLogRatio = [0];
    private readonly int[] days = [0];

    public IEnumerable<Array> State => [intercept, slope, meanLogRatio, days];

    /// <summary>Corrects the scenarios in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PayoffForecast Apply(ClockScenarios scenarios, MarketScaling scaling)
    {
        var schedule = ReferenceSchedule.For(scenarios.Means(), Cost * scaling.PriceScale);
        var payoffs = scenarios.Payoffs(schedule);
        var distribution = new SampleDistribution(payoffs);
        var median = distribution.Quantile(0.5);
        var gap = median - distribution.Quantile(Level);
        var logRatio = Math.Log(0.3 + Math.Clamp(median / (gap + 1e-9), 0, 10));
        var factor = Math.Exp(intercept[0] + (slope[0] * Centred(logRatio)));
        var changes = new double[Count];
        for (var index = 0; index < Count; index++)
        {
            changes[index] = (factor - 1) * double.MinNative(payoffs[index] - median, 0);
        }

        var meanChange = Mean(changes);
        Vectors.Add(-meanChange, changes);
        Vectors.Add(-distribution.Mean, payoffs);
        var variance = MeanProduct(payoffs, payoffs) + 1e-12;
        foreach (var prices in scenarios.BySlot)
        {
            AddScaled(changes, MeanProduct(prices, payoffs) / variance, prices);
        }

        return new PayoffForecast(schedule, median - (factor * gap) - meanChange, logRatio);
    }

    public void Learn(PayoffForecast forecast, double[] prices)
    {
        if (Array.TrueForAll(forecast.Schedule, weight => weight == 0))
        {
            return;
        }

        var payoff = 0.0;
        for (var slot = 0; slot < prices.Length; slot++)
        {
            payoff += forecast.Schedule[slot] * prices[slot];
        }

        var excess = (payoff < forecast.Quantile ? 1 : 0) - Level;
        intercept[0] = Math.Clamp(intercept[0] + (InterceptRate * excess), MinIntercept, MaxIntercept);
        slope[0] = Math.Clamp(slope[0] + (SlopeRate * excess * Centred(forecast.LogRatio)), 0, 1);
        meanLogRatio[0] = double.Lerp(meanLogRatio[0], forecast.LogRatio, Math.Max(MeanRate, 1.0 / ++days[0]));
    }

    private double Centred(double logRatio) => days[0] == 0 ? 0 : logRatio - meanLogRatio[0];
}

/// <param name="Schedule">Each slot's weight in the payoff.</param>
/// <param name="Quantile">The payoff's corrected 5% quantile.</param>
/// <param name="LogRatio">Of the uncorrected median to its distance from the 5% quantile.</param>
internal sealed record PayoffForecast(double[] Schedule, double Quantile, double LogRatio);
