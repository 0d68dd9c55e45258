using NodaTime;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Ensemble.Drivers;
using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Tests.Forecasting.Drivers.DriverCases;
using static SpreadDesk.Domain.Tests.Forecasting.Drivers.GeneratedRegion;

namespace SpreadDesk.Domain.Tests.Forecasting.Drivers;

public sealed class NeighbourTests
{
    [Fact]
    public void A_neighbour_that_moves_the_price_helps_and_an_unrelated_one_does_no_harm()
    {
        // The same series, with the days in reverse order.
        var unrelated = Values(Abroad, Basic)
            .Select(one => new SeriesValues(
                one.Series,
                [
                    .. one.Points.Zip(one.Points.Chunk(24).Reverse().SelectMany(day => day), (at, from) =>
                        new SeriesPoint(at.Quarter, at.Minutes, from.Value)
                    ),
                ]
            ));

        var alone = Score(Plain).Error;

        Assert.InRange(Score(Plain, [Neighbour]).Error / alone, 0, 0.7);
        Assert.InRange(Score(Plain, [unrelated.StoredIn(Abroad)]).Error / alone, 0.97, 1.03);
    }

    [Fact]
    public void A_neighbours_wind_lowers_the_price_by_what_it_is_worth()
    {
        const double MoreMw = 5_000;
        var windier = Values(Abroad, Series.Wind)
            .Keep(Abroad, (_, date) => date == Day)
            .Change(point => point.Value + MoreMw);

        var (before, after) = (
            Forecast(Inputs(Plain, Neighbour)),
            Forecast(Inputs(Plain, Neighbour.With(windier, ImportedAt)))
        );

        var fall = Enumerable.Range(0, 24).Average(slot => before.Price(slot).Mean - after.Price(slot).Mean);
        Assert.InRange(fall / (MoreMw * PricePerNeighbourMw), 0.7, 1.3);
        Assert.Equal(before.Summary.FitId, after.Summary.FitId);
        Assert.Equal(Abroad.Id, Assert.Single(after.Summary.Effects).Source);
        Assert.True(after.Summary.Effects[0].PriceChange.Average() < before.Summary.Effects[0].PriceChange.Average());
    }

    [Fact]
    public void A_neighbour_without_the_day_or_yesterdays_prices_leaves_the_markets_own_forecast()
    {
        var stopped = Values(Abroad, Basic).Keep(Abroad, (_, date) => date < Day.PlusDays(-1));

        var forecast = Forecast(Inputs(Plain, stopped.StoredIn(Abroad)));

        Assert.Equal(Prices(Forecast(Inputs(Plain))), Prices(forecast));
        Assert.All(Basic, series => Assert.Equal(InputStatus.Missing, forecast.Status(Abroad, series)));
        Assert.Contains(forecast.Warnings, warning =>
            warning.Contains("lacks price, load, wind and solar of the neighbour ABROAD", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("wind", 0)]
    [InlineData("price", -1)]
    public void A_neighbours_series_in_the_wrong_unit_is_left_out_and_named(string name, int daysAhead)
    {
        var (series, date) = (Series.Parse("series", name), Day.PlusDays(daysAhead));
        var wrong = Values(Abroad, series).Keep(Abroad, (_, day) => day == date).Change(point => 1000 * point.Value);
        var missing = Values(Abroad, Basic).Keep(Abroad, (one, day) => one != series || day != date);

        var forecast = Forecast(Inputs(Plain, Neighbour.With(wrong, ImportedAt)));

        Assert.Equal(InputStatus.Suspect, forecast.Status(Abroad, series));
        Assert.Contains(forecast.Warnings, text => text.Contains($"leaves out {name} of", StringComparison.Ordinal));
        Assert.Equal(Prices(Forecast(Inputs(Plain, missing.StoredIn(Abroad)))), Prices(forecast));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void No_pattern_of_gaps_in_a_neighbour_stops_a_forecast_or_costs_it_a_day(int seed)
    {
        var random = new Random(seed);
        var kept = new Dictionary<(Series, LocalDate), bool>();
        var patchy = Values(Abroad, [.. Basic, .. Weather])
            .Keep(Abroad, (series, date) => kept[(series, date)] = kept.GetValueOrDefault((series, date), Draw()));

        var forecast = Forecast(Inputs(Plain, patchy.StoredIn(Abroad), new MarketData(Named("EMPTY"))));

        var alone = Forecast(Inputs(Plain));
        Assert.Equal(alone.Summary.DaysUsed, forecast.Summary.DaysUsed);
        Assert.All(Prices(forecast), price => Assert.InRange(price, -100, 400));
        Assert.Equal(kept[(Series.Load, Day)], forecast.Status(Abroad, Series.Load) == InputStatus.Used);

        bool Draw() => random.NextDouble() < 0.3 * seed;
    }

    [Theory]
    [InlineData("Europe/London")]
    [InlineData("Europe/Helsinki")]
    public void A_neighbour_on_another_clock_is_lined_up_by_the_instant(string zone)
    {
        var elsewhere = Imported(Market.Create(Abroad.Id, zone, "DE"), Basic);

        var (expected, actual) = (NeighboursWind(Neighbour), NeighboursWind(elsewhere));

        // Each is a multiple of the neighbour's wind. The first or last hour lies in another of its days.
        Assert.True(expected[12] > 0 && actual[12] > 0);
        Assert.Equal(
            expected[1..^1].Select(value => value / expected[12]),
            actual[1..^1].Select(value => value / actual[12]),
            (one, other) => Math.Abs(one - other) < 1e-9
        );
    }

    [Fact]
    public void A_neighbour_in_quarter_hours_counts_as_its_hourly_means()
    {
        var hours = Values(Abroad, Basic).Change(point => Math.Round(point.Value));
        var quarters = hours.Select(one => new SeriesValues(
            one.Series,
            [
                .. from point in one.Points
                from quarter in Enumerable.Range(0, 4)
                let departure = point.Value >= 2 ? quarter - 1.5 : 0
                select new SeriesPoint(point.Quarter + quarter, 15, point.Value + departure),
            ]
        ));

        Assert.Equal(
            Prices(Forecast(Inputs(Plain, hours.StoredIn(Abroad)))),
            Prices(Forecast(Inputs(Plain, quarters.StoredIn(Abroad))))
        );
    }

    private static Market Named(string id) => Market.Create(id, "Europe/Berlin", "DE");

    private static double[] NeighboursWind(MarketData neighbour)
    {
        var selection = InputSelection.For(Inputs(Imported(Home, Series.Price, Series.Load), neighbour));
        return new DriverWalk(selection.History, new FitCache()).Learn(new Work()).Read(selection.Today).Wind;
    }
}
