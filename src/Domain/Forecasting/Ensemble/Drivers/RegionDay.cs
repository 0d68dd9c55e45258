using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>One date in a market and in the neighbours that its forecast uses.</summary>
internal sealed record RegionDay(MarketDay Own, NeighbourDay[] Neighbours)
{
    public Fingerprint Fingerprint =>
        Neighbours.Aggregate(Own.Fingerprint, (sofar, one) =>
            sofar.With(one.Day.Fingerprint).With(one.Before.Fingerprint)
        );

    /// <param name="market">0 for the market's own, then each neighbour's.</param>
    public MarketDay this[int market] => market == 0 ? Own : Neighbours[market - 1].Day;

    /// <summary>
    /// Moves a market's curve onto the clock of the one being forecast. Hours beyond its own day repeat its nearest,
    /// so that no value of another auction day is read.
    /// </summary>
    public double[]? Aligned(double[]? curve, int market)
    {
        var shift = (int)Math.Round((Own.Day.Start - this[market].Day.Start).TotalHours);
        return shift == 0 ? curve : curve?.Shifted(shift);
    }
}

/// <param name="Day">A past day has its prices, to be learnt from after the day has been read.</param>
/// <param name="Before">The day before, for its prices.</param>
internal readonly record struct NeighbourDay(MarketDay Day, MarketDay Before);
