using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Backtesting;

/// <summary>
/// One day of a backtest. It depends on no other day's record, and survives System.Text.Json with no converter.
/// </summary>
/// <param name="Skipped">Why the day is left out of every figure; null for a day that was traded and scored.</param>
/// <param name="HasLateInputs">
/// Some input of the day was not known before gate closure, and its newest value stood in.
/// </param>
/// <param name="Forecast">Null on a skipped day.</param>
/// <param name="Strategies">In the backtest's order; empty on a skipped day.</param>
internal sealed record BacktestDay(
    DateOnly Date,
    SkippedDay? Skipped,
    bool HasLateInputs,
    ForecastScore? Forecast,
    IReadOnlyList<StrategyDay> Strategies
);

/// <param name="Code"><c>missing-prices</c>, or the code with which a live schedule would have been refused.</param>
internal sealed record SkippedDay(DateOnly Date, string Code, string Reason);

/// <summary>What one strategy did on one day.</summary>
/// <param name="Risk">Of the whole schedule, as forecast.</param>
/// <param name="RealisedPayoff">The trades' payoffs, less the cost of the remainder.</param>
/// <param name="PerfectForesightPayoff">The best that the battery could have done, had it known the prices.</param>
/// <param name="NaivePayoff">From trading the mean curve of the 28 days before, with no gate.</param>
internal sealed record StrategyDay(
    IReadOnlyList<SettledTrade> Trades,
    PayoffRisk Risk,
    double RealisedPayoff,
    double RemainderMwh,
    bool IsProvenOptimal,
    double PerfectForesightPayoff,
    double NaivePayoff
)
{
    /// <summary>Null for a schedule. A bid has no <see cref="Trades"/>.</summary>
    public BidDay? Bid { get; init; }

    /// <summary>Something was placed in the auction, and so a payoff quantile was promised.</summary>
    public bool IsPlaced() => Trades.Count > 0 || Bid?.Orders > 0;

    public bool IsTraded() => Trades.Count > 0 || Bid?.AcceptedOrders > 0;
}

internal sealed record SettledTrade(Trade Trade, double RealisedPayoff)
{
    public bool IsBreach => Trade.Risk.IsBreachedBy(RealisedPayoff);
}
