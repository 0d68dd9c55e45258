using NodaTime;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Paper;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;
using static SpreadDesk.Domain.Tests.Forecasting.Paper.PaperFixture;

namespace SpreadDesk.Domain.Tests.Forecasting.Paper;

/// <summary>Data on which a fit could give nonsense without a word.</summary>
public sealed class AwkwardDataTests
{
    private static readonly DateInterval Always = new(Day.PlusDays(-DaysBefore), Day);
    private static readonly PaperSettings Skewed = Quick with { Families = ["st5"] };

    [Fact]
    public void Constant_prices_fall_back_to_a_spread_of_zero_and_say_so()
    {
        var forecast = AssertWarned(
            Data.Revised(Series.Price, Always, _ => 50),
            "276 of the 276 spreads, a plain normal"
        );
        var spread = forecast.Spread(new SlotPair(3, 19));
        Assert.Equal(276, forecast.Summary.Fallbacks);
        Assert.Contains("did not vary", spread.Fallback, StringComparison.Ordinal);
        Assert.Equal(0, spread.Distribution.Quantile(0.95), 0.01);
    }

    [Fact]
    public void Solar_that_is_always_zero_is_left_out()
    {
        var forecast = AssertWarned(Data.Revised(Series.Solar, Always, _ => 0), "solar series is 0 throughout");
        var report = forecast.Explain(new SlotPair(3, 12));
        Assert.NotNull(report);
        Assert.DoesNotContain(report.Parameters.SelectMany(parameter => parameter.Coefficients), coefficient =>
            coefficient.Driver == "solarSpread"
        );
    }

    [Fact]
    public void Two_identical_drivers_are_named()
    {
        var wind = GeneratedData.Values(Day, DaysBefore).Single(values => values.Series == Series.Wind);
        AssertWarned(
            Data.With([wind with { Series = Series.Solar }], RealData.LoadedAt),
            "wind and solar series are identical"
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(80)]
    public void One_spike_of_4000_is_named_and_does_not_take_over(int daysAgo)
    {
        var date = Day.PlusDays(-daysAgo);
        var spike = SeriesPoint.QuarterOf(Data.Market.Day(date).Start) + (18 * 4);
        var spiked = Data.Revised(Series.Price, new DateInterval(date, date), point =>
            point.Quarter == spike ? 4000 : point.Value
        );
        var forecast = AssertWarned(spiked, $"4000 on {date.Iso()}");
        var usual = Forecast(Data, Skewed);
        Assert.Equal(usual.ExpectedPayoff(12, 18, Cash), forecast.ExpectedPayoff(12, 18, Cash), 50.0);
        Assert.Equal(usual.Price(18).Mean, forecast.Price(18).Mean, daysAgo == 1 ? 150.0 : 20.0);
    }

    [Fact]
    public void A_driver_seen_on_one_day_cannot_set_the_width()
    {
        var glitched = new[] { Day.PlusDays(-80), Day }.Aggregate(Data, (data, date) =>
            data.Revised(Series.Solar, new DateInterval(date, date), point =>
                point.Quarter == SeriesPoint.QuarterOf(data.Market.Day(date).Start) ? 300 : point.Value
            )
        );
        var (usual, forecast) = (Forecast(Data), Forecast(glitched));
        Assert.All(Enumerable.Range(1, 2).Select(later => new SlotPair(0, later)), pair =>
            Assert.InRange(
                forecast.Explain(pair)?.Parameters[1].Value / usual.Explain(pair)?.Parameters[1].Value ?? 0,
                0.8,
                1.25
            )
        );
    }

    [Fact]
    public void Wind_of_three_times_the_record_is_flagged() =>
        AssertWarned(
            Data.Revised(Series.Wind, new DateInterval(Day, Day), point => 120_000 + point.Value),
            "The day's wind reaches"
        );

    [Fact]
    public void A_change_of_regime_that_the_fit_lags_behind_is_flagged()
    {
        const string Words = "the risk is understated";
        var settings = Quick with { WindowDays = DaysBefore };
        var wilder = Data.Revised(Series.Price, new DateInterval(Day.PlusDays(-56), Day), point =>
            point.Value + (40 * Math.Sin(point.Quarter))
        );
        Assert.Contains(Forecast(wilder, settings).Warnings, warning =>
            warning.Contains(Words, StringComparison.Ordinal)
        );
        Assert.Empty(Forecast(Data, settings).Warnings);
    }

    [Fact]
    public void Prices_that_often_repeat_leave_every_family_sound()
    {
        var stepped = Data.Revised(Series.Price, Always, point => Math.Round(point.Value / 40) * 40);
        AssertSound(Forecast(stepped, new PaperSettings { WindowDays = 90, RespecifyEveryDays = 7 }));
    }

    [Fact]
    public void A_market_with_prices_alone_is_served()
    {
        var forecast = Forecast(
            new MarketData(RealData.Germany).With(GeneratedData.Values(Day, DaysBefore).Take(1), RealData.LoadedAt)
        );
        Assert.Empty(forecast.Summary.Drivers);
        AssertSound(forecast);
    }

    private static IDayForecast AssertWarned(MarketData data, string words)
    {
        var forecast = Forecast(data, Skewed);
        AssertSound(forecast);
        Assert.Contains(forecast.Warnings, warning => warning.Contains(words, StringComparison.Ordinal));
        return forecast;
    }
}
