using NodaTime;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Given;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;

namespace SpreadDesk.Domain.Tests.Forecasting.Given;

public sealed class GivenModelTests
{
    [Fact]
    public void Quarter_hours_are_averaged_for_hourly_products_and_one_curve_warns()
    {
        var forecast = Forecast(GivenModel.FromPrices(Counting(92)), Resolution.Hour);

        Assert.Equal(23, forecast.Slots.Count);
        Assert.Equal(5.5, forecast.Price(1).Mean);
        Assert.Equal(-4, forecast.Spread(new SlotPair(0, 1)).Distribution.Mean);
        Assert.Contains("risk figures", Assert.Single(forecast.Warnings));
    }

    [Theory]
    [InlineData(0.05, 2)]
    [InlineData(0.051, 3)]
    [InlineData(0.001, 1)]
    public void The_quantile_is_the_payoff_at_the_rank_rounded_up(double level, double expected)
    {
        var model = GivenModel.FromScenarios([
            .. Enumerable.Range(1, 40).Reverse().Select(slope => Counting(23).Select(price => price * slope).ToArray()),
        ]);

        Assert.Equal(expected, Forecast(model, Resolution.Hour).Payoff(0, 1, new PayoffTerms(1, 1, 0)).Quantile(level));
    }

    [Theory]
    [InlineData(24, false, "23 or 92 are expected")]
    [InlineData(0, false, "has 0 values")]
    [InlineData(23, true, "need 92")]
    public void The_count_must_fit_the_real_day(int count, bool inQuarters, string expected)
    {
        var refusal = Assert.Throws<RefusalException>(() =>
            Forecast(GivenModel.FromPrices(Counting(count)), inQuarters ? Resolution.QuarterHour : Resolution.Hour)
        );

        Assert.Equal("wrong-value-count", refusal.Code);
        Assert.Contains(expected, refusal.Message);
    }

    [Fact]
    public void Bad_scenarios_are_named()
    {
        Assert.StartsWith(
            "'model.scenarios' must hold",
            Assert.Throws<RefusalException>(() => GivenModel.FromScenarios([])).Message
        );
        Assert.StartsWith(
            "'model.scenarios[1]' has 1",
            Assert
                .Throws<RefusalException>(() =>
                    GivenModel.FromScenarios([
                        [1, 2],
                        [1],
                    ])
                )
                .Message
        );
        Assert.StartsWith(
            "'model.scenarios[1][0]'",
            Assert
                .Throws<RefusalException>(() =>
                    GivenModel.FromScenarios([
                        [1],
                        [double.NaN],
                    ])
                )
                .Message
        );
    }

    private static double[] Counting(int count) => [.. Enumerable.Range(0, count).Select(slot => (double)slot)];

    private static IDayForecast Forecast(GivenModel model, Resolution resolution) =>
        model.Forecast(
            ForecastInputs.Newest(new MarketData(RealData.Germany), new LocalDate(2024, 3, 31), resolution),
            new FitCache(),
            new Work()
        );
}
