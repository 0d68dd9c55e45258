using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Bidding;

/// <summary>The limits that a strategy sets on the whole day's tail. A bid has no gate on single trades.</summary>
internal sealed class RiskLimit(Strategy strategy)
{
    private readonly TailLimits limits = TailLimits.Of(strategy);

    public bool Exists => limits.Exist;

    /// <summary>Placing no order is always open, even when a limit demands a profit.</summary>
    public bool Allows(Bid bid) => bid.Orders.Count == 0 || limits.AreKeptBy(bid.Risk);

    /// <summary>The risk of equally likely payoffs. A figure that sits on its limit reads as that limit.</summary>
    public PayoffRisk RiskOf(double[] payoffs) =>
        limits.Snap(PayoffRisk.Of(new SampleDistribution(payoffs), limits.TailProbability));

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
        var risk = RiskOf(payoffs);
        if (limits.MaxExpectedShortfall is { } shortfall)
        {
            yield return (risk.ExpectedShortfall, shortfall);
        }

        if (limits.MaxValueAtRisk is { } loss)
        {
            yield return (risk.ValueAtRisk, loss);
        }
    }
}
