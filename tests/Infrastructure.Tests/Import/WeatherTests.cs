using System.Text;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import;
using SpreadDesk.Infrastructure.Import.Labels;
using SpreadDesk.Support;
using static SpreadDesk.Infrastructure.Tests.Import.Importing;
using static SpreadDesk.Infrastructure.Tests.Import.TableFormTests;

namespace SpreadDesk.Infrastructure.Tests.Import;

/// <summary>Weather and custom series, from tables and from Open-Meteo.</summary>
public class WeatherTests
{
    [Theory]
    [InlineData("windSpeed.north-sea;custom.price-forecast", "windSpeed.north-sea 36; custom.price-forecast 50")]
    [InlineData("temperature.oslo;irradiance.DE_peak", "irradiance.DE_peak 50; temperature.oslo 36")]
    [InlineData("Wind speed 100 m (km/h);Temperature [°F]", "windSpeed 10; temperature 10")]
    [InlineData("windSpeed.kiel [km/h];GHI (W/m²)", "windSpeed.kiel 10; irradiance 50")]
    [InlineData("Wind (km/h);Solar (W/m2)", "windSpeed 10; irradiance 50")]
    [InlineData("wind (MW);wind (m/s)", "wind 36; windSpeed 50")]
    [InlineData("price;wind u (m/s)", "price 36")]
    [InlineData("price;wind_speed.north_sea", "price 36; windSpeed.north_sea 50")]
    [InlineData("wind;wind_speed_10m (m/s)", "wind 36")]
    [InlineData("price;measured temperature", "price 36")]
    [InlineData("price;soil temperature", "price 36")]
    [InlineData("price;wind_speed_100m", "price 36")]
    [InlineData("price;shortwave_radiation", "price 36")]
    [InlineData("price;temperature Munich", "price 36")]
    public void A_table_gives_weather_in_the_series_own_unit(string headings, string expected) =>
        Assert.Equal(expected, Read(WithTimes($"time;{headings}\nA;36;50")).Numbers());

    [Theory]
    [InlineData("time,site,temperature\nA,North Sea,1\nA,Köln,2", "temperature.koln 2; temperature.north-sea 1")]
    [InlineData("time,series,value\nA,windSpeed.a,1\nA,custom.b,2", "windSpeed.a 1; custom.b 2")]
    [InlineData("time,minutes,custom.start-time\nA,15,41000", "custom.start-time 41000")]
    [InlineData("time,temperature\n,K\nA,283.15", "temperature 10")]
    public void Sites_and_units_may_stand_in_rows(string table, string expected) =>
        Assert.Equal(expected, Read(WithTimes(table)).Numbers());

    [Fact]
    public void Options_name_the_series_its_site_and_its_unit()
    {
        var table = WithTimes("time;Kiel (km/h);Vendor price forecast\nA;36;50");
        var columns = ColumnMapping.Parse("windSpeed.kiel:2,custom.vendor:Vendor price forecast");
        var asked = new ImportOptions { Series = Named("windSpeed.kiel"), Unit = Unit.Parse("unit", "km/h") };

        Assert.Equal(
            "windSpeed.kiel 10; custom.vendor 50",
            Read(table, options: new() { Columns = columns }).Numbers()
        );
        Assert.Equal("windSpeed.kiel 10", Read(WithTimes("time;value\nA;36"), options: asked).Numbers());
        Assert.Equal("windSpeed.kiel 10", Read(WithTimes("time;wind speed\nA;36"), options: asked).Numbers());
        Assert.Equal(
            "custom.vendor 36",
            Read(WithTimes("time;price forecast (EUR/MWh)\nA;36"), options: new() { Series = Named("custom.vendor") })
                .Numbers()
        );
    }

