using NodaTime;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Ensemble.Curves;
using SpreadDesk.Domain.Forecasting.Ensemble.Drivers;
using SpreadDesk.Domain.Markets;
using static SpreadDesk.Domain.Tests.Forecasting.Drivers.DriverCases;
using static SpreadDesk.Domain.Tests.Forecasting.Drivers.GeneratedRegion;

namespace SpreadDesk.Domain.Tests.Forecasting.Drivers;

/// <summary>Each forecast here has a cache of its own, since a shared one would hide what the history read.</summary>
public sealed class LookAheadTests
{
    private static readonly Series[] HomeSeries = [.. Basic, .. Weather, Outage, Vendor];
    private static readonly Series[] AbroadSeries = [.. Basic, .. Weather];
    private static readonly Instant Gate = Home.Day(Day).GateClosure;

    [Theory]
    [InlineData("Europe/Berlin", false)]
    [InlineData("Europe/London", true)]
    [InlineData("Europe/Helsinki", false)]
    public void Scrambling_the_days_prices_and_all_later_days_in_every_market_changes_no_forecast(
        string neighboursZone,
        bool fromWeather
    )
    {
        var abroad = Market.Create(Abroad.Id, neighboursZone, "DE");
        var (own, theirs) = (Imported(Home, HomeSeries), Imported(abroad, AbroadSeries));
        string[] without = fromWeather ? ["load", "wind", "solar"] : [];

        var scrambled = Inputs(Scrambled(own, IsFuture), Scrambled(theirs, IsFuture)).Without(without);

        AssertSame(Inputs(own, theirs).Without(without), scrambled);

        bool IsFuture(Series series, LocalDate date) =>
            date > Day || (date == Day && (series == Series.Price || without.Contains(series.Name())));
    }

    [Theory]
    [InlineData("HOME", "windSpeed.coast", 0)]
    [InlineData("HOME", "custom.vendor", 0)]
    [InlineData("ABROAD", "irradiance", 0)]
    [InlineData("ABROAD", "load", 0)]
    [InlineData("ABROAD", "price", -1)]
    public void Scrambling_what_was_known_does_reach_the_model(string market, string name, int daysAhead)
    {
        var (own, theirs) = (Imported(Home, HomeSeries), Imported(Abroad, AbroadSeries));

        var scrambled = market == Home.Id ? Inputs(Scrambled(own, Is), theirs) : Inputs(own, Scrambled(theirs, Is));

        Assert.NotEqual(
            Numbers(Read(Inputs(own, theirs).Without("wind", "solar")).Today),
            Numbers(Read(scrambled.Without("wind", "solar")).Today)
        );

        bool Is(Series series, LocalDate date) => series.Name() == name && date == Day.PlusDays(daysAhead);
    }

    [Fact]
    public void Revisions_after_the_gate_change_no_backtest()
    {
        var (own, theirs) = (AtTheGate(Home, HomeSeries), AtTheGate(Abroad, AbroadSeries));

        var (ownSince, theirsSince) = (Scrambled(own, (_, _) => true), Scrambled(theirs, (_, _) => true));

        AssertSame(Inputs(own, theirs), ForecastInputs.AtGateClosure(ownSince, Day, Resolution.Hour, [theirsSince]));
    }

    [Fact]
    public void What_first_came_after_the_gate_is_missing_in_a_backtest_as_it_was_live()
    {
        var own = AtTheGate(Home, HomeSeries, Series.Wind, Series.Solar, Inland, Vendor);
        var theirs = AtTheGate(Abroad, Basic, Series.Wind);

        var (ownSince, theirsSince) = (Scrambled(own, (_, _) => true), Scrambled(theirs, (_, _) => true));

        var backtest = ForecastInputs.AtGateClosure(ownSince, Day, Resolution.Hour, [theirsSince]);
        AssertSame(Inputs(own, theirs), backtest);
        Assert.False(backtest.HasLateInputs);
    }

    [Fact]
    public void Yesterdays_wind_is_missing_too_if_it_came_after_the_gate()
    {
        var values = Values(Home, [.. Basic, .. Weather])
            .Keep(Home, (series, date) => date < Day || (date == Day && series != Series.Price));
        var own = new MarketData(Home).With(
            values.Keep(Home, (series, date) => series != Series.Wind || date < Day.PlusDays(-1)),
            Gate - Duration.FromMinutes(1)
        );

        AssertSame(Inputs(own), ForecastInputs.AtGateClosure(own.With(values, Gate), Day, Resolution.Hour));
    }

    /// <summary>Otherwise the past errors, and the risk figures that rest on them, would be too small.</summary>
    [Theory]
    [InlineData]
    [InlineData("load", "wind", "solar")]
    public void A_past_day_is_learnt_from_as_it_was_read_at_its_own_gate(params string[] without)
    {
        var (own, theirs) = (Imported(Home, HomeSeries), Imported(Abroad, AbroadSeries));

        var atTheTime = Read(ForecastInputs.Newest(own, Day.PlusDays(-1), Resolution.Hour, [theirs]).Without(without));
        var afterwards = Read(Inputs(own, theirs).Without(without));

        Assert.Equal(Numbers(atTheTime.Today), Numbers(afterwards.Yesterday));
    }

    private static void AssertSame(ForecastInputs one, ForecastInputs other)
    {
        var (expected, actual) = (Forecast(one, new FitCache()), Forecast(other, new FitCache()));
        Assert.Equal(Prices(expected), Prices(actual));
        Assert.Equal(expected.Warnings, actual.Warnings);
        Assert.Equal(expected.Summary.Inputs, actual.Summary.Inputs);
        Assert.Equal(expected.Summary.FitId, actual.Summary.FitId);

        // An input may have no weight yet, and would then leak into a later forecast alone.
        Assert.Equal(Numbers(Read(one).Today), Numbers(Read(other).Today));
    }

    private static (ClockDay Yesterday, ClockDay Today) Read(ForecastInputs inputs)
    {
        var selection = InputSelection.For(inputs);
        var model = new DriverWalk(selection.History, new FitCache()).Learn(new Work());
        return (model.Past[^1], model.Read(selection.Today));
    }

    private static double[] Numbers(ClockDay day) =>
        [
            .. day.Load,
            .. day.Wind,
            .. day.Solar,
            .. day
                .Signals.OfType<SourceSignals>()
                .SelectMany(signals => signals.Prices.Concat(signals.Anomalies))
                .SelectMany(curve => curve),
        ];

    private static MarketData AtTheGate(Market market, Series[] series, params Series[] late) =>
        new MarketData(market).With(
            Values(market, series)
                .Keep(market, (one, date) => date < Day || (date == Day && one != Series.Price && !late.Contains(one))),
            Gate - Duration.FromMinutes(1)
        );

    /// <summary>After a write, at the very instant of the gate or later, of random values.</summary>
    private static MarketData Scrambled(MarketData data, Func<Series, LocalDate, bool> isScrambled)
    {
        var random = new Random(1);
        var values = Values(data.Market, [.. data.Log.Present]).Keep(data.Market, isScrambled);
        var isImported = data.Day(Day).Price.IsComplete;
        return data.With(values.Change(_ => 50 * random.NextDouble()), isImported ? ImportedAt : Gate);
    }
}
