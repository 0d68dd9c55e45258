namespace SpreadDesk.Domain.Forecasting.Ensemble.Drivers;

/// <summary>What the weather, a neighbour or a custom series says about a day, as curves on the clock.</summary>
/// <param name="Prices">None, or two curves in the market's own price units, each a rival forecast.</param>
/// <param name="Anomalies">Curves of a size near 1, which are 0 where the source is as usual.</param>
internal sealed record SourceSignals(double[][] Prices, double[][] Anomalies);