    [Theory]
    [InlineData("time,price,temperature\nA,1,mild", "price 1")]
    [InlineData("time,price,temperature,air temperature\nA,1,2,3", "price 1")]
    [InlineData("date,gas,temperature\n2025-01-15,1,2\n2025-01-16,1,2", "gas 1")]
    public void Weather_that_cannot_be_read_does_not_stop_the_rest(string table, string start)
    {
        var result = Read(WithTimes(table));

        Assert.Single(result.Series);
        Assert.StartsWith(start, result.Numbers(), StringComparison.Ordinal);
        Assert.Contains(result.Ignored, ignored => ignored.Part == "temperature");
    }

    [Fact]
    public void A_custom_series_may_have_one_value_a_day() =>
        Assert.Equal(48, Read("date,custom.nuclear\n2025-01-15,1\n2025-01-16,2").Points(Named("custom.nuclear")).Count);

    [Fact]
    public void Weather_beyond_what_exists_earns_a_warning() =>
        Read(WithTimes("time,temperature\nA,283")).Warns("is above 60 °C");

    [Fact]
    public void A_real_table_of_five_sites_is_read_whole()
    {
        var result = Read(File.ReadAllBytes(SharedFolder.PathOf("data/de-weather-2022-2025.csv")));

        Assert.Equal(15, result.Series.Count);
        Assert.Empty(result.Ignored);
        Assert.Empty(result.Warnings);
        result.Has(Named("temperature.cologne"), "2022-01-01T01:00+01:00=12.9");
    }

    [Fact]
    public void Of_previous_runs_only_those_known_before_the_auction_are_taken()
    {
        var result = Saved("previous-runs-three-sites.json", new() { Sites = ["lisbon", "porto", "faro"] });

        Assert.Equal(9, result.Series.Count);
        result.Has(Named("windSpeed.lisbon"), "2024-06-15T12:00Z=8.11111111");
        result.Has(Named("irradiance.lisbon"), "2024-06-15T12:00Z=973");
        result.Ignores("wind_speed_100m_previous_day1", "after the auction");
        Saved("previous-runs-three-sites.json").Has(Named("temperature.38n75-9w25"), "2024-06-15T12:00Z=21.1");
        Refused(
            () => Saved("previous-runs-three-sites.json", new() { Sites = ["one"] }),
            "invalid-field",
            "There are 3"
        );
    }

    [Fact]
    public void Saved_replies_give_the_wind_near_hub_height()
    {
        var table = Saved("open-meteo-52.52N13.42E38m.csv");

        table.Has(Series.WindSpeed, "2024-11-14T00:00Z=6.91666667");
        table.Has(Series.Temperature, "2024-11-14T00:00Z=3");
        table.Ignores("wind_speed_10m", "hub height");
        Assert.Contains("CC BY 4.0", Assert.Single(table.Licences), StringComparison.Ordinal);
        Saved("one-site.json").HasOnly(Series.WindSpeed, "2025-12-20T00:00Z=7.65");
        Refused(() => Saved("uneven-lists.json"), "unreadable-file", "360", "336");
    }

    [Theory]
    [InlineData(
        "hourly",
        """["2024-10-27T02:00","2024-10-27T03:00"]""",
        "00:00/60=10 01:00/60=20",
        "23:00/60=1 00:00/60=2"
    )]
    [InlineData("hourly", "[1729987200,1729990800]", "00:00/60=10 01:00/60=20", "23:00/60=1 00:00/60=2")]
    [InlineData(
        "minutely_15",
        """["2024-10-27T02:00","2024-10-27T02:15"]""",
        "00:00/15=10 00:15/15=20",
        "23:45/15=1 00:00/15=2"
    )]
    public void A_reply_keeps_one_offset_and_its_radiation_is_of_the_step_before(
        string block,
        string times,
        string temperature,
        string sun
    )
    {
        var result = Read(
            $$$"""
            {"latitude":52,"longitude":13,"utc_offset_seconds":7200,"timezone":"Europe/Berlin",
             "{{{block}}}_units":{"temperature_2m":"°F","shortwave_radiation":"W/m²"},
             "{{{block}}}":{"time":{{{times}}},"temperature_2m":[50,68],"shortwave_radiation":[1,2]}}
            """
        );

        Assert.Equal((temperature, sun), (result.Timed(Series.Temperature), result.Timed(Series.Irradiance)));
    }

