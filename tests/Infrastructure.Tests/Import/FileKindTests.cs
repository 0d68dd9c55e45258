using SpreadDesk.Domain.Markets;
using static SpreadDesk.Infrastructure.Tests.Import.Importing;
using static SpreadDesk.Infrastructure.Tests.Import.TableFormTests;

namespace SpreadDesk.Infrastructure.Tests.Import;

/// <summary>Small files of the kinds that are easily misread. A and B stand for two hours in a row.</summary>
public class FileKindTests
{
    private const string LibraryKeys = "DateTime\tResolutionCode\tAreaCode\tAreaTypeCode\tAreaName\tMapCode";

    [Theory]
    [InlineData("""{"today":[{"time":"A","price":1}],"tomorrow":[{"time":"B","price":2}]}""", "price 1 2")]
    [InlineData("""{"today":[{"time":"A","price":1}],"tomorrow":[]}""", "price 1")]
    [InlineData("""{"2025-01-15":[{"time":"A","price":1}],"2025-01-16":[{"time":"B","price":2}]}""", "price 1 2")]
    [InlineData("""[{"page":1,"rows":[{"time":"A","price":1}]},{"rows":[{"time":"B","price":2}]}]""", "price 1 2")]
    [InlineData("""{"prices":[{"time":"A","value":1}],"load":[{"time":"A","value":2}]}""", "price 1; load 2")]
    [InlineData("""{"price":[["A",1],["B",2]],"solar":[["A",3]]}""", "price 1 2; solar 3")]
    [InlineData("""{"actual":[{"time":"A","load":1}],"forecast":[{"time":"A","load":2}]}""", "load 2")]
    [InlineData("""{"intraday":[{"time":"A","price":1}],"dayAhead":[{"time":"A","price":2}]}""", "price 2")]
    [InlineData("""{"fr":{"time":["A"],"price":[1]},"nl":{"time":["A"],"price":[2]}}""", "price 2")]
    [InlineData("""{"FR":{"prices":[{"t":"A","value":1}]},"NL":{"prices":[{"t":"A","value":2}]}}""", "price 2")]
    [InlineData("""[{"zone":"FR","p":[{"t":"A","price":1}]},{"zone":"NL","p":[{"t":"A","price":2}]}]""", "price 2")]
    [InlineData("""[{"name":"Solar","data":[["A",1]]},{"name":"Load","data":[["A",2]]}]""", "load 2; solar 1")]
    [InlineData("""{"unit":"ct/kWh","data":[["A",1.5],["B",2]]}""", "price 15 20")]
    [InlineData("""{"price_in_cents":true,"unit":"kWh","currency":"EUR","today":[["A",9.5]]}""", "price 95")]
    [InlineData("""[{"note":"a \" NaN","time":"A","price":NaN},{"time":"B","price":2}]""", "price 2")]
    [InlineData("""{"currentPlan":{"today":[{"time":"A","price":1}]}}""", "price 1")]
    [InlineData("""{"meta":{"unit":"ct/kWh"},"data":[{"time":"A","price":1.5}]}""", "price 15")]
    [InlineData(
        """{"units":{"price":"ct/kWh","load":"GW"},"data":[{"t":"A","price":2,"load":3}]}""",
        "price 20; load 3000"
    )]
    [InlineData("""[{"datetime":"A","totalload":900,"mostrecentforecast":950,"dayaheadforecast":990}]""", "load 990")]
    public void Every_list_in_JSON_is_read_for_what_it_is(string json, string expected) =>
        Assert.Equal(expected, Read(WithTimes(json), "NL").Numbers());

    [Theory]
    [InlineData("""{"BE":[{"time":"A","price":1}]}""", "nothing-to-import", "'BE', not NL")]
    [InlineData(
        """{"BE":[{"time":"A","price":1}],"Atlantis":[{"time":"A","price":2}]}""",
        "nothing-to-import",
        "Atlantis"
    )]
    [InlineData(
        """{"today":[{"time":"A","price":1}],"raw":[{"time":"A","price":2}]}""",
        "conflicting-values",
        "price / raw"
    )]
    [InlineData("""{"data":{"be":[{"time":"A","price":1}]}}""", "nothing-to-import", "'BE', not NL")]
    [InlineData("""{"today":[1,2],"tomorrow":[3,4]}""", "no-table", "time")]
    public void JSON_that_leaves_doubt_is_refused(string json, string code, string mention) =>
        Refused(() => Read(WithTimes(json), "NL"), code, mention);

