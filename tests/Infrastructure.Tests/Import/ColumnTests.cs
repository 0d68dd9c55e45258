using SpreadDesk.Domain;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import;
using SpreadDesk.Infrastructure.Import.Labels;
using static SpreadDesk.Infrastructure.Tests.Import.Importing;

namespace SpreadDesk.Infrastructure.Tests.Import;

/// <summary>Which columns are taken. In these tables each column holds its own number, from 1.</summary>
public class ColumnTests
{
    private const string SmardLoad =
        "Gesamt (Netzlast) [MWh] Originalauflösungen;Residuallast [MWh] Originalauflösungen";

    [Theory]
    [InlineData("DE-LU", "∅ Anrainer DE/LU [€/MWh];Deutschland/Luxemburg [€/MWh];Belgien [€/MWh]", "price 2")]
    [InlineData("IT-North", "Germany/Luxembourg [€/MWh];Northern Italy [€/MWh]", "price 2")]
    [InlineData(
        "IT-North",
        "IT_NORD_AT_price_day_ahead;IT_NORD_price_day_ahead;IT_load_forecast_entsoe_transparency",
        "price 2"
    )]
    [InlineData("NO2", "Day Ahead Auction (NO2NSL);Day Ahead Auction (NO2)", "price 2")]
    [InlineData("DK1", "DK_load_forecast;DK_1_load_actual;DK_1_load_forecast;DK_2_load_forecast", "load 3")]
    [InlineData(
        "DE-LU",
        "DE_50hertz_load_forecast;DE_tennet_load_forecast;DE_load_forecast;DE_LU_load_forecast",
        "load 4"
    )]
    [InlineData("DK2", "SpotPriceDKK;SpotPriceEUR", "price 2")]
    [InlineData("FR", "price forecast;Intraday price;Day-ahead price;price_lag24;imbalance price;CO2 price", "price 3")]
    [InlineData(
        "FR",
        "load;load forecast;residual load;wind speed;solar radiation;wind and solar",
        "load 2; windSpeed 4; irradiance 5"
    )]
    [InlineData("FR", "wind;wind onshore;PV;gas price;coal", "wind 1; solar 3; gas 4; coal 5")]
    [InlineData("FR", "WINDONSHORE;wind_offshore_mw;Load (GW)", "load 3000; windOnshore 1; windOffshore 2")]
    [InlineData("FR", "Biomass;Fossil Gas [MW];Solar;Wind Onshore;price", "price 5")]
    [InlineData(
        "DE-LU",
        "Gesamt [MWh];Photovoltaik und Wind [MWh];Wind Onshore [MWh];Photovoltaik [MWh];Sonstige [MWh]",
        "solar 4; windOnshore 3"
    )]
    [InlineData("mine", "Day-ahead Price [EUR/MWh] BZN|RS", "price 1")]
    [InlineData("GB", "FR price;GB price", "price 2")]
    public void The_markets_own_day_ahead_columns_are_taken(string market, string headings, string expected) =>
        Assert.Equal(expected, Read(Table(headings), market).Numbers());

    [Theory]
    [InlineData("FR", "Belgium [€/MWh];Atlantis price [€/MWh]", "", "nothing-to-import", "'BE', not FR")]
    [InlineData("NO1", "Day-ahead Price [EUR/MWh] - BZN|NO1A", "", "nothing-to-import", "'NO1A'")]
    [InlineData("DE-LU", "Load forecast [MW] - BZN|DE-AT-LU", "", "nothing-to-import", "'zone'")]
    [InlineData("PL", "Day-ahead Price [PLN/MWh]", "", "nothing-to-import", "PLN")]
    [InlineData("SE3", "Price (öre/kWh)", "", "nothing-to-import", "currency")]
    [InlineData("FR", "price", "prices_NL_2024.csv", "nothing-to-import", "'NL'")]
    [InlineData("FR", "price", "intraday_prices.csv", "nothing-to-import", "intraday")]
    [InlineData("DE-LU", SmardLoad, "Realisierter_Stromverbrauch_2025.csv", "nothing-to-import", "actual")]
    [InlineData("DE-LU", SmardLoad + ";Pumpspeicher [MWh]", "", "nothing-to-import", "actual")]
    [InlineData("DE-LU", SmardLoad, "", "ambiguous-series", "'fileName'")]
    [InlineData(
        "DE-LU",
        "Photovoltaik [MWh] Originalauflösungen",
        "Prognostizierte_Erzeugung_Intraday.csv",
        "nothing-to-import",
        "intraday"
    )]
    [InlineData("FR", SmardLoad, "Prognostizierter_Stromverbrauch_2025.csv", "nothing-to-import", "not FR")]
    [InlineData(
        "FR",
        "Scheduled Consumption [MW] (D) - BZN|FR",
        "Generation Forecast - Day ahead.csv",
        "nothing-to-import",
        "none of the series"
    )]
    [InlineData("FR", "price [TRY/MWh]", "", "nothing-to-import", "TRY")]
    [InlineData("FR", "value", "", "ambiguous-series", "'series'")]
    [InlineData("FR", "price;Price", "", "ambiguous-column", "columns=price:2")]
    [InlineData("mine", "France [€/MWh];Belgium [€/MWh]", "", "ambiguous-zone", "'zone'")]
    public void Anything_else_is_refused_with_the_cause(
        string market,
        string headings,
        string name,
        string code,
        string mention
    ) => Refused(() => Read(Table(headings), market, name: name), code, mention);

