using NodaTime;
using SpreadDesk.Domain.Checks;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;

namespace SpreadDesk.Domain.Tests.Checks;

public sealed class InputCheckTests
{
    private static readonly LocalDate Day = new(2024, 6, 12);
    private static readonly MarketData Usual = GeneratedData.Until(Day, 200);
    private static readonly Series Nuclear = Series.Parse("", "custom.nuclear");
    private static readonly Lazy<MarketData> WithWeather = new(() =>
        ZoneData.Hourly("DE-LU").With(RealData.Read("de-weather-2022-2025.csv"), RealData.LoadedAt)
    );

    [Theory]
    [InlineData("solar in GW", "wrong-unit", "about 1,000 times smaller than usual", "is it in GW?")]
    [InlineData("solar in kW", "wrong-unit", "about 1,000 times larger", "is it in kW?")]
    [InlineData("solar all zero", "all-zero", "zero all day", "missing")]
    [InlineData("solar negative", "negative", "negative values", "sign")]
    [InlineData("solar 2 h early", "shifted", "2 hours early", "UTC")]
    [InlineData("solar 1 h late", "shifted", "1 hour late", "clock")]
    [InlineData("solar zero from noon", "dropout", "12:00", "missing")]
    [InlineData("solar and wind swapped", "swapped", "swapped with 'wind'", "other way round")]
    [InlineData("wind of yesterday", "repeated", "2024-06-11", "old file")]
    [InlineData("load in MWh per quarter-hour", "wrong-level", "times smaller", "MWh per quarter-hour")]
    [InlineData("load 2 h early", "shifted", "2 hours early", "usual day")]
    [InlineData("price in ct/kWh", "wrong-unit", "times smaller", "cents per kWh")]
    [InlineData("price flat", "flat", "in every slot", "daily mean")]
    [InlineData("price of yesterday", "repeated", "2024-06-11", "wrong date")]
    public void A_fault_is_stopped_and_named(string name, string code, string looks, string advice)
    {
        var fault = InputFaults.All.Single(one => one.Name == name);

        var check = InputChecks.OfDay(fault.On(Usual, Day), Day).Single(one => one.Series == fault.Series);

        Assert.Equal((code, Severity.Stop), (check.Code, check.Severity));
        Assert.All([looks, advice], phrase => Assert.Contains(phrase, check.Detail, StringComparison.Ordinal));
    }

    [Fact]
    public void True_days_pass_in_every_zone()
    {
        foreach (var zone in (string[])["DE-LU", "FR", "NL", "PL", "HU", "AT", "FI"])
        {
            var data = ZoneData.Hourly(zone);
            MarketDay[] days = [.. new DateInterval(new(2022, 1, 1), new(2024, 12, 31)).Select(date => data.Day(date))];

            var stopped = Screening.Checks(days, 0).Count(day => day.Any(IsStop));

            Assert.True(stopped <= 0.005 * days.Length, $"{stopped} days of {zone} are stopped.");
        }
    }

    [Fact]
    public void Estonia_s_price_record_passes_and_its_published_day_of_zeros_does_not()
    {
        var data = ZoneData.Hourly("EE");

        Assert.Empty(Stops(data, new(2024, 1, 5)));
        Assert.Equal(
            [Series.Load, Series.Wind, Series.Solar],
            Stops(data, new(2024, 12, 21)).Select(check => check.Series)
        );
    }

    [Fact]
    public void No_check_before_the_auction_sees_its_prices_or_a_later_day()
    {
        var date = Day.PlusDays(-5);
        var spoilt = Usual.Revised(Series.Wind, new(date, date), point => point.Value / 1000);
        var scrambled = spoilt
            .Revised(Series.Price, new(date, Day), _ => 99_999)
            .Revised(Series.Wind, new(date.PlusDays(1), Day), point => point.Value / 1000);

        Assert.Equal(Series.Wind, Assert.Single(InputChecks.BeforeAuction(spoilt, date), IsStop).Series);
        Assert.Equal(InputChecks.BeforeAuction(spoilt, date), InputChecks.BeforeAuction(scrambled, date));
        Assert.Contains(InputChecks.BeforeAuction(scrambled, date.PlusDays(1)), check => check.Series == Series.Price);
    }

    [Theory]
    [InlineData("solar in GW", 60)]
    [InlineData("solar all zero", 10)]
    [InlineData("solar 2 h early", 10)]
    [InlineData("wind of yesterday", 10)]
    [InlineData("price in ct/kWh", 10)]
    public void A_lasting_fault_is_stopped_each_day_and_the_day_after_it_is_not(string name, int days)
    {
        var fault = InputFaults.All.Single(one => one.Name == name);
        var dates = new DateInterval(Day.PlusDays(-days), Day.PlusDays(-1));

        var data = dates.Aggregate(Usual, fault.On);

        Assert.All(dates, date => Assert.Contains(Stops(data, date), check => check.Date == date));
        Assert.DoesNotContain(Stops(data, Day), check => check.Date == Day);
    }

    [Theory]
    [InlineData("price in ct/kWh, rounded")]
    [InlineData("load 2 h early")]
    [InlineData("windSpeed in km/h")]
    [InlineData("temperature in °F")]
    public void A_fault_within_the_possible_range_is_mostly_still_stopped_after_a_week_of_real_days(string name)
    {
        var fault = InputFaults.All.Single(one => one.Name == name);
        var stopped = 0;
        foreach (var day in Enumerable.Range(1, 12).Select(month => new LocalDate(2023, month, 15)))
        {
            var data = new DateInterval(day.PlusDays(-7), day).Aggregate(WithWeather.Value, fault.On);

            stopped += Stops(data, day).Any(check => check.Date == day && check.Series == fault.Series) ? 1 : 0;
            Assert.DoesNotContain(Stops(data, day.PlusDays(1)), check => check.Date > day);
        }

        Assert.InRange(stopped, 6, 12);
    }

