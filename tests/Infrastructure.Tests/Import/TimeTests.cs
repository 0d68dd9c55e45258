using System.Globalization;
using CsCheck;
using NodaTime;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import;
using SpreadDesk.Support;
using static SpreadDesk.Infrastructure.Tests.Import.Importing;

namespace SpreadDesk.Infrastructure.Tests.Import;

public class TimeTests
{
    [Theory]
    [InlineData("time", "2025-01-15T12:00:00.000Z")]
    [InlineData("time", "2025-01-15 17:30:00+0530")]
    [InlineData("time", "2025-01-15 07:00-05:00")]
    [InlineData("time", "2025/01/15 13:00")]
    [InlineData("time", "15.01.25 13:00 Uhr")]
    [InlineData("time", "15/01/2025 13:00:00 (CET) - 15/01/2025 14:00:00 (CET)")]
    [InlineData("time", "15.01.2025 13:00-14:00")]
    [InlineData("time", "1/15/2025 1:00 PM")]
    [InlineData("time", "Jan 15, 2025 1:00 PM")]
    [InlineData("time", "Wed, 15 Jan 2025 12:00:00 GMT")]
    [InlineData("time", "15-Jan-25 13:00")]
    [InlineData("time", "45672.5416666667")]
    [InlineData("time", "202501151300")]
    [InlineData("time", "1736942400")]
    [InlineData("timestamp", "1736942400000")]
    [InlineData("HourUTC", "2025-01-15 12:00")]
    [InlineData("MTU (EET/EEST)", "15.01.2025 14:00 - 15.01.2025 15:00")]
    [InlineData("time (UTC+2)", "2025-01-15 14:00")]
    [InlineData("period end", "2025-01-15 14:00")]
    [InlineData("Datum;Anfang;Ende", "15.01.2025;13:00;14:00")]
    [InlineData("date;hours", "2025-01-15;13 - 14")]
    [InlineData("date;hour ending", "2025-01-15;14")]
    [InlineData("date;hour;minute", "2025-01-15;13;0")]
    [InlineData("year;month;day;time", "2025;1;15;13:00")]
    [InlineData("created;end;start", "2025-01-14 09:12;2025-01-15 14:00;2025-01-15 13:00")]
    public void Every_way_to_write_a_time_gives_the_same_hour(string heading, string time) =>
        Assert.Equal(
            new SeriesPoint(At("2025-01-15T12:00Z"), 60, 7),
            Assert.Single(Read($"{heading};price\n{time};7").Points())
        );

    [Theory]
    [InlineData("yyyy-MM-dd HH:mm")]
    [InlineData("dd.MM.yyyy HH:mm")]
    [InlineData("M/d/yyyy h:mm tt")]
    [InlineData("MMM d, yyyy;h:mm tt")]
    [InlineData("yyyy-MM-ddTHH:mmzzz")]
    public void Local_times_survive_clock_changes_in_either_order(string format) =>
        Gen.Select(
                Gen.Int[1996, 2037],
                Gen.Bool.Select(spring => spring ? 3 : 10),
                Gen.Int[0, 2].Select(doublings => 15 << doublings),
                Gen.Bool
            )
            .ForAll(
                (year, month, minutes, reversed) =>
                {
                    var market = MarketOf("FR");
                    var sunday = new LocalDate(year, month, 31).With(DateAdjusters.PreviousOrSame(IsoDayOfWeek.Sunday));
                    SeriesPoint[] points =
                    [
                        .. Enumerable
                            .Range(0, 48 * 60 / minutes)
                            .Select(slot => new SeriesPoint(
                                market.Day(sunday.PlusDays(-1)).Start + Duration.FromMinutes(slot * minutes),
                                minutes,
                                slot
                            )),
                    ];
                    var rows = (reversed ? points.Reverse() : points).Select(point =>
                        point
                            .Start.InZone(market.TimeZone)
                            .ToDateTimeOffset()
                            .ToString(format, CultureInfo.InvariantCulture) + $";{(int)point.Value}\n"
                    );

                    Assert.Equal(
                        points,
                        Read($"{(format.Contains(';') ? "date;" : "")}time;price\n{string.Concat(rows)}", "FR").Points()
                    );
                },
                count: 20
            );

