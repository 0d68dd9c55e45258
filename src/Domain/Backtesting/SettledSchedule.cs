using NodaTime;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Backtesting;

/// <summary>What one day's schedule promised, and what it paid.</summary>
/// <param name="TailProbability">The rate at which it promised to fall below its quantile.</param>
internal sealed record SettledSchedule(
    LocalDate Date,
    PayoffRisk Risk,
    double TailProbability,
    double RealisedPayoff,
    IReadOnlyList<SettledTrade> Trades
)
{
    /// <summary>Whether anything was offered to the auction, so that the promise could be broken.</summary>
    public bool HasTraded { get; init; } = Trades.Count > 0;

    public bool IsBreach => Risk.IsBreachedBy(RealisedPayoff);

    /// <param name="prices">One for each of the schedule's slots.</param>
    public static SettledSchedule Of(LocalDate date, Schedule schedule, IReadOnlyList<double> prices) =>
        Of(date, schedule.Risk, schedule.TailProbability, schedule.Trades, schedule.Settle(prices)) with
        {
            HasTraded = schedule.Trades.Count + schedule.Unpaired.Count > 0,
        };

    public static SettledSchedule Of(
        LocalDate date,
        PayoffRisk risk,
        double tailProbability,
        IEnumerable<Trade> trades,
        RealisedPayoffs realised
    ) =>
        new(
            date,
            risk,
            tailProbability,
            realised.Total,
            [.. trades.Zip(realised.Trades, (trade, payoff) => new SettledTrade(trade, payoff))]
        );
}
