using NodaTime;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Scheduling;
using SpreadDesk.Support;

namespace SpreadDesk.Domain.Tests.Backtesting;

/// <summary>
/// The expected values were computed in R: with dbinom, a logistic glm on the day before, acf, pt and pbinom.
/// </summary>
public sealed class StatisticsTests
{
    private static readonly PayoffRisk Promise = new(
        ExpectedPayoff: 8,
        PayoffQuantile: -3,
        LossProbability: 0.1,
        ExpectedShortfall: 5
    );

    [Theory]
    [InlineData(3.5, 15.1287878788, 1, 0, 0)]
    [InlineData(50.5, 4.2095959596, 0, 0, 10)]
    [InlineData(97.5, 15.6035353535, 0, 1, 19)]
    public void A_spread_is_scored_against_its_99_quantiles(
        double actual,
        double pinball,
        int below,
        int above,
        int bin
    )
    {
        var forecast = GivenDays.Hours([.. Enumerable.Range(1, 100).Select(spread => new double[] { spread, 0 })]);

        var score = ForecastScore.Of(forecast, [actual, 0], new Work());

        Assert.Equal(pinball, score.Pinball, 1e-9);
        Assert.Equal((below, above, 1), (score.BelowQ05, score.AboveQ95, score.PitCounts[bin]));
    }

    [Fact]
    public void The_curve_is_scored_by_its_errors_and_its_variogram()
    {
        // The mean curve is 5, 0. The roots of the scenarios' spreads are 1 and 3, and those of the outcomes 4 and 1.
        var forecast = GivenDays.Hours([
            [1, 0],
            [9, 0],
        ]);
        ForecastScore[] days =
        [
            ForecastScore.Of(forecast, [13, -3], new Work()),
            ForecastScore.Of(forecast, [5, 4], new Work()),
        ];

        var summary = ForecastSummary.Of(days);

        Assert.Equal(
            ((8 + 3 + 0 + 4) / 4.0, Math.Sqrt((64 + 9 + 0 + 16) / 4.0), (4 + 1) / 2.0),
            (summary.Mae, summary.Rmse, summary.Variogram)
        );
        var partlyOld = ForecastSummary.Of([days[0], days[1] with { Curve = null }]);
        Assert.Equal((summary.Pinball, null, null), (partlyOld.Pinball, partlyOld.Mae, partlyOld.Variogram));
    }

    [Fact]
    public void The_summary_follows_the_papers_equations()
    {
        var summary = StrategySummary.Of([Day(13, -3), Day(-2), Day(), Day(20), Day(-4)], 0.05);

        Assert.Equal((24, 4.8, 6), (summary.TotalPayoff, summary.MeanPayoff, summary.MeanPayoffPerTradedDay));
        Assert.Equal(4.49888875168, summary.StandardError ?? 0, 1e-9);
        Assert.Equal(5.59761854125, summary.StandardErrorPerTradedDay ?? 0, 1e-9);
        Assert.Equal((2, -6, -3), (summary.LossDays, summary.TotalLoss, summary.MeanLoss));
        Assert.Equal(
            new Dictionary<int, int>
            {
                [0] = 1,
                [1] = 3,
                [2] = 1,
            },
            summary.DaysByTradeCount
        );
        Assert.Equal(
            (5, 3, 6, 1),
            (summary.Trades, summary.LosingTrades, summary.LosingEnergyMwh, summary.QuantileBreaches)
        );
        Assert.Equal(0.25, summary.DayBreaches.Rate);
    }

    [Fact]
    public void Frequent_and_clustered_breaches_fail_Kupiecs_and_Christoffersens_tests()
    {
        var record = BreachRecord.Of(
            [.. Enumerable.Range(0, 40).Select(day => day is 3 or 4 or 5 or 17 or 30 or 31)],
            0.05
        );

        Assert.Equal(5.62000427652, record.Kupiec?.Statistic ?? 0, 1e-9);
        Assert.Equal(0.01775660554, record.Kupiec?.PValue ?? 0, 1e-9);
        Assert.Equal(0.02443558855, record.Independence?.PValue ?? 0, 1e-9);
        Assert.Equal(0.00478760162, record.Christoffersen?.PValue ?? 0, 1e-9);
    }

