using SpreadDesk.Domain.Distributions;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>What a trade or a whole day is forecast to pay, in money for all of its energy.</summary>
/// <param name="PayoffQuantile">The payoff falls below this with the strategy's tail probability.</param>
/// <param name="ExpectedShortfall">The mean loss in that tail: negative when even a bad day profits.</param>
internal sealed record PayoffRisk(
    double ExpectedPayoff,
    double PayoffQuantile,
    double LossProbability,
    double ExpectedShortfall
)
{
    public static PayoffRisk None { get; } = new(0, 0, 0, 0);

    public double ValueAtRisk => 0 - PayoffQuantile;

    /// <param name="scale">
    /// What the distribution's outcomes are multiplied by, such as the energy for a payoff per MWh.
    /// </param>
    public static PayoffRisk Of(IDistribution payoff, double tailProbability, double scale = 1) =>
        new(
            scale * payoff.Mean,
            scale * payoff.Quantile(tailProbability),
            payoff.ProbabilityBelow(-Money.Tolerance),
            0 - (scale * payoff.TailMean(tailProbability))
        );

    public bool IsBreachedBy(double realisedPayoff) => PayoffQuantile.Exceeds(realisedPayoff);
}