    [Theory]
    [InlineData("2025-01-15", 1, 24, "")]
    [InlineData("2025-01-15", 0, 23, "")]
    [InlineData("2025-10-26", 1, 25, "")]
    [InlineData("2025-10-26", 1, 24, "3 twice")]
    [InlineData("2025-03-30", 1, 24, "no 3")]
    [InlineData("2025-03-30", 0, 22, "")]
    [InlineData("2025-10-26", 1, 100, "")]
    public void Numbered_periods_fill_their_day(string date, int first, int last, string quirk)
    {
        var numbers = Enumerable
            .Range(first, last - first + 1)
            .SelectMany(number =>
                number != 3 || quirk == "" ? [$"{number}"]
                : quirk == "no 3" ? Array.Empty<string>()
                : ["3A", "3B"]
            )
            .ToArray();
        var day = MarketOf("FR").Day(NodaTime.Text.LocalDatePattern.Iso.Parse(date).Value);

        var result = Read(
            $"date,{(last > 25 ? "period" : "hour")},price\n"
                + string.Concat(numbers.Select((number, index) => $"{date},{number},{index}\n")),
            "FR"
        );

        Assert.Equal(
            day.Slots(day.ResolutionOf("rows", numbers.Length))
                .Select((slot, index) => new SeriesPoint(slot.Start.ToInstant(), slot.Minutes, index)),
            result.Points()
        );
    }

    [Theory]
    [InlineData("00:00,1 01:00,2 02:00,3 02:15,4 02:30,5", "00:00/60=1 01:00/60=2 02:00/15=3 02:15/15=4 02:30/15=5")]
    [InlineData("00:30,1 00:45,2 01:00,3 02:00,4 02:15,5", "00:30/15=1 00:45/15=2 01:00/15=3 02:00/15=4 02:15/15=5")]
    [InlineData("00:30,1 00:45,2 02:00,3 03:00,4", "00:30/15=1 00:45/15=2 02:00/60=3 03:00/60=4")]
    [InlineData("00:00,1 01:00,2 05:00,3 06:00,4", "00:00/60=1 01:00/60=2 05:00/60=3 06:00/60=4")]
    [InlineData("00:00,1 00:15,- 00:30,- 00:45,- 01:00,2 01:15,- 01:30,- 01:45,-", "00:00/60=1 01:00/60=2")]
    [InlineData(
        "00:00,1 00:15,- 00:30,- 00:45,- 01:00,2 01:15,3 01:30,4 01:45,5",
        "00:00/15=1 01:00/15=2 01:15/15=3 01:30/15=4 01:45/15=5"
    )]
    [InlineData("22:00,1 23:00,2 24:00,3", "21:00/60=1 22:00/60=2 23:00/60=3")]
    [InlineData("00:00,1 00:00,1 01:00,2", "00:00/60=1 01:00/60=2")]
    public void A_rows_length_comes_from_its_neighbours(string rows, string expected) =>
        Assert.Equal(
            expected,
            Read("time (UTC),price\n" + string.Concat(rows.Split(' ').Select(row => $"2026-01-15 {row}\n"))).Timed()
        );

    [Fact]
    public void A_column_of_minutes_holds_whatever_the_neighbours() =>
        Assert.Equal(
            "00:00/15=1 01:00/30=2 02:00/60=3",
            Read("time,minutes,price\n2026-01-15T00:00Z,15,1\n2026-01-15T01:00Z,30,2\n2026-01-15T02:00Z,60,3").Timed()
        );

    [Theory]
    [InlineData("{0}", 1)]
    [InlineData("Hour {0}", 1)]
    [InlineData("{0:00}:00", 0)]
    public void A_row_for_each_day_gives_its_hours(string heading, int first)
    {
        var hours = Enumerable.Range(0, 24).ToArray();
        var header = string.Join(
            ';',
            hours.Select(hour => string.Format(CultureInfo.InvariantCulture, heading, hour + first))
        );
        var table =
            $"Prices\nDate;{header};Mean\n29.03.2025;{string.Join(';', hours)};11,"
            + $"5\n30.03.2025;24;25;;{string.Join(';', Enumerable.Range(26, 21))};35";

        var start = At("2025-03-28T23:00Z");
        Assert.Equal(
            Enumerable.Range(0, 47).Select(hour => new SeriesPoint(start + Duration.FromHours(hour), 60, hour)),
            Read(table).Points()
        );
        Refused(() => Read(table.Replace(";30;", ";x;", StringComparison.Ordinal)), "bad-cell", "Row 4");
    }

