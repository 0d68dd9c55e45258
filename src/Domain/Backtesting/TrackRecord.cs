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

/// <summary>Whether a book's schedules have kept their promises.</summary>
/// <param name="TotalLoss">The sum over the loss days: zero or negative.</param>
/// <param name="QuantileBreaches">Trades that paid less than their own payoff quantile.</param>
/// <param name="Overall">Over all days with a trade.</param>
/// <param name="Recent">Over the last <see cref="RecentDays"/> of them.</param>
internal sealed record TrackRecord(
    int Days,
    double ExpectedPayoff,
    double RealisedPayoff,
    int LossDays,
    double TotalLoss,
    int Trades,
    int LosingTrades,
    int QuantileBreaches,
    BreachCount Overall,
    BreachCount Recent
)
{
    public const int RecentDays = 60;

    /// <summary>The test is repeated every day, so a looser level would raise false alarms.</summary>
    private const double Significance = 0.01;

    /// <summary>A sentence for new schedules when recent breaches are significantly too many; otherwise null.</summary>
    public string? Warning =>
        Recent.PValue < Significance
            ? $"{Recent.Breaches} of this book's last {Recent.TradedDays} traded days paid less than their payoff "
                + "quantile, where about "
                + $"{Recent.ExpectedBreaches.Text("0.#")} should have. "
                + "That is too many to be chance, so the risk figures are probably too optimistic."
            : null;

    /// <param name="schedules">One for each day, in any order.</param>
    public static TrackRecord Of(IEnumerable<SettledSchedule> schedules)
    {
        var days = schedules.OrderBy(day => day.Date).ToArray();
        var traded = days.Where(day => day.HasTraded).ToArray();
        var trades = days.SelectMany(day => day.Trades).ToArray();
        var losses = days.Select(day => day.RealisedPayoff).Where(Money.IsLoss).ToArray();
        return new TrackRecord(
            days.Length,
            days.Sum(day => day.Risk.ExpectedPayoff),
            days.Sum(day => day.RealisedPayoff),
            losses.Length,
            losses.Sum(),
            trades.Length,
            trades.Count(trade => trade.RealisedPayoff.IsLoss()),
            trades.Count(trade => trade.IsBreach),
            BreachCount.Of(traded),
            BreachCount.Of([.. traded.TakeLast(RecentDays)])
        );
    }
}

/// <summary>
/// Days that paid less than their schedule's quantile, against the rates that the schedules promised.
/// </summary>
/// <param name="PValue">
/// The chance of at least this many if every promise held and the days were independent; null with no days.
/// </param>
internal sealed record BreachCount(int TradedDays, int Breaches, double ExpectedBreaches, double? PValue)
{
    public double? Rate => Statistics.Per(Breaches, TradedDays);

    public double? PromisedRate => ExpectedBreaches.Per(TradedDays);

    public static BreachCount Of(IReadOnlyList<SettledSchedule> traded)
    {
        // Each schedule has its own rate, so the count is Poisson-binomial: chance[k] is that of exactly k breaches so
        // far.
        var chance = new double[traded.Count + 1];
        chance[0] = 1;
        foreach (var rate in traded.Select(day => day.TailProbability))
        {
            for (var count = traded.Count; count >= 0; count--)
            {
                chance[count] = (chance[count] * (1 - rate)) + (count > 0 ? chance[count - 1] * rate : 0);
            }
        }

        var breaches = traded.Count(day => day.IsBreach);
        return new BreachCount(
            traded.Count,
            breaches,
            Math.Round(traded.Sum(day => day.TailProbability), 9),
            traded.Count > 0 ? Math.Min(1, chance.Skip(breaches).Sum()) : null
        );
    }
}