    [Fact]
    public void A_model_does_not_learn_from_a_spoilt_day_and_learns_from_it_again_once_it_is_mended()
    {
        var (date, yesterday) = (Day.PlusDays(-30), Day.PlusDays(-1));
        var spoilt = Usual
            .Revised(Series.Solar, new(date, date), point => point.Value * 1000)
            .Revised(Series.Price, new(date, date), _ => 0)
            .Revised(Series.Price, new(yesterday, yesterday), _ => 0);
        var mended = spoilt.Revised(Series.Solar, new(date, date), point => point.Value / 1000);

        Assert.Equal(Usual.Day(date).Present.Except([Series.Price, Series.Solar]), Past(spoilt)[^30].Present);
        Assert.True(Past(spoilt)[^1].Price.IsComplete);
        Assert.True(Past(mended)[^30][Series.Solar].IsComplete);
    }

    [Fact]
    public void A_kept_result_is_dropped_when_the_days_that_it_was_compared_with_change()
    {
        var gigawatts = Usual.Revised(Series.Load, new(Day.PlusDays(-200), Day.PlusDays(-3)), point =>
            point.Value / 1000
        );
        Assert.Contains(Stops(gigawatts, Day), check => check.Series == Series.Load);

        var mended = gigawatts.Revised(Series.Load, new(Day.PlusDays(-200), Day.PlusDays(-3)), point =>
            point.Value * 1000
        );

        Assert.Same(gigawatts.Day(Day), mended.Day(Day));
        Assert.Empty(Stops(mended, Day));
    }

    [Fact]
    public void Markets_of_other_kinds_are_not_stopped()
    {
        var (all, late) = (new DateInterval(Day.PlusDays(-200), Day), new DateInterval(Day.PlusDays(-20), Day));
        MarketData[] markets =
        [
            Usual.Revised(Series.Solar, all, _ => 0),
            Usual.Revised(Series.Price, all, point => 30 + (point.Quarter / 96 % 3)),
            Usual.Revised(Series.Load, all, point => point.Value * 1000),
            Usual.Revised(Series.Wind, all, point => Math.Round(point.Value / 3000)),
            Usual.Revised(Series.Wind, all, point => late.Contains(Usual.Market.DateOf(point.Start)) ? point.Value : 0),
            Usual.Revised(Series.Wind, late, point => point.Value * 1.8),
            GeneratedData.Until(Day, 20),
        ];

        Assert.All(markets, data => Assert.Empty(late.SelectMany(date => Stops(data, date))));
    }

    [Fact]
    public void A_custom_series_is_judged_by_its_own_past()
    {
        var prices = GeneratedData.Values(Day, 200)[0];
        var moving = Usual.With([prices with { Series = Nuclear }], RealData.LoadedAt);
        var steps = moving.Revised(Nuclear, new(Day.PlusDays(-200), Day), point => 40 + (point.Quarter / 960 % 5));

        Assert.Equal("all-zero", Assert.Single(Stops(moving.Revised(Nuclear, new(Day, Day), _ => 0), Day)).Code);
        Assert.Equal("wrong-unit", Assert.Single(Stops(steps.Revised(Nuclear, new(Day, Day), _ => 41e3), Day)).Code);
        Assert.Empty(Stops(steps.Revised(Nuclear, new(Day, Day), _ => 30), Day));
        var signed = steps.Revised(Nuclear, new(Day.PlusDays(-200), Day), point => point.Value - 42.001);
        Assert.Empty(Stops(signed.Revised(Nuclear, new(Day, Day), _ => 0.001), Day));
    }

    [Fact]
    public void Any_values_can_be_checked()
    {
        double[] odd = [0, 0, 1, -1, 1e9, -1e9, 1e-300, double.Epsilon, 50];
        var series = SeriesKind.All.Select(kind => kind == SeriesKind.Custom ? Nuclear : Series.Of(kind)).ToArray();
        foreach (var random in Enumerable.Range(0, 40).Select(seed => new Random(seed)))
        {
            var palette = random.GetItems(odd, 3);
            var days = Enumerable
                .Range(0, 40)
                .Select(day => Usual.Market.Day(new LocalDate(2024, 3, 1).PlusDays(day)))
                .Select(day => new MarketDay(day, series.Select(one => (one, Curve(day, random, palette)))))
                .ToArray();

            var checks = Screening.Checks(days, 0).SelectMany(day => day);

            Assert.All(checks, check => Assert.DoesNotMatch("NaN|Infinity|∞", check.Detail));
        }

        static DayCurve Curve(DeliveryDay day, Random random, double[] palette)
        {
            var scale = palette[random.Next(8) == 0 ? 1 : 0];
            double[] choices = random.Next(4) switch
            {
                0 => [scale],
                1 => [.. palette, double.NaN],
                _ => [.. Enumerable.Range(0, 9).Select(step => scale * step / 8)],
            };
            return new DayCurve(random.GetItems(choices, day.HourCount), Resolution.Hour);
        }
    }

    private static bool IsStop(InputCheck check) => check.Severity == Severity.Stop;

    private static InputCheck[] Stops(MarketData data, LocalDate date) =>
        [.. InputChecks.OfDay(data, date).Where(IsStop)];

    private static MarketDay[] Past(MarketData data) => ForecastInputs.Newest(data, Day, Resolution.Hour).Past(200);
}
