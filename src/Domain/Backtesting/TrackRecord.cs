using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Backtesting;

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
    public const double Significance = 0.01;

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
