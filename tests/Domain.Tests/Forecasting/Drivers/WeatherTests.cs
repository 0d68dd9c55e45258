using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Tests.Forecasting.Drivers.DriverCases;
using static SpreadDesk.Domain.Tests.Forecasting.Drivers.GeneratedRegion;

namespace SpreadDesk.Domain.Tests.Forecasting.Drivers;

public sealed class WeatherTests
{
    [Fact]
    public void A_day_without_load_wind_and_solar_is_forecast_from_the_weather_and_says_so()
    {
        var early = Values(Home, [.. Basic, .. Weather]).Keep(Home, (series, date) => date < Day || series.IsWeather());

        var forecast = Forecast(Inputs(early.StoredIn(Home)));

        Assert.All(Basic[1..], series => Assert.Equal(InputStatus.Estimated, forecast.Status(Home, series)));
        Assert.Equal(Weather.Select(series => series.Name()), forecast.Summary.Drivers);
        Assert.Contains(forecast.Warnings, warning =>
            warning.StartsWith("The load, wind and solar for 2024-06-12 are estimated", StringComparison.Ordinal)
        );
        Assert.Equal(Prices(Forecast(Inputs(WithWeather).Without("load", "wind", "solar"))), Prices(forecast));
    }

    [Fact]
    public void Weather_wins_back_most_of_what_wind_and_solar_are_worth_and_the_errors_widen_by_the_rest()
    {
        MarketData[] neighbours = [Imported(Abroad, [.. Basic, .. Weather])];

        var stored = Score(WithWeather, neighbours, ["weather"]);
        var estimated = Score(WithWeather, neighbours, ["wind", "solar"]);
        var neither = Score(WithWeather, neighbours, ["wind", "solar", "weather"]);

        Assert.InRange(estimated.Error, stored.Error, (stored.Error + neither.Error) / 2);
        Assert.InRange(estimated.Width, 1.1 * stored.Width, 0.8 * neither.Width);
        Assert.InRange(estimated.Coverage, 0.82, 0.97);
    }

    [Fact]
    public void Weather_acts_on_prices_in_a_market_that_never_had_load_wind_or_solar()
    {
        var data = Imported(Home, [Series.Price, .. Weather]);
        var storm = Values(Home, Coast, Inland).Keep(Home, (_, date) => date == Day).Change(_ => 14);
        var calm = storm.Change(_ => 2);

        var (stormy, still) = (
            Forecast(Inputs(data.With(storm, ImportedAt))),
            Forecast(Inputs(data.With(calm, ImportedAt)))
        );

        // The truth is 5,000 MW, and a ridge shrinks its answer for a day beyond any that it has seen.
        Assert.InRange(still.Price(19).Mean - stormy.Price(19).Mean, 1_500 * PricePerMw, 7_500 * PricePerMw);
        Assert.InRange(
            Score(data, [Neighbour]).Error / Score(Imported(Home, Series.Price), [Neighbour]).Error,
            0,
            0.85
        );
        Assert.Equal(Weather.Select(series => series.Name()), stormy.Summary.Drivers);
    }

    [Fact]
    public void Weather_that_began_three_weeks_ago_stands_in_but_estimates_nothing()
    {
        var data = Values(Home, [.. Basic, .. Weather])
            .Keep(Home, (series, date) => series.IsWeather() ? date > Day.PlusDays(-21) : date < Day);

        var forecast = Forecast(Inputs(data.StoredIn(Home)));

        Assert.Equal(InputStatus.Missing, forecast.Status(Home, Series.Wind));
        Assert.Contains(forecast.Warnings, warning =>
            warning.Contains("acts on prices directly", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_missing_site_is_named_and_the_others_serve()
    {
        var data = Values(Home, [.. Basic, .. Weather]).Keep(Home, (series, date) => date < Day || series != Inland);

        var forecast = Forecast(Inputs(data.StoredIn(Home)).Without("wind"));

        Assert.Equal(InputStatus.Missing, forecast.Status(Home, Inland));
        Assert.Equal(InputStatus.Estimated, forecast.Status(Home, Series.Wind));
        Assert.Contains(forecast.Warnings, warning =>
            warning.Contains("lacks windSpeed.inland", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_day_with_neither_wind_nor_wind_speeds_is_refused()
    {
        var data = Values(Home, [.. Basic, .. Weather])
            .Keep(Home, (series, date) => date < Day || (series != Series.Wind && series.Kind != Coast.Kind));

        var refusal = Assert.Throws<RefusalException>(() => Forecast(Inputs(data.StoredIn(Home))));

        Assert.Equal("missing-forecast", refusal.Code);
        Assert.StartsWith("The forecast of wind is missing", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Without_forecasts_as_if_the_series_had_never_been_stored()
    {
        var all = Imported(Home, [.. Basic, .. Weather, Outage]);

        var forecast = Forecast(Inputs(all, Neighbour).Without("weather", "neighbours", "custom"), new FitCache());

        Assert.Equal(Prices(Forecast(Inputs(Plain))), Prices(forecast));
        Assert.All([.. Weather, Outage], series => Assert.Equal(InputStatus.Excluded, forecast.Status(Home, series)));
    }
}
