using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Bidding;

/// <summary>The limits that a strategy sets on the whole day's tail. A bid has no gate on single trades.</summary>
internal sealed class RiskLimit(Strategy strategy)
{
    private readonly double? mostLoss = strategy is { Gate: Gate.Day, IsGated: true } ? strategy.MaxLoss : null;

    public bool Exists => (strategy.MaxExpectedShortfall ?? mostLoss) is not null;

    /// <summary>How far equally likely payoffs are beyond the limits, in money; 0 within them.</summary>
    public double Excess(double[] payoffs) =>
        Limits(payoffs).Select(pair => pair.Risk.Exceeds(pair.Limit) ? pair.Risk - pair.Limit : 0).Sum();

    /// <summary>
    /// The share of the volumes at which the payoffs would be just within the limits; 0 when none is.
    /// </summary>
    public double ShareThatFits(double[] payoffs) =>
        Limits(payoffs)
            .Select(pair =>
                pair.Risk <= pair.Limit ? 1
                : pair.Limit > 0 ? 0.97 * pair.Limit / pair.Risk
                : 0
            )
            .DefaultIfEmpty(1)
            .Min();

    private IEnumerable<(double Risk, double Limit)> Limits(double[] payoffs)
    {
        var risk = PayoffRisk.Of(new SampleDistribution(payoffs), strategy.TailProbability);
        if (strategy.MaxExpectedShortfall is { } shortfall)
        {
            yield return (risk.ExpectedShortfall, shortfall);
        }

        if (mostLoss is { } loss)
        {
            yield return (risk.ValueAtRisk, loss);
        }
    }
}
