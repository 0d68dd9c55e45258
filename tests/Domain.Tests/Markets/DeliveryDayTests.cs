using NodaTime;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;

namespace SpreadDesk.Domain.Tests.Markets;

public sealed class DeliveryDayTests
{
    [Theory]
    [InlineData(3, 31, 23)]
    [InlineData(6, 12, 24)]
    [InlineData(10, 27, 25)]
    public void A_day_has_its_true_slots(int month, int dayOfMonth, int hours)
    {
        var day = RealData.Germany.Day(new LocalDate(2024, month, dayOfMonth));

        Assert.Equal(hours, day.Slots(Resolution.Hour).Count);
        Assert.Equal(hours * 4, day.Slots(Resolution.QuarterHour).Count);
        Assert.Equal(95, day.Slots(Resolution.QuarterHour)[^1].ClockIndex);
    }

    [Fact]
    public void The_clock_fills_the_skipped_hour_and_averages_the_repeated_one()
    {
        double[] counting = [.. Enumerable.Range(0, 25).Select(slot => (double)slot)];

        var spring = RealData.Germany.Day(new LocalDate(2024, 3, 31)).ToClock(counting.AsSpan(0, 23), Resolution.Hour);
        var autumn = RealData.Germany.Day(new LocalDate(2024, 10, 27)).ToClock(counting, Resolution.Hour);

        Assert.Equal([0, 1, 1.5, 2], spring[..4]);
        Assert.Equal([0, 1, 2.5, 4], autumn[..4]);
    }

    [Fact]
    public void The_gate_closes_at_local_noon_on_the_day_before() =>
        Assert.Equal(Instant.FromUtc(2024, 3, 31, 10, 0), RealData.Germany.Day(new LocalDate(2024, 4, 1)).GateClosure);

    [Fact]
    public void Holidays_follow_the_market()
    {
        var zones = BiddingZones.All.ToDictionary(market => market.Id);

        Assert.True(zones["DE-LU"].Day(new LocalDate(2024, 10, 3)).IsHoliday);
        Assert.False(zones["FR"].Day(new LocalDate(2024, 10, 3)).IsHoliday);
        Assert.True(zones["FR"].Day(new LocalDate(2025, 7, 14)).IsHoliday);
    }

    [Fact]
    public void Every_zone_has_a_calendar_for_every_allowed_year()
    {
        foreach (var market in BiddingZones.All.Where(market => market.Holidays.Code != HolidayCalendar.NoneCode))
        {
            Assert.InRange(market.Day(Market.EarliestDate).HourCount, 23, 25);
            Assert.True(market.Day(new LocalDate(Market.LatestDate.Year, 12, 25)).IsOffDay, market.Id);
        }
    }
}
