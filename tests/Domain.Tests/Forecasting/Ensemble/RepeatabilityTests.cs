using System.Globalization;
using NodaTime;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Ensemble;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;
using static SpreadDesk.Domain.Tests.Forecasting.Ensemble.EnsembleCases;

namespace SpreadDesk.Domain.Tests.Forecasting.Ensemble;

public sealed class RepeatabilityTests
{
    [Fact]
    public void Two_cores_and_a_German_locale_give_the_same_bits()
    {
        var expected = Forecast(Usual);

        CultureInfo.CurrentCulture = new CultureInfo("de-DE");
        var actual = Forecast(Usual, fits: new FitCache(), work: new Work { Cores = 2 });

        Assert.Equal(Numbers(expected), Numbers(actual));
        Assert.Equal(expected.Warnings, actual.Warnings);
        Assert.Equal(expected.Summary.FitId, actual.Summary.FitId);
    }

    [Fact]
    public void Going_day_by_day_or_restarting_from_the_store_gives_the_same_bits_as_a_cold_start()
    {
        var store = new MemoryFitStore();
        var fits = new FitCache(store);
        var daily = Enumerable
            .Range(-10, 11)
            .Select(offset => Forecast(Usual, Day.PlusDays(offset), fits: fits))
            .ToArray();
        var saves = store.Saves;

        var restarted = Forecast(Usual, fits: new FitCache(store));

        Assert.Equal(Numbers(Forecast(Usual)), Numbers(daily[^1]));
        Assert.Equal(Numbers(daily[^1]), Numbers(restarted));
        Assert.True(saves > 0);
        Assert.Equal(saves, store.Saves);
    }

    [Fact]
    public void A_backtest_sees_what_a_live_request_saw()
    {
        var date = Day.PlusDays(-3);
        var gate = RealData.Germany.Day(date).GateClosure;
        var atTheTime = new MarketData(RealData.Germany).With(
            GeneratedData.Values(Day, 135),
            gate - Duration.FromHours(1)
        );
        var revisedSince = atTheTime
            .Revised(Series.Wind, new DateInterval(date, date), point => point.Value + 3_000)
            .Revised(Series.Price, new DateInterval(date.PlusDays(-1), date.PlusDays(-1)), point => point.Value + 20);

        var atGate = new EnsembleModel().Forecast(
            ForecastInputs.AtGateClosure(revisedSince, date, Resolution.Hour),
            new FitCache(),
            new Work()
        );

        Assert.Equal(Numbers(Forecast(atTheTime, date)), Numbers(atGate));
        Assert.NotEqual(Numbers(Forecast(revisedSince, date)), Numbers(atGate));
    }

    [Fact]
    public void Scrambling_the_future_changes_no_forecast()
    {
        var date = Day.PlusDays(-5);
        var scrambled = Usual
            .Revised(Series.Price, new DateInterval(date, Day), _ => 999)
            .Revised(Series.Wind, new DateInterval(date.PlusDays(1), Day), point => point.Quarter % 1000);

        Assert.Equal(Numbers(Forecast(Usual, date)), Numbers(Forecast(scrambled, date, fits: new FitCache())));
    }

    [Fact]
    public void A_revised_forecast_changes_the_answer_without_a_refit()
    {
        var before = Forecast(Usual);
        var steps = 0;

        var windier = Usual.Revised(Series.Wind, new DateInterval(Day, Day), point => point.Value + 8_000);
        var after = Forecast(windier, work: new Work { Progress = _ => steps++ });

        Assert.Equal(0, steps);
        Assert.Equal(before.Summary.FitId, after.Summary.FitId);
        Assert.True(after.Price(19).Mean < before.Price(19).Mean - 5);
    }

    [Fact]
    public void A_corrected_price_is_learnt_from()
    {
        var before = Forecast(Usual);

        var after = Forecast(
            Usual.Revised(Series.Price, new DateInterval(Day.PlusDays(-60), Day.PlusDays(-60)), point =>
                point.Value + 1
            )
        );

        Assert.NotEqual(before.Summary.FitId, after.Summary.FitId);
        Assert.NotEqual(Numbers(before), Numbers(after));
    }

    [Fact]
    public void Preparing_before_the_forecasts_arrive_leaves_nothing_to_fit()
    {
        var (fits, steps) = (new FitCache(), 0);
        var work = new Work { Progress = _ => steps++ };
        var early = Altered((_, date, value) => date < Day ? value : null, daysBefore: 135);
        new EnsembleModel().Prepare(ForecastInputs.Newest(early, Day, Resolution.Hour), fits, work);
        var prepared = steps;

        Forecast(Usual, fits: fits, work: work);

        Assert.True(prepared > 0);
        Assert.Equal(prepared, steps);
    }

    [Fact]
    public void A_cancelled_fit_stops_and_spoils_nothing()
    {
        var fits = new FitCache();
        using var cancellation = new CancellationTokenSource();
        var work = new Work { Cancellation = cancellation.Token, Progress = _ => cancellation.Cancel() };

        Assert.Throws<OperationCanceledException>(() => Forecast(Usual, fits: fits, work: work));
        Assert.Equal(Numbers(Forecast(Usual)), Numbers(Forecast(Usual, fits: fits)));
    }
}