    [Fact]
    public void No_breach_at_all_is_too_few_and_shows_no_clustering()
    {
        var record = BreachRecord.Of(new bool[100], 0.05);

        Assert.Equal(0.00136044543, record.Kupiec?.PValue ?? 0, 1e-9);
        Assert.Equal(new LikelihoodRatio(0, 1), record.Independence);
        Assert.Equal(new BreachRecord(0, null, 0.05, null, null, null), BreachRecord.Of([], 0.05));
    }

    [Fact]
    public void Two_backtests_are_compared_on_their_common_days()
    {
        var first = Enumerable.Range(0, 61).Select(day => Scored(day, pinball: 1, payoff: Math.Sin(day / 3.0) + 0.4));
        var second = Enumerable
            .Range(-1, 61)
            .Reverse()
            .Select(day => Scored(day, pinball: 1.1, payoff: -0.5 * Math.Cos(day * day)));

        var comparison = BacktestComparison.Of(first, second);

        var payoff = Assert.Single(comparison.Payoffs);
        Assert.Equal((60, 2, 3), (comparison.Days, comparison.DaysLeftOut, payoff.Lags));
        Assert.Equal(0.51995934651, payoff.MeanDifference, 1e-9);
        Assert.Equal(3.40501653111, payoff.Statistic ?? 0, 1e-9);
        Assert.Equal(0.00119556304, payoff.PValue ?? 0, 1e-9);
        Assert.Null(comparison.Pinball.PValue);
        Assert.Equal("no-common-days", Assert.Throws<RefusalException>(() => BacktestComparison.Of(first, [])).Code);
    }

    [Theory]
    [InlineData(7, false)]
    [InlineData(8, true)]
    public void The_track_record_warns_of_recent_breaches_however_good_the_years_before(int breaches, bool warns)
    {
        var record = TrackRecord.Of(
            Enumerable.Range(0, 400).Select(daysAgo => Settled(daysAgo, daysAgo < breaches ? -4 : 10, 0.05))
        );

        Assert.Equal(
            warns,
            record.Warning?.StartsWith("8 of this book's last 60 traded days", StringComparison.Ordinal) ?? false
        );
        Assert.Equal(warns, Math.Abs(0.00978914871 - record.Recent.PValue ?? 0) < 1e-9);
        Assert.Equal(
            (3200, 4000 - (14 * breaches), 20),
            (record.ExpectedPayoff, record.RealisedPayoff, record.Overall.ExpectedBreaches)
        );
    }

    [Fact]
    public void Each_schedule_is_held_to_its_own_promise()
    {
        var record = TrackRecord.Of([
            Settled(0, -4, 0.5),
            Settled(1, 10, 0.1),
            Settled(2, 0, 0.05) with
            {
                Trades = [],
                HasTraded = false,
            },
        ]);

        Assert.Equal(new BreachCount(2, 1, 0.6, 0.55), record.Overall);
        Assert.Null(TrackRecord.Of([]).Overall.Rate);
    }

    private static StrategyDay Day(params double[] payoffs) =>
        new(
            [.. payoffs.Select(payoff => new SettledTrade(new Trade(0, 1, 2, Promise), payoff))],
            Promise,
            payoffs.Sum(),
            0,
            true
        )
        {
            PerfectForesightPayoff = 30,
            NaivePayoff = 1,
        };

    private static BacktestDay Scored(int day, double pinball, double payoff) =>
        new(
            new DateOnly(2025, 1, 1).AddDays(day),
            null,
            false,
            new ForecastScore(276, pinball, 0, 0, 0, []),
            [Day(payoff)]
        );

    private static SettledSchedule Settled(int daysAgo, double payoff, double promisedRate) =>
        new(new LocalDate(2025, 1, 1).PlusDays(-daysAgo), Promise, promisedRate, payoff, Day(payoff).Trades);
}
