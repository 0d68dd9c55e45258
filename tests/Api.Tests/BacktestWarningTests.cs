using SpreadDesk.Api.Backtests;
using SpreadDesk.Domain.Backtesting;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Api.Tests;

public sealed class BacktestWarningTests
{
    [Theory]
    [InlineData(0, false)]
    [InlineData(7, false)]
    [InlineData(20, true)]
    public void A_backtest_warns_only_of_too_many_days_below_their_quantile(int breaches, bool warns)
    {
        var promise = PayoffRisk.None with { PayoffQuantile = 10 };
        var days = Enumerable
            .Range(0, 100)
            .Select(day => day < breaches ? 5 : 15)
            .Select(paid => new StrategyDay([new(new Trade(0, 1, 1, promise), paid)], promise, paid, 0, true));
        var strategy = StrategyResult.Of(StrategySummary.Of([.. days], tailProbability: 0.05));

        var result = new BacktestResult(100, 0, [], ForecastScores.Of(ForecastSummary.Of([])), [strategy]);

        Assert.Equal(warns, result.Warnings().Any(text => text.Contains("too optimistic", StringComparison.Ordinal)));
    }
}
