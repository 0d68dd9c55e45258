using MathNet.Numerics;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Api.Spreads;

/// <summary>Puts a forecast's spreads into answers.</summary>
/// <param name="strategy">Null when no payoffs were asked for.</param>
internal sealed class SpreadView(IDayForecast forecast, Strategy? strategy)
{
    private const int EvenPoints = 121;

    private static readonly double[] BriefLevels = [0.05, 0.5, 0.95];
    private static readonly double[] Percentiles = [.. Enumerable.Range(1, 99).Select(percent => percent / 100.0)];

    public T Brief<T>(SlotPair pair)
        where T : SpreadAnswer, new()
    {
        var spread = forecast.Spread(pair);
        Span<double> q = stackalloc double[BriefLevels.Length];
        spread.Distribution.Quantiles(BriefLevels, q);
        return new T
        {
            Earlier = pair.Earlier,
            Later = pair.Later,
            Mean = spread.Distribution.Mean.Tidy(),
            Q05 = q[0].Tidy(),
            Q50 = q[1].Tidy(),
            Q95 = q[2].Tidy(),
            Skewness = q[2] > q[0] ? ((q[2] + q[0] - (2 * q[1])) / (q[2] - q[0])).Tidy() : 0,
            Family = spread.Family,
            Fallback = spread.Fallback,
            BuyFirst = Payoff(pair.Earlier, pair.Later, inFull: typeof(T) == typeof(SpreadDetail)),
            SellFirst = Payoff(pair.Later, pair.Earlier, inFull: typeof(T) == typeof(SpreadDetail)),
        };
    }

    public SpreadDetail Full(SlotPair pair)
    {
        var (distribution, fit) = (forecast.Spread(pair).Distribution, forecast.Explain(pair));
        var quantiles = new double[Percentiles.Length];
        distribution.Quantiles(Percentiles, quantiles);
        return Brief<SpreadDetail>(pair) with
        {
            Quantiles = [.. Percentiles.Zip(quantiles, (level, value) => new QuantileAnswer(level, value.Tidy()))],
            Density = Curve(distribution, quantiles),
            Parameters = fit
                ?.Parameters.Select(parameter => new ParameterAnswer(
                    parameter.Name,
                    parameter.Link,
                    parameter.Value,
                    [
                        .. parameter.Coefficients.Select(term => new CoefficientAnswer(
                            term.Driver,
                            term.Estimate,
                            term.StandardError
                        )),
                    ]
                ))
                .ToArray(),
            Candidates = fit
                ?.Candidates.Select(candidate => new CandidateAnswer(candidate.Family, candidate.Pinball.Tidy()))
                .ToArray(),
            Convergence = fit is null
                ? null
                : new ConvergenceAnswer(fit.Converged, fit.Iterations, fit.Deviance.Tidy()),
        };
    }

    /// <summary>
    /// Even steps alone would miss the peak of a heavy-tailed density, so the percentiles are among the points.
    /// </summary>
    private static DensityPoint[] Curve(IDistribution distribution, double[] percentiles) =>
        [
            .. Generate
                .LinearSpaced(EvenPoints, distribution.Quantile(0.001), distribution.Quantile(0.999))
                .Concat(percentiles)
                .Select(spread => spread.Tidy())
                .Distinct()
                .Order()
                .Select(spread => new DensityPoint(spread, distribution.Density(spread))),
        ];

    private PayoffAnswer? Payoff(int buy, int sell, bool inFull)
    {
        if (strategy is not { Terms: var terms })
        {
            return null;
        }

        var payoff = forecast.Payoff(buy, sell, terms);
        var quantile = payoff.Quantile(strategy.TailProbability);
        var answer = new PayoffAnswer(payoff.Mean.Tidy(), quantile.Tidy(), !strategy.IsGated || quantile.IsProfit());
        if (!inFull)
        {
            return answer;
        }

        var risk = PayoffRisk.Of(payoff, strategy.TailProbability);
        var gainNeeded =
            (terms.CostPerMwh + ((terms.BuyWeight - terms.SellWeight) * forecast.Price(buy).Mean)) / terms.SellWeight;
        return answer with
        {
            LossProbability = risk.LossProbability.Tidy(),
            ExpectedShortfall = risk.ExpectedShortfall.Tidy(),
            BreakEvenSpread = (buy < sell ? -gainNeeded : gainNeeded).Tidy(),
        };
    }
}
