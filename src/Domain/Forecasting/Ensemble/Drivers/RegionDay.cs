using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>One date in a market and in the neighbours that its forecast uses.</summary>
internal sealed record RegionDay(MarketDay Own, NeighbourDay[] Neighbours)
{
    /// <summary>Covers all that may be read from here, which a neighbour's prices of the date are not.</summary>
    public Fingerprint Fingerprint =>
        Neighbours.Aggregate(Own.Fingerprint, (sofar, one) =>
            sofar.With(one.Day.DriversFingerprint).With(one.Before.Fingerprint)
        );
}

/// <param name="Day">For its drivers.</param>
/// <param name="Before">The day before, for its prices.</param>
internal readonly record struct NeighbourDay(MarketDay Day, MarketDay Before);
