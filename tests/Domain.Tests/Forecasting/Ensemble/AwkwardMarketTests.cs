using NodaTime;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;
using static SpreadDesk.Domain.Tests.Forecasting.Ensemble.EnsembleCases;

namespace SpreadDesk.Domain.Tests.Forecasting.Ensemble;

public sealed class AwkwardMarketTests
{
    [Fact]
    public void Exactly_120_days_are_enough_with_a_warning() =>
        AssertWarns("little history, 120 days", GeneratedData.Until(Day, 120));

    [Fact]
    public void One_day_fewer_is_refused() =>
        AssertRefused("insufficient-history", "has 119", GeneratedData.Until(Day, 119));

    [Fact]
    public void Yesterday_without_prices_is_refused_naming_it() =>
        AssertRefused(
            "insufficient-history",
            "The prices of 2024-06-11",
            Altered((series, date, value) => series == Series.Price && date >= Day.PlusDays(-1) ? null : value)
        );

    [Fact]
    public void A_missing_forecast_is_refused_naming_it() =>
        AssertRefused(
            "missing-forecast",
            "wind",
            Altered((series, date, value) => series == Series.Wind && date == Day ? null : value)
        );

    [Fact]
    public void Forecasts_that_seldom_fall_on_the_same_days_are_refused() =>
        AssertRefused(
            "insufficient-history",
            "together with load, wind and solar",
            Altered(
                (series, date, value) =>
                    date < Day.PlusDays(-9) && series == (date.DayOfYear % 2 == 0 ? Series.Wind : Series.Solar)
                        ? null
                        : value
            )
        );

    [Theory]
    [InlineData("gas")]
    [InlineData("wind")]
    public void A_driver_that_has_ended_is_done_without(string name)
    {
        var data = Altered((series, date, value) => series.Name() == name && date > Day.PlusDays(-40) ? null : value);

        Assert.DoesNotContain(
            name,
            AssertWarns($"The {name} series has no values after 2024-05-03", data).Summary.Drivers
        );
    }

    [Fact]
    public void Gas_that_starts_late_costs_no_days()
    {
        var forecast = Forecast(
            Altered((series, date, value) => series == Series.Gas && date < Day.PlusDays(-70) ? null : value)
        );

        Assert.Equal(121, forecast.Summary.DaysUsed);
        Assert.Contains("gas", forecast.Summary.Drivers);
        AssertFiniteAndOrdered(forecast);
    }

    [Fact]
    public void Prices_alone_give_a_wider_forecast()
    {
        var forecast = Forecast(Altered((series, _, value) => series == Series.Price ? value : null));

        Assert.Empty(forecast.Summary.Drivers);
        AssertFiniteAndOrdered(forecast);
        Assert.True(Width(forecast.Price(19)) > 1.5 * Width(Forecast(Usual).Price(19)));
    }

