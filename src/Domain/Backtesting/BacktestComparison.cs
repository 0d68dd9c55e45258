namespace SpreadDesk.Domain.Backtesting;

/// <summary>Two backtests of one market, compared day by day on the days that both scored.</summary>
/// <param name="DaysLeftOut">Days that only one of them scored.</param>
/// <param name="Pinball">Lower is better, so a negative difference favours the first.</param>
/// <param name="Payoffs">
/// For each place that both have in their lists of strategies. A positive difference favours the first.
/// </param>
internal sealed record BacktestComparison(
    int Days,
    int DaysLeftOut,
    PairedTest Pinball,
    IReadOnlyList<PairedTest> Payoffs
)
{
    /// <exception cref="RefusalException">They have no scored day in common.</exception>
    public static BacktestComparison Of(IEnumerable<BacktestDay> first, IEnumerable<BacktestDay> second)
    {
        var (firstDays, secondDays) = (Scored(first), Scored(second));
        var days = firstDays
            .Join(secondDays, day => day.Date, day => day.Date, (one, other) => (First: one, Second: other))
            .ToArray();
        if (days.Length == 0)
        {
            throw new RefusalException(
                RefusalKind.Invalid,
                "no-common-days",
                "The two backtests have no scored day in common. Run both over the same dates."
            );
        }

        var strategies = Math.Min(days[0].First.Strategies.Count, days[0].Second.Strategies.Count);
        return new BacktestComparison(
            days.Length,
            firstDays.Length + secondDays.Length - (2 * days.Length),
            Test(day => day.Pinball),
            [.. Enumerable.Range(0, strategies).Select(index => Test(day => day.Strategies[index].RealisedPayoff))]
        );

        PairedTest Test(Func<ScoredDay, double> figure) =>
            PairedTest.Of([.. days.Select(day => figure(day.First))], [.. days.Select(day => figure(day.Second))]);
    }

    private static ScoredDay[] Scored(IEnumerable<BacktestDay> days) =>
        [
            .. days.OrderBy(day => day.Date)
                .Select(day =>
                    day.Forecast is { } score ? new ScoredDay(day.Date, score.Pinball, day.Strategies) : null
                )
                .OfType<ScoredDay>(),
        ];

    private sealed record ScoredDay(DateOnly Date, double Pinball, IReadOnlyList<StrategyDay> Strategies);
}
