using SpreadDesk.Domain.Forecasting;

namespace SpreadDesk.Domain.Backtesting;

/// <summary>
/// How one day's forecasts of the plain hourly spreads met the auction's result. All but the pinball loss are counts of
/// spreads.
/// </summary>
/// <param name="Pinball">The mean over the day's spreads and the levels 1% to 99%.</param>
/// <param name="PitCounts">
/// How many spreads fell in each twentieth of their forecast distribution, lowest first.
/// </param>
internal sealed record ForecastScore(
    int Spreads,
    double Pinball,
    int BelowQ05,
    int AboveQ95,
    int Fallbacks,
    IReadOnlyList<int> PitCounts
)
{
    public const int PitBins = 20;

    private static readonly double[] Levels = [.. Enumerable.Range(1, 99).Select(percent => percent / 100.0)];

    /// <summary>Null for a day that was scored by version 0.1.0.</summary>
    public CurveScore? Curve { get; init; }

    /// <param name="prices">One for each of the forecast's slots.</param>
    public static ForecastScore Of(IDayForecast forecast, ReadOnlySpan<double> prices, Work work)
    {
        var pairs = SlotPair.All(prices.Length);
        Span<double> quantiles = stackalloc double[Levels.Length];
        var pitCounts = new int[PitBins];
        var (loss, below, above, fallbacks) = (0.0, 0, 0, 0);
        foreach (var pair in pairs)
        {
            work.Checkpoint();
            var spread = forecast.Spread(pair);
            spread.Distribution.Quantiles(Levels, quantiles);
            var actual = pair.Spread(prices);
            var (exceeded, met) = (0, 0);
            for (var level = 0; level < Levels.Length; level++)
            {
                var miss = actual - quantiles[level];
                loss += miss * (miss < 0 ? Levels[level] - 1 : Levels[level]);
                exceeded += miss > 0 ? 1 : 0;
                met += miss == 0 ? 1 : 0;
            }

            // An outcome that equals a run of quantiles is placed in the middle of the run.
            pitCounts[(exceeded + (met / 2)) * PitBins / 100]++;
            below += exceeded + met < 5 ? 1 : 0;
            above += exceeded >= 95 ? 1 : 0;
            fallbacks += spread.Fallback is null ? 0 : 1;
        }

        return double.IsFinite(loss)
            ? new ForecastScore(pairs.Length, loss / (pairs.Length * Levels.Length), below, above, fallbacks, pitCounts)
            {
                Curve = CurveScore.Of(forecast, prices),
            }
            : throw new InvalidOperationException(
                $"The {forecast.Summary.Name} model gave a quantile that is not finite for "
                    + $"{forecast.Slots[0].Start.Date.Iso()}."
            );
    }
}