    [Fact]
    public void Missing_days_are_left_out_and_mentioned()
    {
        var gap = new DateInterval(Day.PlusDays(-19), Day.PlusDays(-10));
        var data = Altered(
            (series, date, value) =>
                gap.Contains(date) || (series == Series.Load && date == Day.PlusDays(-1)) ? null : value,
            daysBefore: 135
        );

        var forecast = AssertWarns("Only 17 of the last 28 days", data);

        Assert.Equal(124, forecast.Summary.DaysUsed);
        Assert.Contains(forecast.Warnings, warning =>
            warning.Contains("2024-06-10 stands in", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Neither_the_currency_nor_the_size_of_the_market_shows()
    {
        var usual = Forecast(Usual).Payoff(13, 20, Cash with { CostPerMwh = 0 });

        var data = Altered(
            (series, _, value) => series == Series.Price || series == Series.Gas ? 400 * value : value / 1000,
            daysBefore: 135
        );
        var scaled = Forecast(data).Payoff(13, 20, Cash with { CostPerMwh = 0 });

        Assert.Equal(usual.Mean, scaled.Mean / 400, 0.05 * Width(usual));
        Assert.Equal(Width(usual), Width(scaled) / 400, 0.1 * Width(usual));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(42)]
    public void Constant_prices_promise_no_spread(double price)
    {
        var forecast = AssertWarns(
            "Prices have not varied",
            Altered((series, _, value) => series == Series.Price ? price : value)
        );

        Assert.Equal(price, forecast.Price(8).Mean, 0.05);
        Assert.InRange(Width(forecast.Spread(new SlotPair(3, 19)).Distribution), 0, 0.1);
    }

    [Fact]
    public void Solar_that_is_always_zero_is_mentioned() =>
        AssertWarns("solar forecast is always 0 MW", Altered((series, _, value) => series == Series.Solar ? 0 : value));

    [Fact]
    public void Two_identical_drivers_are_mentioned() =>
        AssertWarns(
            "wind and solar forecasts have been identical",
            Altered((series, date, value) => series == Series.Wind || series == Series.Solar ? 100 * date.Day : value)
        );

    [Fact]
    public void A_spike_of_4000_yesterday_is_not_chased()
    {
        var yesterday = Day.PlusDays(-1);
        var spike = SeriesPoint.QuarterOf(Usual.Market.Day(yesterday).Start) + (4 * 19);

        var data = Usual.Revised(Series.Price, new DateInterval(yesterday, yesterday), point =>
            point.Quarter == spike ? 4000 : point.Value
        );

        Assert.Equal(
            Forecast(Usual).Price(19).Mean,
            AssertWarns("price of 4000 on 2024-06-11", data).Price(19).Mean,
            60.0
        );
    }

    [Fact]
    public void A_whole_day_at_4000_is_not_learnt_and_leaves_the_next_week_its_spreads()
    {
        var (freak, pair) = (Day.PlusDays(-5), new SlotPair(13, 20));
        var usual = Forecast(Usual).Spread(pair).Distribution.Mean;

        var forecast = Forecast(Usual.Revised(Series.Price, new DateInterval(freak, freak), _ => 4000));

        Assert.Equal(Forecast(Usual).Summary.DaysUsed - 1, forecast.Summary.DaysUsed);
        Assert.Equal(usual, forecast.Spread(pair).Distribution.Mean, 0.25 * Math.Abs(usual));
    }

    [Fact]
    public void A_flat_market_is_followed_to_a_new_level_within_days()
    {
        var data = Altered(
            (series, date, value) => series == Series.Price ? (date < Day.PlusDays(-4) ? 20 : 90) + (value / 50) : value
        );

        Assert.Equal(data.Day(Day).Price.Hours[8], Forecast(data).Price(8).Mean, 8.0);
    }

    [Fact]
    public void A_fuel_price_that_is_not_in_yet_is_the_last_one()
    {
        var yesterday = Usual.Day(Day.PlusDays(-1)).FuelPrice(Series.Gas);
        var unchanged = Forecast(Usual.Revised(Series.Gas, new DateInterval(Day, Day), _ => yesterday));

        var late = AssertWarns(
            "the last one",
            Altered((series, date, value) => series == Series.Gas && date == Day ? null : value, daysBefore: 135)
        );

        Assert.Equal(unchanged.Price(19).Mean, late.Price(19).Mean, 1e-4);
    }

    [Fact]
    public void Wind_at_three_times_the_record_is_mentioned() =>
        AssertWarns(
            "wind forecast reaches 144000 MW",
            Usual.Revised(Series.Wind, new DateInterval(Day, Day), _ => 144_000)
        );

    private static IDayForecast AssertWarns(string words, MarketData data)
    {
        var forecast = Forecast(data);
        Assert.Contains(words, string.Join(' ', forecast.Warnings), StringComparison.Ordinal);
        AssertFiniteAndOrdered(forecast);
        return forecast;
    }

    private static void AssertRefused(string code, string words, MarketData data)
    {
        var refusal = Assert.Throws<RefusalException>(() => Forecast(data));
        Assert.Equal(code, refusal.Code);
        Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
    }
}