    [Theory]
    [InlineData("""[{"date":"2025-07-01","prices":NUMBERS},{"date":"2025-07-02","prices":[]}]""")]
    [InlineData("""{"date":"2025-07-01","prices":NUMBERS}""")]
    [InlineData("""{"prices":{"2025-07-01":NUMBERS}}""")]
    [InlineData("""{"days":[{"date":"2025-07-01","prices":HOURS}]}""")]
    public void A_record_may_hold_a_whole_day(string json)
    {
        var hours = Enumerable.Range(0, 24).ToArray();
        var text = json.Replace("NUMBERS", $"[{string.Join(',', hours)}]", StringComparison.Ordinal)
            .Replace(
                "HOURS",
                $"[{string.Join(',', hours.Select(hour => $$"""{"hour":{{hour}},"value":{{hour}}}"""))}]",
                StringComparison.Ordinal
            );

        Read(text).HasOnly(Series.Price, "2025-07-01T00:00+02:00=0 2025-07-01T23:00+02:00=23");
    }

    [Fact]
    public void The_day_on_which_a_list_was_made_is_not_its_delivery_day() =>
        Refused(
            () => Read($$"""{"created":"2025-07-01","prices":[{{string.Join(',', Enumerable.Range(0, 24))}}]}"""),
            "no-table"
        );

    [Fact]
    public void Times_at_the_ends_of_the_ranges_beside_them_are_ends() =>
        Assert.Equal(
            "22:00/15=1 22:15/15=2",
            Read(
                    "dtime,period,price,dtime_utc\n2025-07-01 00:15,00:00 - 00:15,1,2025-06-30 22:15\n"
                        + "2025-07-01 00:30,00:15 - 00:30,2,2025-06-30 22:30",
                    "mine"
                )
                .Timed()
        );

    [Theory]
    [InlineData("time,price\nA,1.5\n\nAll prices in ct/kWh")]
    [InlineData("Time zone;UTC\nUnit;ct/kWh\n\ntime;price\nA;1,5")]
    [InlineData("time,price excl. VAT (ct/kWh),price incl. VAT (ct/kWh)\nA,1.5,1.8")]
    public void A_unit_is_found_above_and_below_the_table(string table) =>
        Assert.Equal("price 15", Read(WithTimes(table)).Numbers());

    [Fact]
    public void A_publisher_s_decimal_point_is_not_assumed_once_a_spreadsheet_has_put_in_semicolons() =>
        Refused(
            () => Read("MTU (UTC);Day-ahead Total Load Forecast [MW]\n15.01.2025 00:00 - 15.01.2025 01:00;1.843"),
            "ambiguous-number",
            "1843"
        );

    [Fact]
    public void A_list_without_times_is_listed_as_ignored() =>
        Read(WithTimes("""{"rows":[{"time":"A","price":1}],"fees":[3,4]}""")).Ignores("fees", "without times");

    [Theory]
    [InlineData("time,tz,price\n2025-07-01 10:00,UTC,1\n2025-07-01 11:00,UTC,2")]
    [InlineData("time,zone,price\n2025-07-01 12:00,CEST,1\n2025-07-01 13:00,CEST,2")]
    [InlineData("time,time zone,price\n2025-07-01 12:00,CET,1\n2025-07-01 13:00,CET,2")]
    [InlineData("time,timezone,price\n2025-07-01 13:00,Europe/Helsinki,1\n2025-07-01 11:00,UTC,2")]
    [InlineData("time,utc_offset,price\n2025-07-01 13:00,+03:00,1\n2025-07-01 06:00,-05:00,2")]
    [InlineData("time,UTC offset,price\n2025-07-01 13:00,3,1\n2025-07-01 12:00,+0100,2")]
    [InlineData("time,utc_offset_seconds,price\n2025-07-01 11:00,3600,1\n2025-07-01 12:00,3600,2")]
    [InlineData("date;hour;Zeitzone;price\n01.07.2025;10:00;GMT;1\n01.07.2025;12:00;UTC+1;2")]
    [InlineData("""{"timezone":"UTC","data":[["2025-07-01 10:00",1],["2025-07-01 11:00",2]],"unit":"EUR/MWh"}""")]
    [InlineData("""{"meta":{"gmtoffset":0},"rows":[["2025-07-01 10:00",1],["2025-07-01 11:00",2]],"unit":"EUR/MWh"}""")]
    [InlineData("time,price\n2025-07-01 10:00,1\n2025-07-01 11:00,2\n\nAll times in UTC")]
    [InlineData("Prices (UTC)\ntime,price\n2025-07-01 10:00,1\n2025-07-01 11:00,2")]
    [InlineData("Saved 09:30 (UTC)\ntime,price\n2025-07-01 12:00,1\n2025-07-01 13:00,2")]
    [InlineData("Time zone,UTC\ntime,price\n2025-07-01 10:00,1\n2025-07-01 11:00,2")]
    public void A_row_is_on_the_clock_that_it_names(string table) =>
        Assert.Equal("10:00/60=1 11:00/60=2", Read(table).Timed());

    [Fact]
    public void A_column_called_offset_is_not_a_time_zone() =>
        Assert.Equal("08:00/60=1", Read("time,offset,price\n2025-07-01 10:00,1,1").Timed());

    [Fact]
    public void Summer_and_winter_time_tell_the_repeated_hour_apart_in_any_order() =>
        Assert.Equal(
            "00:00/60=1 01:00/60=2 02:00/60=3",
            Read("time,tz,price\n2024-10-27 02:00,CET,2\n2024-10-27 02:00,CEST,1\n2024-10-27 03:00,CET,3").Timed()
        );

    [Fact]
    public void An_unknown_time_zone_is_refused_until_one_is_given()
    {
        const string Table = "time,timezone,price\n2025-07-01 10:00,IST,1";

        Refused(() => Read(Table), "bad-cell", "'IST'", "'timeZone'");
        Assert.Equal("10:00/60=1", Read(Table, options: new() { TimeZone = NodaTime.DateTimeZone.Utc }).Timed());
    }

    [Theory]
    [InlineData("Load,Forecast", "900,1000", "load 1000")]
    [InlineData("Total Load,Day-ahead forecast,Day-ahead P10", ",1000,950", "load 1000")]
    [InlineData("price,load,forecast", "50,900,1000", "price 50; load 1000")]
    [InlineData("Verbrauch,Prognose,Wind", "900,1000,90", "load 1000; wind 90")]
    [InlineData("load,vendor load forecast (MW)", "900,1000", "load 1000")]
    [InlineData("price,Total Load,Most recent forecast", "50,900,1000", "price 50")]
    [InlineData("load,residual load forecast", "900,800", "load 900")]
    [InlineData("load,nuclear forecast", "900,1000", "load 900")]
    [InlineData("Day-ahead,load", "50,900", "load 900")]
    [InlineData("Load [MW],Planned load [MW]", "900,1000", "load 1000")]
    [InlineData("Förbrukning,Prognos förbrukning", "900,1000", "load 1000")]
    public void A_forecast_is_taken_before_the_plain_column_beside_it(string headings, string cells, string expected) =>
        Assert.Equal(expected, Read(WithTimes($"time,{headings}\nA,{cells}")).Numbers());

    [Theory]
    [InlineData("load,Elia forecast", "900,1000")]
    [InlineData("load,wind,forecast", "900,950,1000")]
    [InlineData("load,load forecast,wind", "900,950,100")]
    [InlineData("Load,Load D-1", "900,950")]
    [InlineData("Load,Scheduled load", "900,950")]
    public void A_column_that_may_be_measured_earns_a_warning(string headings, string cells) =>
        Read(WithTimes($"time,{headings}\nA,{cells}")).Warns("may hold measured values");

    [Theory]
    [InlineData("priceCtKwh")]
    [InlineData("priceCtkWh")]
    [InlineData("PRICECTKWH")]
    [InlineData("price_ct_per_kwh")]
    [InlineData("centsPerKwh")]
    [InlineData("priceCtPerKWh")]
    [InlineData("price (¢/kWh)")]
    [InlineData("price c€/kWh")]
    [InlineData("Preis in Cent/kWh")]
    [InlineData("hinta snt/kWh")]
    public void Cents_are_understood_however_they_are_spelt(string heading) =>
        Assert.Equal("price 115", Read(WithTimes($"time,{heading}\nA,11.5")).Numbers());

    [Theory]
    [InlineData("price (Rp/kWh)")]
    [InlineData("price_grkwh")]
    [InlineData("price_cents")]
    public void A_unit_that_is_not_understood_is_refused(string heading) =>
        Refused(() => Read(WithTimes($"time,{heading}\nA,11.5")), "nothing-to-import", "'unit'");

    [Fact]
    public void A_library_file_is_in_UTC_and_its_bidding_zone_comes_before_its_control_area()
    {
        const string Table =
            $"{LibraryKeys}\tTotalLoadValue\tUpdateTime\n"
            + "2025-07-01 10:00:00.000\tPT60M\t10YNL----------L\tCTA\tNL CTA\tNL\t900\t2025-06-30 08:00:00.000\n"
            + "2025-07-01 10:00:00.000\tPT60M\t10YNL----------L\tBZN\tNL BZN\tNL\t1000\t2025-06-30 08:00:00.000";

        var forecast = Read(Table, "NL", name: "2025_07_DayAheadTotalLoadForecast_6.1.B.csv");

        Assert.Equal("10:00/60=1000", forecast.Timed(Series.Load));
        Refused(() => Read(Table, "NL", name: "2025_07_ActualTotalLoad_6.1.A.csv"), "nothing-to-import", "actual");
        Refused(() => Read(Table, "NL"), "ambiguous-series", "'fileName'");
    }

    [Fact]
    public void A_library_file_is_known_in_any_letter_case() =>
        Assert.Equal(
            "10:00/60=50",
            Read(
                    $"{LibraryKeys.ToUpperInvariant()}\tPRICE\n"
                        + "2025-07-01 10:00\tPT60M\t10YNL----------L\tBZN\tNL BZN\tNL\t50",
                    "NL"
                )
                .Timed()
        );

    [Fact]
    public void A_days_quarter_hours_may_stand_before_its_date()
    {
        var quarters = Enumerable.Range(0, 96).ToArray();
        var headings = string.Join(',', quarters.Select(quarter => $"Hour {(quarter / 4) + 1} Q{(quarter % 4) + 1}"));

        var result = Read(
            $"{headings},Baseload,Date\n{string.Join(',', quarters)},47.5,2026-01-15",
            name: "prices.csv"
        );

        result.HasOnly(Series.Price, "2026-01-15T00:15+01:00=1 2026-01-15T23:45+01:00=95");
        result.Ignores("Baseload", "not an hour");
    }

    [Fact]
    public void A_library_file_of_wind_and_solar_is_split_by_production_type() =>
        Assert.Equal(
            "solar 7; windOnshore 8",
            Read(
                    $"{LibraryKeys}\tProductionType\tAggregatedGenerationForecast\n"
                        + "2025-07-01 10:00:00.000\tPT60M\t10YNL----------L\tBZN\tNL BZN\tNL\tSolar\t7\n"
                        + "2025-07-01 10:00:00.000\tPT60M\t10YNL----------L\tBZN\tNL BZN\tNL\tWind Onshore\t8",
                    "NL"
                )
                .Numbers()
        );

    [Theory]
    [InlineData("2025;10;26", 100, "2025-10-26T02:00+02:00=9 2025-10-26T02:00+01:00=13")]
    [InlineData("2026;03;29", 92, "2026-03-29T03:00+02:00=9 2026-03-29T23:45+02:00=92")]
    [InlineData("2024;10;27", 25, "2024-10-27T02:00+01:00=4 2024-10-27T23:00+01:00=25")]
    public void OMIE_counts_the_periods_that_pass(string date, int periods, string expected)
    {
        var rows = string.Concat(Enumerable.Range(1, periods).Select(period => $"{date};{period};0.5;{period};\r\n"));

        Read($"sep=;\r\nMARGINALPDBC;\r\n{rows}*", "ES").HasOnly(Series.Price, expected);
        Refused(() => Read($"MARGINALPIBC;\r\n{rows}*", "ES"), "nothing-to-import", "intraday");
    }

    [Fact]
    public void An_extra_hour_called_2A_follows_the_second()
    {
        string[] hours = ["1", "2", "2A", .. Enumerable.Range(3, 22).Select(hour => $"{hour}")];
        var rows = string.Concat(hours.Select((hour, place) => $"20231029;{hour};{place}\n"));

        Read($"Data;Godzina;Cena\n{rows}", "PL")
            .HasOnly(Series.Price, "2023-10-29T02:00+02:00=2 2023-10-29T02:00+01:00=3 2023-10-29T23:00+01:00=24");
    }
}
