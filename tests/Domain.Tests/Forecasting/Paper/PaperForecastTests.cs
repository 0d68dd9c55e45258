using MathNet.Numerics.Statistics;
using NodaTime;
using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;
using static SpreadDesk.Domain.Tests.Forecasting.Paper.PaperFixture;

namespace SpreadDesk.Domain.Tests.Forecasting.Paper;

public sealed class PaperForecastTests
{
    [Fact]
    public void The_spring_day_has_23_slots_that_follow_the_clock()
    {
        var forecast = Forecast(Data, day: new LocalDate(2024, 3, 31));
        Assert.Equal(23, forecast.Slots.Count);
        AssertSound(forecast);
        Assert.Equal(
            forecast.Spread(new SlotPair(1, 22)).Distribution.Mean,
            forecast.Explain(new SlotPair(1, 22))?.Parameters[0].Value
        );
    }

    [Fact]
    public void The_autumn_days_repeated_hour_has_a_spread_of_its_own_around_zero()
    {
        var forecast = Forecast(Data, day: new LocalDate(2023, 10, 29));
        var repeated = forecast.Spread(new SlotPair(2, 3)).Distribution;
        Assert.Equal(25, forecast.Slots.Count);
        AssertSound(forecast);
        Assert.Equal(0, repeated.Mean, 1e-9);
        Assert.InRange(repeated.Quantile(0.95), 1, 30);
        Assert.Equal(
            forecast.Spread(new SlotPair(2, 20)).Distribution.Mean,
            forecast.Spread(new SlotPair(3, 20)).Distribution.Mean
        );
        Assert.Contains(forecast.Warnings, warning => warning.Contains("clocks go back", StringComparison.Ordinal));
    }

    [Fact]
    public void The_papers_payoff_is_the_spread_scaled_in_either_direction()
    {
        var forecast = Forecast(Data);
        var spread = forecast.Spread(new SlotPair(12, 20)).Distribution;
        var terms = new PayoffTerms(0.8, 0.8, 5);
        Assert.Equal((-0.8 * spread.Quantile(0.95)) - 5, forecast.Payoff(12, 20, terms).Quantile(0.05), 1e-9);
        Assert.Equal((0.8 * spread.Quantile(0.05)) - 5, forecast.Payoff(20, 12, terms).Quantile(0.05), 1e-9);
    }

    [Theory]
    [InlineData(12, 20)]
    [InlineData(20, 3)]
    public void A_cash_payoff_pays_for_the_energy_lost_and_agrees_with_its_scenarios(int buy, int sell)
    {
        var forecast = Forecast(Data);
        var payoff = forecast.Payoff(buy, sell, Cash);
        var scenarios = new SampleDistribution(forecast.PayoffScenarios(buy, sell, Cash));
        var width = payoff.Quantile(0.95) - payoff.Quantile(0.05);

        Assert.Equal(
            forecast.ExpectedPayoff(buy, sell, Cash with { BuyWeight = 0.9 }) - (0.1 * forecast.Price(buy).Mean),
            payoff.Mean,
            1e-9
        );
        Assert.Equal(payoff.Mean, scenarios.Mean, width / 100);
        Assert.Equal(payoff.Quantile(0.05), scenarios.Quantile(0.05), width / 30);
        Assert.Equal(payoff.TailMean(0.05), scenarios.TailMean(0.05), width / 30);
        Assert.True(payoff.Quantile(1e-4) < scenarios.Quantile(1e-4));
        Assert.All([1e-4, 0.05, 0.5, 0.9999], level => Assert.Equal(level, payoff.Cdf(payoff.Quantile(level)), 1e-9));
    }

    [Fact]
    public void Scenarios_tie_together_trades_that_share_an_hour()
    {
        var forecast = Forecast(Data);
        double[] Scenarios(int buy, int sell) => forecast.PayoffScenarios(buy, sell, Cash);
        Assert.InRange(Correlation.Spearman(Scenarios(3, 19), Scenarios(4, 19)), 0.5, 1);
        Assert.InRange(Correlation.Spearman(Scenarios(3, 12), Scenarios(12, 20)), -1, -0.2);
    }

    [Fact]
    public void The_coefficients_reported_give_the_days_parameters_from_the_drivers_own_units()
    {
        var pair = new SlotPair(12, 20);
        var report = Forecast(Data, Quick with { Families = ["st5", "normal"] }).Explain(pair);
        var today = Data.Day(Day);
        var load = today[Series.Load].Hours;
        var drivers = new Dictionary<string, double>
        {
            ["intercept"] = 1,
            ["laggedSpread"] = pair.Spread(Data.Day(Day.PlusDays(-1)).Price.Hours),
            ["offDay"] = 0,
            ["loadSpread"] = pair.Spread(load),
            ["windSpread"] = pair.Spread(today[Series.Wind].Hours),
            ["solarSpread"] = pair.Spread(today[Series.Solar].Hours),
            ["gas"] = today.FuelPrice(Series.Gas),
            ["loadInteraction"] = ((load[12] * load[12]) - (load[20] * load[20])) / 2,
        };

        Assert.NotNull(report);
        Assert.True(report.Converged);
        Assert.Equal(2, report.Candidates.Count);
        Assert.True(report.Candidates[0].Pinball <= report.Candidates[1].Pinball);
        Assert.All(report.Parameters.Take(2), parameter =>
        {
            var predictor = parameter.Coefficients.Sum(coefficient =>
                coefficient.Estimate * drivers[coefficient.Driver]
            );
            Assert.Equal(parameter.Value, parameter.Link == "log" ? Math.Exp(predictor) : predictor, 1e-6);
        });
        var solar = report.Parameters[0].Coefficients.Single(coefficient => coefficient.Driver == "solarSpread");
        Assert.InRange(solar.Estimate / solar.StandardError ?? 0, -200, -5);
    }

    [Fact]
    public void A_day_after_the_crisis_is_served_with_gas_and_without_the_coal_that_ended()
    {
        var forecast = Forecast(RealData.RecentYears, new() { Families = ["st5"] }, day: new LocalDate(2025, 6, 12));
        Assert.Equal(["load", "wind", "solar", "gas"], forecast.Summary.Drivers);
        Assert.Equal(0, forecast.Summary.Fallbacks);
        AssertSound(forecast);
    }
}
