using CsCheck;
using MathNet.Numerics.Statistics;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;
using static SpreadDesk.Domain.Tests.Forecasting.Ensemble.EnsembleCases;

namespace SpreadDesk.Domain.Tests.Forecasting.Ensemble;

public sealed class PayoffTests
{
    private static readonly Gen<(int Buy, int Sell)> Trades = Gen.Select(Gen.Int[0, 23], Gen.Int[1, 23], (buy, ahead) =>
        (buy, (buy + ahead) % 24)
    );
    private static readonly Gen<PayoffTerms> Terms = Gen.Select(
        Gen.Double[0.05, 1],
        Gen.Double[0.05, 3],
        Gen.Double[0, 20],
        (sell, buy, cost) => new PayoffTerms(sell, buy, cost)
    );

    private readonly IDayForecast forecast = Forecast(Usual);

    [Fact]
    public void A_payoff_with_equal_weights_is_its_spread() =>
        Gen.Select(Trades, Gen.Int[0, 499].Select(rank => (rank + 0.5) / 500))
            .ForAll(
                (trade, level) =>
                {
                    var spread = forecast
                        .Spread(new SlotPair(Math.Min(trade.Buy, trade.Sell), Math.Max(trade.Buy, trade.Sell)))
                        .Distribution;
                    var gain = trade.Sell < trade.Buy ? spread.Quantile(level) : -spread.Quantile(1 - level);

                    Assert.Equal(
                        (0.8 * gain) - 5,
                        forecast.Payoff(trade.Buy, trade.Sell, new PayoffTerms(0.8, 0.8, 5)).Quantile(level),
                        1e-8
                    );
                }
            );

    [Fact]
    public void Expected_payoffs_follow_from_the_price_curve() =>
        Gen.Select(Trades, Terms)
            .ForAll(
                (trade, terms) =>
                {
                    var expected = terms.Payoff(forecast.Price(trade.Buy).Mean, forecast.Price(trade.Sell).Mean);

                    Assert.Equal(expected, forecast.ExpectedPayoff(trade.Buy, trade.Sell, terms), 1e-9);
                    Assert.Equal(expected, forecast.Payoff(trade.Buy, trade.Sell, terms).TailMean(1 - 1e-12), 1e-6);
                }
            );

    [Fact]
    public void Every_payoff_is_priced_on_the_published_curves()
    {
        var scenarios = Assert.IsType<PriceScenarios>(forecast.Scenarios);
        var curves = Enumerable.Range(0, scenarios.Count).Select(scenarios.Curve).ToArray();

        Assert.All(curves.SelectMany(curve => curve), price => Assert.Equal(Math.Round(price, 2), price));
        Assert.Equal(500, curves.Select(curve => string.Join(' ', curve)).Distinct().Count());
        Gen.Select(Trades, Terms)
            .ForAll(
                (trade, terms) =>
                {
                    var payoffs = curves.Select(curve => terms.Payoff(curve[trade.Buy], curve[trade.Sell])).ToArray();

                    Assert.Equal(payoffs, forecast.PayoffScenarios(trade.Buy, trade.Sell, terms));
                    Assert.Equal(
                        payoffs.Order().ElementAt(24),
                        forecast.Payoff(trade.Buy, trade.Sell, terms).Quantile(0.05)
                    );
                }
            );
    }

    [Fact]
    public void A_confidence_beyond_the_scenarios_is_warned_of()
    {
        Assert.Empty(TailResolution.Warnings(forecast, 1 - 0.998));
        Assert.StartsWith(
            "A confidence of 0.999 is more than 500 scenarios can show.",
            Assert.Single(TailResolution.Warnings(forecast, 1 - 0.999)),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Trades_on_the_same_slots_go_well_or_badly_together()
    {
        var trade = forecast.PayoffScenarios(13, 20, Cash);

        Assert.InRange(Correlation.Pearson(trade, forecast.PayoffScenarios(13, 21, Cash)), 0.5, 0.99);
        Assert.InRange(Correlation.Pearson(trade, forecast.PayoffScenarios(20, 13, Cash)), -1, -0.9);
    }

    [Fact]
    public void Even_a_short_history_gives_quantiles_that_hold_and_beat_yesterdays_curve()
    {
        var data = GeneratedData.Until(Day, 220, seed: 2);
        var outcomes = (
            from date in Enumerable.Range(-99, 100).Select(Day.PlusDays)
            let day = Forecast(data, date)
            where day.Slots.Count == 24 && data.Day(date.PlusDays(-1)).Day.HourCount == 24
            from pair in SlotPair.All(24)
            select (day.Spread(pair).Distribution, Actual: Spread(date, pair), Naive: Spread(date.PlusDays(-1), pair))
        ).ToArray();

        Assert.InRange(
            outcomes.Average(spread => spread.Actual < spread.Distribution.Quantile(0.05) ? 1 : 0),
            0.03,
            0.07
        );
        Assert.InRange(
            outcomes.Average(spread => spread.Actual > spread.Distribution.Quantile(0.95) ? 1 : 0),
            0.03,
            0.07
        );
        var recentErrors = outcomes.Sum(spread => Math.Abs(spread.Actual - spread.Distribution.Mean));
        Assert.True(recentErrors < 0.4 * outcomes.Sum(spread => Math.Abs(spread.Actual - spread.Naive)));

        double Spread(NodaTime.LocalDate date, SlotPair pair) => pair.Spread(data.Day(date).Price.At(Resolution.Hour));
    }
}