    [Fact]
    public void Day_and_month_are_not_guessed()
    {
        const string Table = "time,price\n01/02/2025 00:00,1\n01/02/2025 01:00,2";

        Refused(() => Read(Table), "ambiguous-date", "Row 2", "'dateOrder'");
        Assert.Equal(
            At("2025-01-01T23:00Z"),
            Read(Table, options: new() { DateOrder = DateOrder.MonthFirst }).Series[0].Start
        );
        Assert.Equal(At("2025-01-31T23:00Z"), Read(Table + "\n13/02/2025 00:00,3").Series[0].Start);
    }

    [Theory]
    [InlineData("date,hour,price\n2025-01-15,1,5\n2025-01-15,2,6", "ambiguous-time", "'stamps'")]
    [InlineData("date,price\n2025-01-15,5\n2025-01-16,6", "unsupported-step", "one value a day")]
    [InlineData("date,price\n2025-01-15,5\n2025-01-15,6", "conflicting-values", "Rows 2 and 3")]
    [InlineData("time,price\n2025-01-15 00:00,5\n2025-01-15 00:05,6", "bad-cell", "quarter-hour")]
    [InlineData(
        "time,price\n2025-01-15 00:00,5\n2025-01-15 04:00,6\n2025-01-15 08:00,6",
        "unsupported-step",
        "240 minutes"
    )]
    [InlineData("End date;Germany/Luxembourg [€/MWh]\nMar 30, 2024 2:00 AM;5", "ambiguous-time", "start times")]
    [InlineData(
        "Date (GMT+1),Day Ahead Auction (DE-LU)\n,\"Price (EUR/MWh, EUR/tCO2)\"\n2025-07-15 00:00,5",
        "ambiguous-time",
        "'timeZone'"
    )]
    [InlineData("time,price\n2025-01-15 00:00-01:00,5\n2025-01-15 01:00-02:00,6", "bad-cell", "range")]
    [InlineData("time,price\n2025-07-15 00:00 CET,5", "bad-cell", "'timeZone'")]
    public void Times_that_could_be_misread_are_refused(string table, string code, string mention) =>
        Refused(() => Read(table), code, mention);

    [Fact]
    public void The_time_zone_option_moves_only_times_without_an_offset()
    {
        var helsinki = new ImportOptions { TimeZone = DateTimeZoneProviders.Tzdb["Europe/Helsinki"] };

        Assert.Equal(
            "10:00/60=1 11:00/60=2",
            Read("time,price\n2025-01-15 12:00,1\n2025-01-15 11:00Z,2", "FI", helsinki).Timed()
        );
        Read("time,price\n2025-01-15 12:00,1\n2025-01-15 13:00,2", "FI").Warns("country's own time");
    }

    [Theory]
    [InlineData("2025-03-30", "00:00/60=1 01:00/60=3", "skip in spring")]
    [InlineData("2025-10-26", "23:00/60=1 00:00/60=2 02:00/60=3", "only once")]
    public void A_day_that_ignores_the_clock_change_earns_a_warning(string date, string expected, string warning)
    {
        var result = Read($"time,price\n{date} 01:00,1\n{date} 02:00,2\n{date} 03:00,3");

        Assert.Equal(expected, result.Timed());
        result.Warns(warning);
    }

    [Fact]
    public void A_daily_fuel_price_holds_for_its_whole_delivery_day()
    {
        var result = Read("date,TTF gas [EUR/MWh],coal [USD/t]\n2025-03-29,40,100\n2025-03-30,41,");

        Assert.Equal(
            [.. Enumerable.Repeat(40.0, 24), .. Enumerable.Repeat(41.0, 23)],
            result.Points(Series.Gas).Select(point => point.Value)
        );
        Assert.Equal(At("2025-03-28T23:00Z"), result.Points(Series.Coal)[0].Start);
        Assert.Equal(24, result.Points(Series.Coal).Count);
    }
}
