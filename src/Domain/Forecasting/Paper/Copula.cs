using SpreadDesk.Domain.Distributions;

namespace SpreadDesk.Domain.Forecasting.Paper;

/// <summary>
/// The empirical copula. Each of the last days before a specification is one scenario, in which every spread and every
/// price takes the rank, among those days, that its PIT had.
/// </summary>
internal static class Copula
{
    /// <summary>A rank fits a byte, and 1% and 5% are the exact middles of two ranks.</summary>
    public const int MostDays = 250;

    /// <summary>From 0 for the smallest. Ties go in the order of the days.</summary>
    public static byte[] Ranks(double[] values)
    {
        var ranks = new byte[values.Length];
        foreach (var (rank, day) in Enumerable.Range(0, values.Length).OrderBy(day => values[day]).Index())
        {
            ranks[day] = (byte)rank;
        }

        return ranks;
    }

    /// <summary>A value for each scenario: the quantile at the middle of its rank's share of the probability.</summary>
    public static double[] Scenarios(IDistribution distribution, byte[] ranks) =>
        Array.ConvertAll(ranks, rank => distribution.Quantile((rank + 0.5) / ranks.Length));
}
