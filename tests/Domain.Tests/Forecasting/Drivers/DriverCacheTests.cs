using NodaTime;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Ensemble;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;
using static SpreadDesk.Domain.Tests.Forecasting.Drivers.DriverCases;
using static SpreadDesk.Domain.Tests.Forecasting.Drivers.GeneratedRegion;

namespace SpreadDesk.Domain.Tests.Forecasting.Drivers;

public sealed class DriverCacheTests
{
    private static readonly MarketData Everything = Imported(Home, [.. Basic, .. Weather, Outage]);
    private static readonly MarketData Other = Imported(Market.Create("OTHER", "Europe/London", "DE"), Series.Price);

    [Fact]
    public void Neither_the_cores_the_cache_a_restart_nor_the_order_of_neighbours_changes_a_bit()
    {
        var store = new MemoryFitStore();
        var fits = new FitCache(store);
        var cold = Forecast(Inputs(Everything, Other, Neighbour).Without("wind"), new FitCache(), cores: 2);

        foreach (var daysBefore in new[] { 25, 2, 3, 1 })
        {
            var earlier = ForecastInputs.Newest(
                Everything,
                Day.PlusDays(-daysBefore),
                Resolution.Hour,
                [Neighbour, Other]
            );
            Forecast(earlier.Without("wind"), fits);
        }

        var inputs = Inputs(Everything, Neighbour, Other).Without("wind");
        Assert.Equal(Prices(cold), Prices(Forecast(inputs, fits)));
        Assert.Equal(Prices(cold), Prices(Forecast(inputs, new FitCache(store))));
    }

    [Theory]
    [InlineData("HOME", "windSpeed.inland")]
    [InlineData("HOME", "custom.outage")]
    [InlineData("ABROAD", "wind")]
    [InlineData("ABROAD", "price")]
    public void A_correction_of_any_past_input_is_learnt_from(string market, string name)
    {
        var before = Forecast(Inputs(Everything, Neighbour));
        var corrected =
            market == Home.Id ? Inputs(Corrected(Everything), Neighbour) : Inputs(Everything, Corrected(Neighbour));

        var after = Forecast(corrected);

        Assert.NotEqual(before.Summary.FitId, after.Summary.FitId);
        Assert.NotEqual(Prices(before), Prices(after));

        MarketData Corrected(MarketData data) =>
            data.With(
                Values(data.Market, Series.Parse("series", name))
                    .Keep(data.Market, (_, date) => date == Day.PlusDays(-4))
                    .Change(point => point.Value / 2),
                ImportedAt
            );
    }

    [Fact]
    public void Preparing_for_a_desk_that_has_only_weather_by_the_gate_leaves_nothing_to_fit()
    {
        var (yesterday, fits, steps) = (Day.PlusDays(-1), new FitCache(), 0);
        var work = new Work { Progress = _ => steps++ };
        var values = Values(Home, [.. Basic, .. Weather]);
        var evening = new MarketData(Home)
            .With(
                values.Keep(Home, (series, date) => date < yesterday || (date == yesterday && IsEarly(series))),
                Home.Day(yesterday).GateClosure - Duration.FromHours(1)
            )
            .With(values.Keep(Home, (_, date) => date == yesterday), Home.Day(yesterday).Start);
        new EnsembleModel().Prepare(Inputs(evening), fits, work);
        var prepared = steps;

        var morning = evening.With(values.Keep(Home, (series, date) => date == Day && IsEarly(series)), ImportedAt);
        new EnsembleModel().Forecast(Inputs(morning), fits, work);

        Assert.True(prepared > 0);
        Assert.Equal(prepared, steps);

        static bool IsEarly(Series series) => series.IsWeather() || series == Series.Load;
    }
}