    [Fact]
    public void A_table_of_several_locations_and_steps_is_taken_apart()
    {
        var result = Read(
            """
            location_id,latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation
            0,54.5,6.5,0,0,GMT,GMT
            1,-33.9,18.4,9,7200,Africa/Johannesburg,SAST

            location_id,time,windspeed_100m (kn),wind_gusts_10m (kn)
            0,2025-01-15T00:00,36,50
            0,2025-01-15T01:00,NaN,50
            1,2025-01-15T00:00,18,50
            1,2025-01-15T01:00,9,50

            location_id,time,temperature_2m_max (°C)
            0,2025-01-15,5
            """
        );

        Assert.Equal("00:00/60=18.52", result.Timed(Named("windSpeed.54n50-6e50")));
        Assert.Equal("22:00/60=9.26 23:00/60=4.63", result.Timed(Named("windSpeed.33s90-18e40")));
        result.Ignores("temperature_2m_max", "steps");
    }

    [Fact]
    public void A_table_that_a_spreadsheet_rewrote_keeps_its_offset() =>
        Assert.Equal(
            "18:00/60=1.5 19:00/60=2.25",
            Read(
                    "Timezone;UTC Offset Seconds;Longitude;Latitude\nEurope/Berlin;7200;13,4;52,5\n;;;\n"
                        + "temperature_2m (°C);time;;\n1,5;13/01/2025 20:00;;\n2,250;13/01/2025 21:00;;"
                )
                .Timed(Series.Temperature)
        );

    [Fact]
    public void A_table_may_have_reworded_headings_and_a_row_of_totals() =>
        Assert.Equal(
            "windSpeed 10 20",
            Read(
                    "latitude,longitude,utc_offset_seconds\n54.5,6.5,0\n\ntime,Wind Speed 100M (Km/H)\n"
                        + "2025-01-15T00:00,36\n2025-01-15T01:00,72\nTotal,108"
                )
                .Numbers()
        );

    [Fact]
    public void Files_of_different_places_stay_apart()
    {
        ImportFile At(int latitude) => new("", Encoding.UTF8.GetBytes(Reply(latitude, "temperature_2m")));

        var result = MarketImport.Read([At(50), At(51)], MarketOf("DE-LU"), new());

        Assert.Equal("temperature.50n00-8e00 1 2; temperature.51n00-8e00 1 2", result.Numbers());
    }

    [Fact]
    public void A_reply_that_leaves_doubt_is_refused_until_a_variable_is_named()
    {
        var models = Reply(50, "temperature_2m_icon_eu", "temperature_2m_gfs_global");
        var late = Reply(50, "temperature_2m", "temperature_2m_previous_day1");
        var columns = ColumnMapping.Parse("temperature.x:temperature_2m_previous_day1");

        Refused(() => Read(models), "ambiguous-column", "'columns'");
        Refused(() => Read(late), "nothing-to-import", "_previous_day2");
        Refused(
            () => Read("""{"error":true,"reason":"Latitude is out of range"}"""),
            "unreadable-file",
            "out of range"
        );
        Assert.Equal("temperature.x 1 2", Read(late, options: new() { Columns = columns }).Numbers());
    }

    private static string Reply(int latitude, params string[] variables) =>
        $$$"""
            {"latitude":{{{latitude}}},"longitude":8,"utc_offset_seconds":0,
             "hourly_units":{ {{{string.Join(',', variables.Select(name => $"\"{name}\":\"°C\""))}}} },
             "hourly":{"time":["2025-01-15T00:00","2025-01-15T01:00"],
               {{{string.Join(',', variables.Select(name => $"\"{name}\":[1,2]"))}}} }}
            """;

    private static Series Named(string name) => Series.Parse("series", name);

    private static ImportResult Saved(string file, ImportOptions? options = null) =>
        Read(File.ReadAllBytes(SharedFolder.PathOf($"exports/open-meteo/{file}")), options: options, name: file);
}
