using MathNet.Numerics;

namespace SpreadDesk.Domain.Backtesting;

/// <summary>How often a promised quantile was breached, and whether chance explains it.</summary>
/// <param name="Kupiec">Tests that the rate of breaches is the promised one, neither higher nor lower.</param>
/// <param name="Independence">Christoffersen's test that a breach is no more or less likely after a breach.</param>
/// <param name="Christoffersen">His test of conditional coverage: both of those at once.</param>
internal sealed record BreachRecord(
    int Breaches,
    double? Rate,
    double PromisedRate,
    LikelihoodRatio? Kupiec,
    LikelihoodRatio? Independence,
    LikelihoodRatio? Christoffersen
)
{
    /// <param name="breached">In time order.</param>
    public static BreachRecord Of(IReadOnlyList<bool> breached, double promisedRate)
    {
        var breaches = breached.Count(breach => breach);
        var coverage = 2 * (BestLogLikelihood(breached) - LogLikelihood(breaches, breached.Count, promisedRate));
        var steps = breached.Zip(breached.Skip(1), (before, after) => (Before: before, After: after)).ToArray();
        var afterEach = steps
            .GroupBy(step => step.Before, step => step.After)
            .Sum(outcomes => BestLogLikelihood([.. outcomes]));
        var clustering = 2 * (afterEach - BestLogLikelihood([.. breached.Skip(1)]));
        return new BreachRecord(
            breaches,
            Statistics.Per(breaches, breached.Count),
            Math.Round(promisedRate, 12),
            breached.Count > 0 ? LikelihoodRatio.Of(coverage, degreesOfFreedom: 1) : null,
            steps.Length > 0 ? LikelihoodRatio.Of(clustering, degreesOfFreedom: 1) : null,
            steps.Length > 0 ? LikelihoodRatio.Of(coverage + clustering, degreesOfFreedom: 2) : null
        );
    }

    private static double BestLogLikelihood(IReadOnlyList<bool> breached)
    {
        var breaches = breached.Count(breach => breach);
        return LogLikelihood(breaches, breached.Count, (double)breaches / breached.Count);
    }

    /// <summary>Of independent trials, with 0·log 0 taken as 0.</summary>
    private static double LogLikelihood(int breaches, int trials, double rate) =>
        (breaches > 0 ? breaches * Math.Log(rate) : 0)
        + (trials > breaches ? (trials - breaches) * Math.Log(1 - rate) : 0);
}

/// <param name="PValue">From the chi-squared distribution. A small one speaks against the promise.</param>
internal sealed record LikelihoodRatio(double Statistic, double PValue)
{
    public static LikelihoodRatio Of(double statistic, int degreesOfFreedom) =>
        statistic > 0
            ? new(statistic, SpecialFunctions.GammaUpperRegularized(degreesOfFreedom / 2.0, statistic / 2))
            : new(0, 1);
}
