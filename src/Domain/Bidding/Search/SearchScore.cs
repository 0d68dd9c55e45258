namespace SpreadDesk.Domain.Bidding.Search;

/// <summary>Ranks orders during a search: first by keeping the risk limit, then by expected payoff.</summary>
/// <param name="ExcessRisk">How far beyond the risk limit they are, in money; 0 within it.</param>
internal readonly record struct SearchScore(double ExpectedPayoff, double ExcessRisk)
{
    /// <summary>Less money than this is not worth an order.</summary>
    public const double LeastGain = 1e-3;

    /// <summary>A gain within the rounding error of single precision does not count.</summary>
    public bool IsBetterThan(SearchScore other) =>
        ExcessRisk != other.ExcessRisk
            ? ExcessRisk < other.ExcessRisk
            : ExpectedPayoff > other.ExpectedPayoff + LeastGain + (1e-6 * Math.Abs(other.ExpectedPayoff));
}
