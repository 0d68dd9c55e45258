namespace SpreadDesk.Domain.Distributions;

/// <summary>The forecast distribution of a price, a spread or a payoff.</summary>
internal interface IDistribution
{
    double Mean { get; }

    /// <param name="p">Strictly between 0 and 1.</param>
    double Quantile(double p);

    /// <summary>P(X ≤ x).</summary>
    double Cdf(double x);

    /// <summary>P(X &lt; x), which differs from <see cref="Cdf"/> only where x itself has a probability.</summary>
    double ProbabilityBelow(double x) => Cdf(x);

    /// <summary>For drawing. A sample's is smoothed.</summary>
    double Density(double x);

    /// <summary>The mean of the lowest fraction p of outcomes.</summary>
    double TailMean(double p);

    /// <summary>
    /// Many quantiles at once, for levels in rising order. A distribution overrides it when that is cheaper.
    /// </summary>
    void Quantiles(ReadOnlySpan<double> levels, Span<double> quantiles)
    {
        for (var index = 0; index < levels.Length; index++)
        {
            quantiles[index] = Quantile(levels[index]);
        }
    }
}