    [Fact]
    public void Every_bidding_zone_is_found_by_its_id_and_its_code_among_all_the_others()
    {
        var ids = BiddingZones.All.Select(zone => zone.Id).ToArray();
        var wide = Table(string.Join(';', ids.Select(id => $"Day Ahead Auction ({id})")))
            .Replace("2025", "2017", StringComparison.Ordinal);
        var stacked =
            "time,area,load forecast\n"
            + string.Concat(ids.Select((id, index) => $"2025-01-15T00:00Z,{ZoneNames.EicOf(id)},{index + 1}\n"));

        Assert.All(ids.Index(), zone => Assert.Equal($"load {zone.Index + 1}", Read(stacked, zone.Item).Numbers()));
        Assert.All(ids.Index().Where(zone => zone.Item is not ("AT" or "DE-LU")), zone =>
            Assert.Equal($"price {zone.Index + 1}", Read(wide, zone.Item).Numbers())
        );
    }

    [Fact]
    public void Germanys_prices_continue_from_the_zone_that_it_shared_with_Austria()
    {
        var result = Read(
            "Datum von;Deutschland/Luxemburg [€/MWh];DE/AT/LU [€/MWh]\n"
                + "30.09.2018 23:00;-;50,5\n01.10.2018 00:00;60,5;-"
        );

        Assert.Equal("21:00/60=50.5 22:00/60=60.5", result.Timed());
        result.Warns("was part of DE-AT-LU");
    }

    [Fact]
    public void Energy_per_quarter_hour_is_four_times_as_much_power()
    {
        var result = Read(
            $"Datum von;Datum bis;{SmardLoad}\n15.01.2025 00:00;15.01.2025 00:15;11.050;9.000",
            name: "Prognostizierter_Stromverbrauch.csv"
        );

        Assert.Equal("23:00/15=44200", result.Timed(Series.Load));
        Assert.Equal("MWh per interval", result.Series[0].Origins[0].Unit);
    }

    [Theory]
    [InlineData("GUI_WIND_SOLAR_GENERATION_FORECAST_ONSHORE_2025.csv", "windOnshore 1")]
    [InlineData("GUI_WIND_SOLAR_GENERATION_FORECAST_SOLAR_2025.csv", "solar 1")]
    public void A_files_name_gives_the_series_that_its_headings_do_not(string name, string expected) =>
        Assert.Equal(
            expected,
            Read(Table("Day-ahead (MW);Intraday (MW);Current (MW);Actual (MW)"), "NL", name: name).Numbers()
        );

    [Theory]
    [InlineData("real data for our 2 kWh battery.csv")]
    [InlineData("de_prices_PT60M.csv")]
    [InlineData("tmp4BE7.csv")]
    public void A_chance_word_in_a_files_name_changes_nothing(string name) =>
        Assert.Equal("price 1; load 2", Read(Table("price;load"), "FR", name: name).Numbers());

    [Fact]
    public void A_series_left_out_beside_others_earns_a_warning() =>
        Read(Table("price [USD/MWh];load")).Warns("No price is taken");

    [Fact]
    public void Options_settle_what_a_table_leaves_open()
    {
        Assert.Equal(
            "load 1000",
            Read(Table("x17"), options: new() { Series = Series.Load, Unit = Unit.Parse("unit", "GW") }).Numbers()
        );
        Refused(
            () => Read(Table("price"), options: new() { Unit = Unit.Parse("unit", "kWh") }),
            "invalid-field",
            "EUR/kWh"
        );
        Assert.Equal("load 2", Read(Table("price;load"), options: new() { Series = Series.Load }).Numbers());
        Assert.Equal("price 2", Read(Table("France [€/MWh];Belgium [€/MWh]"), "mine", new() { Zone = "be" }).Numbers());
        Assert.Equal("solar 1", Read("2025-01-15T00:00Z,1", options: new() { Series = Series.Solar }).Numbers());
    }

    [Fact]
    public void A_mapping_overrides_the_headings_and_says_what_it_overrode()
    {
        static ImportResult Mapped(string columns) =>
            Read(
                Table("price;ours, final;Actual load;solar"),
                options: new() { Columns = ColumnMapping.Parse(columns) }
            );

        var result = Mapped("price:Ours, final,load:4");

        Assert.Equal("price 2; load 3; solar 4", result.Numbers());
        result.Warns("actual values");
        Refused(() => Mapped("price:theirs"), "invalid-field", "'theirs'");
        Assert.Throws<RefusalException>(() => ColumnMapping.Parse("prize:1"));
    }

    [Fact]
    public void Quarter_hours_that_vary_before_the_auction_had_them_are_another_auction()
    {
        const string Rows = "2024-01-15T00:00Z,15,1\n2024-01-15T00:15Z,15,2";

        Refused(() => Read($"time,resolution,price\n{Rows}"), "nothing-to-import", "EXAA");
        Read($"time,minutes,price\n{Rows}").Warns("EXAA");
    }

    [Theory]
    [InlineData("load", 0, 0, "zero all day")]
    [InlineData("load", 50, 50_000, "thousandfold")]
    [InlineData("wind", 9, 9000, "thousandfold")]
    [InlineData("price", 80, 5000, "beyond the auction's limits")]
    [InlineData("price", 0.08, 0.09, "per kWh")]
    [InlineData("solar", 500, -999, "below zero")]
    public void What_looks_wrong_is_taken_with_a_warning(
        string series,
        double firstDay,
        double secondDay,
        string warning
    )
    {
        var rows = Enumerable
            .Range(0, 48)
            .Select(hour => $"2025-01-{15 + (hour / 24)} {hour % 24}:00,{(hour < 24 ? firstDay : secondDay).Text()}\n");

        Read($"time,{series}\n{string.Concat(rows)}").Warns(warning);
    }

    private static string Table(string headings) =>
        $"time;{headings}\n2025-01-15T00:00Z;{string.Join(';', Enumerable.Range(1, headings.Split(';').Length))}";
}
