using NodaTime;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Tests.Markets;

public sealed class CalendarTests
{
    [Theory]
    [InlineData(
        "BG",
        2021,
        "01-01 03-03 04-30 05-01 05-02 05-03 05-04 05-06 05-24 09-06 09-22 12-24 12-25 12-26 12-27 12-28"
    )]
    [InlineData(
        "BG",
        2023,
        "01-01 01-02 03-03 04-14 04-15 04-16 04-17 05-01 05-06 05-08 05-24 09-06 09-22 12-24 12-25 12-26 12-27"
    )]
    [InlineData("CH", 2025, "01-01 01-02 04-18 04-21 05-29 06-09 08-01 12-25 12-26")]
    [InlineData(
        "SK",
        2023,
        "01-01 01-06 04-07 04-10 05-01 05-08 07-05 08-29 09-01 09-15 11-01 11-17 12-24 12-25 12-26"
    )]
    [InlineData("SK", 2026, "01-01 01-06 04-03 04-06 05-01 07-05 08-29 11-01 12-24 12-25 12-26")]
    public void A_country_has_its_holidays(string country, int year, string dates) =>
        Assert.Equal(
            dates,
            string.Join(
                ' ',
                new DateInterval(new(year, 1, 1), new(year, 12, 31))
                    .Where(HolidayCalendar.Of(country).Contains)
                    .Select(date => date.Iso()[5..])
            )
        );

    [Fact]
    public void Every_calendar_answers_for_every_year()
    {
        foreach (var calendar in HolidayCalendar.All)
        {
            var years = Enumerable.Range(Market.EarliestDate.Year - 2, 253);
            Assert.All(years, year => Assert.Null(Record.Exception(() => calendar.Contains(new(year, 1, 1)))));
        }

        Assert.True(HolidayCalendar.Of("TR").Contains(new(2080, 10, 29)));
    }

    [Fact]
    public void Every_clock_change_in_every_zone_leaves_days_that_join()
    {
        foreach (var zone in DateTimeZoneProviders.Tzdb.Ids)
        {
            var market = Market.Create("M", zone, "none");
            var changes = market.TimeZone.GetZoneIntervals(
                Instant.FromUtc(1950, 1, 1, 0, 0),
                Instant.FromUtc(2030, 1, 1, 0, 0)
            );
            foreach (var change in changes.Skip(1).DistinctBy(one => (one.WallOffset, one.IsoLocalStart.TimeOfDay)))
            {
                var (day, before) = (
                    market.Day(market.DateOf(change.Start)),
                    market.Day(market.DateOf(change.Start).PlusDays(-1))
                );

                Assert.Equal(before.End, day.Start);
                Assert.All(new[] { before, day }.Where(one => one.IsTradable), one =>
                    Assert.Equal(24, one.ToClock(new double[one.HourCount], Resolution.Hour).Length)
                );
            }
        }
    }

    [Fact]
    public void Neighbours_are_built_in_zones_and_mutual()
    {
        var zones = BiddingZones.All.ToDictionary(zone => zone.Id);

        Assert.Equal(["BE", "DE-LU", "DK1", "NO2"], zones["NL"].Neighbours);
        Assert.All(zones.Values.Where(zone => zone.Id != "DE-AT-LU"), zone =>
            Assert.All(zone.Neighbours, id => Assert.Contains(zone.Id, zones[id].Neighbours))
        );
    }
}
