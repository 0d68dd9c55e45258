using System.Runtime.CompilerServices;
using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Learning;
using static SpreadDesk.Domain.Forecasting.Ensemble.Scenarios.ClockScenarios;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Scenarios;

/// <summary>
/// Adaptive conformal correction of the <see cref="ReferenceSchedule"/>'s bad days. In the scenarios where its payoff
/// is below the median, the gap to the median is multiplied by a factor, which grows after a day below the 5% quantile
/// and shrinks after any other. Prices move along their regression on that payoff, and keep their means.
/// </summary>
internal sealed class PayoffCalibration
{
    private const double Level = 0.05;

    /// <summary>The schedule's cost for each MWh sold, in price scales.</summary>
    private const double Cost = 0.2;
    private const double Rate = 0.08;
    private const double MinLog = -0.3;
    private const double MaxLog = 0.9;

    /// <summary>The winner's curse is taken to be a tenth until it has been measured.</summary>
    private readonly double[] logFactor = [0.1];

    public IEnumerable<Array> State => [logFactor];

    /// <summary>Corrects the scenarios in place.</summary>
    /// <returns>The schedule, and the corrected 5% quantile of its payoff.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double[] Schedule, double Quantile) Apply(ClockScenarios scenarios, MarketScaling scaling)
    {
        var schedule = ReferenceSchedule.For(scenarios.Means(), Cost * scaling.PriceScale);
        var payoffs = scenarios.Payoffs(schedule);
        var distribution = new SampleDistribution(payoffs);
        var (median, factor) = (distribution.Quantile(0.5), Math.Exp(logFactor[0]));
        var (centred, changes) = (new double[Count], new double[Count]);
        for (var index = 0; index < Count; index++)
        {
            centred[index] = payoffs[index] - distribution.Mean;
            changes[index] = (factor - 1) * double.MinNative(payoffs[index] - median, 0);
        }

        var meanChange = Mean(changes);
        Vectors.Add(-meanChange, changes);

        var variance = MeanProduct(centred, centred) + 1e-12;
        foreach (var prices in scenarios.BySlot)
        {
            AddScaled(changes, MeanProduct(prices, centred) / variance, prices);
        }

        return (schedule, median + (factor * (distribution.Quantile(Level) - median)) - meanChange);
    }

    /// <param name="forecast">As <see cref="Apply"/> gave it.</param>
    public void Learn((double[] Schedule, double Quantile) forecast, double[] prices)
    {
        var (schedule, quantile) = forecast;
        if (Array.Exists(schedule, weight => weight != 0))
        {
            var breach = schedule.Zip(prices, (weight, price) => weight * price).Sum() < quantile ? 1 : 0;
            logFactor[0] = Math.Clamp(logFactor[0] + (Rate * (breach - Level)), MinLog, MaxLog);
        }
    }
}
