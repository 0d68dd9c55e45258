using NodaTime;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Forecasting.Paper;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;
using static SpreadDesk.Domain.Tests.Forecasting.Paper.PaperFixture;

namespace SpreadDesk.Domain.Tests.Forecasting.Paper;

/// <summary>What an answer may depend on, and when there is none.</summary>
public sealed class PaperModelTests
{
    [Fact]
    public void The_answer_is_the_same_on_one_core_after_other_days_and_after_a_restart()
    {
        var store = new MemoryStore();
        var used = new FitCache(store);
        var settings = Quick with { Families = ["jsu", "normal"], WindowDays = 120 };
        Forecast(Data, settings, used, Day.PlusDays(-1));
        var warm = Figures(Forecast(Data, settings, used));
        var saved = store.Saves;

        Assert.Equal(warm, Figures(Forecast(Data, settings, new FitCache(store))));
        Assert.Equal(saved, store.Saves);
        Assert.Equal(
            warm,
            Figures(new PaperModel(settings).Forecast(Inputs(Data), new FitCache(), new Work { Cores = 1 }))
        );
    }

    [Fact]
    public void Prices_from_the_day_on_change_nothing()
    {
        var scrambled = Data.Revised(Series.Price, new DateInterval(Day, Day.PlusDays(DaysAfter)), _ => 999);
        Assert.Equal(Figures(Forecast(Data)), Figures(Forecast(scrambled, fits: new FitCache())));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(4, 7)]
    [InlineData(9, 400)]
    public void Data_older_than_the_window_changes_nothing(int daysLater, int refitEveryDays)
    {
        var (day, settings) = (Day.PlusDays(daysLater), Quick with { RefitEveryDays = refitEveryDays });
        var older = new DateInterval(Day.PlusDays(-DaysBefore), day.PlusDays(-settings.WindowDays - 1));
        var scrambled = MarketDay
            .Drivers.Prepend(Series.Price)
            .Aggregate(Data, (data, series) => data.Revised(series, older, _ => 999));
        var (plain, changed) = (Forecast(Data, settings, day: day), Forecast(scrambled, settings, new FitCache(), day));

        Assert.Equal(Figures(plain), Figures(changed));
        Assert.Equal(plain.Summary.FitId, changed.Summary.FitId);
    }

    [Fact]
    public void A_longer_window_gives_a_different_fit()
    {
        var (shorter, longer) = (Forecast(Data), Forecast(Data, Quick with { WindowDays = 364 }));
        Assert.Equal((199, 363), (shorter.Summary.DaysUsed, longer.Summary.DaysUsed));
        Assert.NotEqual(Figures(shorter), Figures(longer));
    }

    [Fact]
    public void A_prepared_day_and_a_revised_forecast_need_no_fit_but_a_corrected_history_does()
    {
        var store = new MemoryStore();
        var fits = new FitCache(store);
        var yesterday = Day.PlusDays(-1);
        new PaperModel(Quick).Prepare(Inputs(GeneratedData.Until(yesterday, DaysBefore - 1)), fits, new Work());
        var prepared = store.Saves;
        var first = Forecast(Data, fits: fits);
        var revised = Forecast(
            Data.Revised(Series.Solar, new DateInterval(Day, Day), point => point.Value / 2),
            fits: fits
        );

        Assert.Equal(prepared, store.Saves);
        Assert.Equal(first.Summary.FitId, revised.Summary.FitId);
        Assert.True(
            revised.Spread(new SlotPair(12, 20)).Distribution.Mean
                > first.Spread(new SlotPair(12, 20)).Distribution.Mean
        );

        var corrected = Forecast(
            Data.Revised(Series.Price, new DateInterval(yesterday, yesterday), point => point.Value * 1.1),
            fits: fits
        );
        Assert.True(store.Saves > prepared);
        Assert.NotEqual(first.Summary.FitId, corrected.Summary.FitId);
    }

    [Fact]
    public void A_weekly_fit_serves_a_week()
    {
        var settings = Quick with { RefitEveryDays = 7, RespecifyEveryDays = 49 };
        var ids = Enumerable
            .Range(0, 8)
            .Select(later => Forecast(Data, settings, day: Day.PlusDays(later)).Summary.FitId);
        Assert.Equal(2, ids.Distinct().Count());
    }

    [Fact]
    public void A_young_history_is_served_with_a_warning()
    {
        var forecast = Forecast(GeneratedData.Until(Day, 57), new PaperSettings { Families = ["normal"] });
        Assert.Contains(forecast.Warnings, warning => warning.Contains("only 56 days", StringComparison.Ordinal));
        AssertSound(forecast);
    }

    [Fact]
    public void Too_little_history_is_refused_with_the_days_needed() =>
        AssertRefused("insufficient-history", "needs 56 days", () => Forecast(GeneratedData.Until(Day, 56)));

    [Fact]
    public void Missing_prices_for_the_day_before_are_refused_by_date()
    {
        var data = GeneratedData
            .Until(Day, 100)
            .With(GeneratedData.Values(Day.PlusDays(2), daysBefore: 0), RealData.LoadedAt);

        AssertRefused("insufficient-history", "The prices of 2024-06-13", () => Forecast(data, day: Day.PlusDays(2)));
    }

    [Fact]
    public void A_missing_forecast_is_refused() =>
        AssertRefused("missing-forecast", "load, wind and solar", () =>
            Forecast(GeneratedData.Until(Day, 100), day: Day.PlusDays(1))
        );

    [Fact]
    public void Quarter_hours_are_refused() =>
        AssertRefused("invalid-field", "hourly", () =>
            new PaperModel(Quick).Forecast(
                ForecastInputs.Newest(Data, Day, Resolution.QuarterHour),
                new FitCache(),
                new Work()
            )
        );

    [Fact]
    public void Bad_settings_are_refused_by_name()
    {
        AssertRefused("invalid-field", "'st9'", () => new PaperModel(new PaperSettings { Families = ["st5", "st9"] }));
        AssertRefused("invalid-field", "model.families", () => new PaperModel(new PaperSettings { Families = [] }));
        AssertRefused("invalid-field", "model.windowDays", () => new PaperModel(new PaperSettings { WindowDays = 10 }));
        AssertRefused("invalid-field", "model.refitEveryDays", () =>
            new PaperModel(new PaperSettings { RefitEveryDays = 0 })
        );
        AssertRefused("invalid-field", "model.respecifyEveryDays", () =>
            new PaperModel(new PaperSettings { RespecifyEveryDays = int.MaxValue })
        );
    }

    private static void AssertRefused(string code, string words, Func<object> request)
    {
        var refusal = Assert.Throws<RefusalException>(request);
        Assert.Equal(code, refusal.Code);
        Assert.Contains(words, refusal.Message, StringComparison.Ordinal);
    }

    private sealed class MemoryStore : IFitStore
    {
        private readonly Dictionary<Fingerprint, byte[]> fits = [];

        public int Saves { get; private set; }

        public byte[]? Find(Fingerprint key) => fits.GetValueOrDefault(key);

        public void Save(Fingerprint key, string kind, byte[] fit) => (fits[key], Saves) = (fit, Saves + 1);
    }
}
