using static SpreadDesk.Domain.Tests.Forecasting.Drivers.DriverCases;
using static SpreadDesk.Domain.Tests.Forecasting.Drivers.GeneratedRegion;

namespace SpreadDesk.Domain.Tests.Forecasting.Drivers;

public sealed class CustomSeriesTests
{
    [Fact]
    public void A_cause_of_prices_and_a_vendors_forecast_help()
    {
        var alone = Score(Plain, [Neighbour]).Error;

        Assert.InRange(Score(Imported(Home, [.. Basic, Outage]), [Neighbour]).Error / alone, 0, 0.75);
        Assert.InRange(Score(Imported(Home, [.. Basic, Vendor]), [Neighbour]).Error / alone, 0, 0.85);
    }

    [Fact]
    public void Noise_does_no_harm() =>
        Assert.InRange(Score(Imported(Home, [.. Basic, Noise])).Error / Score(Plain).Error, 0.99, 1.01);

    [Fact]
    public void A_constant_series_changes_nothing_even_on_the_day_that_it_first_moves()
    {
        var constant = Values(Home, Noise).Change(point => Home.DateOf(point.Start) < Day ? 0.1 : 1e9);

        var forecast = Forecast(Inputs(Plain.With(constant, ImportedAt)));

        Assert.Equal(Prices(Forecast(Inputs(Plain))), Prices(forecast));
    }

    [Fact]
    public void A_series_helps_in_any_unit_and_with_either_sign()
    {
        var availableGw = Values(Home, Outage).Change(point => 60 - (point.Value / 1000));

        var error = Score(Plain.With(availableGw, ImportedAt), [Neighbour]).Error;

        Assert.InRange(error / Score(Plain, [Neighbour]).Error, 0, 0.75);
    }

    [Theory]
    [InlineData(-200, -1, "Missing", "lacks custom.outage")]
    [InlineData(-5, 0, "Unused", "does not yet use custom.outage")]
    public void A_series_that_is_missing_or_new_is_named_and_done_without(
        int firstDay,
        int lastDay,
        string status,
        string warning
    )
    {
        var values = Values(Home, Outage)
            .Keep(Home, (_, date) => date >= Day.PlusDays(firstDay) && date <= Day.PlusDays(lastDay));

        var forecast = Forecast(Inputs(Plain.With(values, ImportedAt)));

        Assert.Equal(Prices(Forecast(Inputs(Plain))), Prices(forecast));
        Assert.Equal(status, forecast.Status(Home, Outage).ToString());
        Assert.Contains(forecast.Warnings, text => text.Contains(warning, StringComparison.Ordinal));
    }

    [Fact]
    public void A_misspelt_name_to_do_without_is_pointed_out() =>
        Assert.Contains(
            "The model was asked to do without custom.outtage, but no such series is stored.",
            Forecast(Inputs(Plain).Without("custom.outtage")).Warnings
        );
}
