using NodaTime;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;
using static SpreadDesk.Domain.Tests.Forecasting.Ensemble.EnsembleCases;

namespace SpreadDesk.Domain.Tests.Forecasting.Ensemble;

public sealed class SlotTests
{
    private static readonly LocalDate Autumn = new(2025, 10, 26);
    private static readonly LocalDate Spring = new(2026, 3, 29);
    private static readonly MarketData Winter = GeneratedData.Until(Spring, 280);

    [Theory]
    [InlineData(true, 60, 23)]
    [InlineData(true, 15, 92)]
    [InlineData(false, 60, 25)]
    [InlineData(false, 15, 100)]
    public void A_clock_change_day_has_its_real_slots(bool spring, int minutes, int slots)
    {
        var (date, resolution) = (spring ? Spring : Autumn, (Resolution)minutes);

        var forecast = Forecast(Winter, date, resolution);

        Assert.Equal(slots, forecast.Slots.Count);
        AssertFiniteAndOrdered(forecast);
        var prices = Winter.Day(date).Price.At(resolution).ToArray();
        Assert.InRange(prices.Select((price, slot) => Math.Abs(price - forecast.Price(slot).Mean)).Average(), 0, 15);
    }

    [Theory]
    [InlineData(60)]
    [InlineData(15)]
    public void The_two_passes_of_the_repeated_hour_differ_as_neighbouring_hours_do(int minutes)
    {
        var (forecast, perHour) = (Forecast(Winter, Autumn, (Resolution)minutes), 60 / minutes);

        var repeated = forecast.Spread(new SlotPair(2 * perHour, 3 * perHour)).Distribution;

        Assert.Equal(0, repeated.Mean, 0.005);
        Assert.InRange(
            Width(repeated) / Width(forecast.Spread(new SlotPair(perHour, 2 * perHour)).Distribution),
            0.25,
            2
        );
    }

    [Fact]
    public void Quarter_hours_follow_the_ramps_and_average_to_their_hour()
    {
        var date = Spring.PlusDays(-3);
        var (hours, quarters) = (Forecast(Winter, date), Forecast(Winter, date, Resolution.QuarterHour));
        var means = Enumerable.Range(0, 96).Select(slot => quarters.Price(slot).Mean).ToArray();
        var steepest = Enumerable.Range(1, 22).MaxBy(hour => hours.Price(hour + 1).Mean - hours.Price(hour - 1).Mean);

        Assert.All(means.Chunk(4).Index(), hour =>
            Assert.Equal(hours.Price(hour.Index).Mean, hour.Item.Average(), 0.005)
        );
        Assert.True(means[(4 * steepest) + 3] > means[4 * steepest] + 5);
    }

    [Fact]
    public void Quarter_hours_restored_from_the_store_have_the_same_bits()
    {
        var (store, date) = (new MemoryFitStore(), Autumn.PlusDays(4));
        var first = Forecast(Winter, date, Resolution.QuarterHour, new FitCache(store), new Work { Cores = 2 });

        Assert.Equal(Numbers(first), Numbers(Forecast(Winter, date, Resolution.QuarterHour, new FitCache(store))));
    }

    [Fact]
    public void A_few_weeks_of_quarter_hours_bring_a_warning() =>
        Assert.Contains(
            "Only 25 of the 60 days",
            string.Join(' ', Forecast(Winter, Autumn, Resolution.QuarterHour).Warnings),
            StringComparison.Ordinal
        );

    [Fact]
    public void Hourly_prices_cannot_forecast_quarter_hours_even_when_repeated_four_times()
    {
        var dates = new DateInterval(Autumn.PlusDays(-30), Autumn);
        var repeated = Winter.Revised(Series.Price, dates, point => 50 + (point.Quarter / 4 * 7 % 53) + 0.01);

        Assert.All([(Usual, Day), (repeated, Autumn)], ((MarketData Data, LocalDate Date) market) =>
        {
            var refusal = Assert.Throws<RefusalException>(() =>
                Forecast(market.Data, market.Date, Resolution.QuarterHour)
            );
            Assert.Equal("insufficient-history", refusal.Code);
            Assert.Contains("0 of the 60 days", refusal.Message, StringComparison.Ordinal);
        });
    }
}
