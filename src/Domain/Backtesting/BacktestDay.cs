using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Domain.Warranty;

namespace SpreadDesk.Domain.Backtesting;

/// <summary>One day of a backtest. It survives System.Text.Json with no converter.</summary>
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
)
{
    /// <summary>The checks for which a live request would have been refused.</summary>
    public IReadOnlyList<AcceptedStop> Stops { get; init; } = [];
}

internal sealed record AcceptedStop(string Series, string Code, string Detail);

/// <param name="Code"><c>missing-prices</c>, or the code with which a live schedule would have been refused.</param>
internal sealed record SkippedDay(DateOnly Date, string Code, string Reason);

/// <summary>What one strategy did on one day.</summary>
/// <param name="Risk">Of the whole schedule, as forecast.</param>
/// <param name="RealisedPayoff">The trades' payoffs, less the cost of the remainder.</param>
internal sealed record StrategyDay(
    IReadOnlyList<SettledTrade> Trades,
    PayoffRisk Risk,
    double RealisedPayoff,
    double RemainderMwh,
    bool IsProvenOptimal
)
{
    /// <summary>The best that the battery could have done, had it known the day's prices.</summary>
    public double PerfectForesightPayoff { get; init; }

    /// <summary>From trading the mean curve of the 28 days before, with no gate.</summary>
    public double NaivePayoff { get; init; }

    /// <summary>Null in format 1, as are the two baselines'.</summary>
    public DayEnd? End { get; init; }

    public DayEnd? PerfectForesightEnd { get; init; }

    public DayEnd? NaiveEnd { get; init; }

    /// <summary>Null for a battery without a yearly budget.</summary>
    public CycleBudget? CycleBudget { get; init; }

    /// <summary>Null for a bid, and in format 1.</summary>
    public ScheduleCosts? Costs { get; init; }

    /// <summary>Null for a schedule. A bid has no <see cref="Trades"/>.</summary>
    public BidDay? Bid { get; init; }

    /// <summary>Something was placed in the auction, and so a payoff quantile was promised.</summary>
    public bool IsPlaced() => Trades.Count > 0 || Bid?.Orders > 0;

    public bool IsTraded() => Trades.Count > 0 || Bid?.AcceptedOrders > 0;
}

/// <summary>What a day hands on to the next.</summary>
/// <param name="Cycles">The energy that it stored, in capacities.</param>
internal sealed record DayEnd(double ChargeMwh, double Cycles);

internal sealed record SettledTrade(Trade Trade, double RealisedPayoff)
{
    public bool IsBreach => Trade.Risk.IsBreachedBy(RealisedPayoff);
}
