using System.Globalization;
using System.Xml.Linq;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import;
using SpreadDesk.Support;
using static SpreadDesk.Infrastructure.Tests.Import.Importing;

namespace SpreadDesk.Infrastructure.Tests.Import;

public class RealExportTests
{
    [Theory]
    [InlineData(
        "smard/de_prices_hour_2024-03.csv",
        "DE-LU",
        "price",
        "2024-03-31T00:00Z=66.71 2024-03-31T01:00Z=64.98"
    )]
    [InlineData(
        "smard/de_prices_hour_2024-10.csv",
        "DE-LU",
        "price",
        "2024-10-27T00:00Z=82.23 2024-10-27T01:00Z=80.43"
    )]
    [InlineData(
        "smard/de_prices_quarterhour_dashes_2024-10.csv",
        "DE-LU",
        "price",
        "2024-10-27T00:00Z=82.23 2024-10-27T01:00Z=80.43"
    )]
    [InlineData(
        "smard/de_prices_hour_calculated_2025-10.csv",
        "DE-LU",
        "price",
        "2025-10-26T00:00Z=3.19 2025-10-26T01:00Z=2.02"
    )]
    [InlineData(
        "smard/en_prices_hour_2024-03.csv",
        "DE-LU",
        "price",
        "2024-03-31T00:00Z=66.71 2024-03-31T01:00Z=64.98"
    )]
    [InlineData(
        "smard/en_prices_hour_2024-10.csv",
        "DE-LU",
        "price",
        "2024-10-27T00:00Z=82.23 2024-10-27T01:00Z=80.43"
    )]
    [InlineData(
        "smard/en_prices_quarterhour_repeated_2025-05.csv",
        "DE-LU",
        "price",
        "2025-05-11T11:00Z=-250.32 2025-05-11T11:15Z=-250.32"
    )]
    [InlineData(
        "smard/de_oldheader_prices_2017-03.csv",
        "DE-LU",
        "price",
        "2017-03-14T23:00Z=22.21 2017-03-22T22:00Z=29.17"
    )]
    [InlineData(
        "smard/de_genforecast_hour_2024-03.csv",
        "DE-LU",
        "windOffshore",
        "2024-03-31T00:00Z=717 2024-03-31T01:00Z=596.25"
    )]
    [InlineData(
        "smard/de_genforecast_hour_2024-03.csv",
        "DE-LU",
        "windOnshore",
        "2024-03-31T00:00Z=6090.75 2024-03-31T01:00Z=5632"
    )]
    [InlineData("smard/de_genforecast_hour_2024-03.csv", "DE-LU", "solar", "2024-03-31T00:00Z=0 2024-03-31T01:00Z=0")]
    [InlineData(
        "smard/de_genforecast_hour_2024-10.csv",
        "DE-LU",
        "windOffshore",
        "2024-10-27T00:00Z=2187.25 2024-10-27T01:00Z=1955.5"
    )]
    [InlineData(
        "smard/de_genforecast_hour_2024-10.csv",
        "DE-LU",
        "windOnshore",
        "2024-10-27T00:00Z=9802.75 2024-10-27T01:00Z=9337.25"
    )]
    [InlineData("smard/de_genforecast_hour_2024-10.csv", "DE-LU", "solar", "2024-10-27T00:00Z=0 2024-10-27T01:00Z=0")]
    [InlineData(
        "smard/de_loadforecast_hour_2024-03.csv",
        "DE-LU",
        "load",
        "2024-03-31T00:00Z=39617.5 2024-03-31T01:00Z=38079.5"
    )]
    [InlineData(
        "entsoe_gui/old_prices_DE-LU_60min_2024-03.csv",
        "DE-LU",
        "price",
        "2024-03-31T00:00Z=66.71 2024-03-31T01:00Z=64.98"
    )]
    [InlineData(
        "entsoe_gui/old_prices_DE-LU_60min_unpublished_2024-10.csv",
        "DE-LU",
        "price",
        "2024-10-03T21:00Z=81.46"
    )]
    [InlineData(
        "entsoe_gui/old_load_DE-LU_2023-03.csv",
        "DE-LU",
        "load",
        "2023-03-26T00:00Z=43024 2023-03-26T01:00Z=40940"
    )]
    [InlineData(
        "entsoe_gui/old_load_DE-LU_2023-10.csv",
        "DE-LU",
        "load",
        "2023-10-29T00:00Z=37180 2023-10-29T01:00Z=37180"
    )]
    [InlineData(
        "entsoe_gui/old_windsolar_BE_2023-07-04.csv",
        "BE",
        "windOffshore",
        "2023-07-03T22:00Z=1843 2023-07-04T21:00Z=967"
    )]
    [InlineData(
        "entsoe_gui/old_windsolar_BE_2023-07-04.csv",
        "BE",
        "windOnshore",
        "2023-07-03T22:00Z=1441 2023-07-04T21:00Z=339"
    )]
    [InlineData("entsoe_gui/new_prices_FI_2025-10.csv", "FI", "price", "2025-10-26T00:00Z=3.08 2025-10-26T01:00Z=2.54")]
    [InlineData(
        "entsoe_gui/new_prices_FI_mtu-switch_2025-10-01.csv",
        "FI",
        "price",
        "2025-09-30T21:45Z=41.57 2025-09-30T22:00Z=37.65 2025-09-30T22:15Z=34"
    )]
    [InlineData(
        "entsoe_gui/new_prices_NL_resaved_2025-10.csv",
        "NL",
        "price",
        "2025-10-26T00:00Z=3.99 2025-10-26T01:00Z=2.89"
    )]
    [InlineData(
        "entsoe_gui/new_load_NL_2025-03.csv",
        "NL",
        "load",
        "2025-03-30T00:00Z=11023.5 2025-03-30T01:00Z=10553.99"
    )]
    [InlineData(
        "entsoe_gui/new_load_NL_2025-10.csv",
        "NL",
        "load",
        "2025-10-26T00:00Z=10193.12 2025-10-26T01:00Z=10193.12"
    )]
    [InlineData(
        "entsoe_gui/new_solar_NL_resaved_2025-10.csv",
        "NL",
        "solar",
        "2025-10-26T01:00Z=0 2025-10-26T11:00Z=2197"
    )]
    [InlineData(
        "entsoe_gui/new_onshore_NL_resaved_2025-10.csv",
        "NL",
        "windOnshore",
        "2025-10-26T00:00Z=3034 2025-10-26T01:00Z=3419"
    )]
    [InlineData(
        "entsoe_gui/new_offshore_NL_resaved_2025-10.csv",
        "NL",
        "windOffshore",
        "2025-10-26T00:00Z=1294 2025-10-26T01:00Z=1362"
    )]
    [InlineData(
        "entsoe_gui/new_onshore_NL_2025-01-24.csv",
        "NL",
        "windOnshore",
        "2025-01-23T23:00Z=3260 2025-01-24T22:45Z=1955"
    )]
    [InlineData("entsoe_gui/new_solar_NL_2025-01-24.csv", "NL", "solar", "2025-01-24T11:00Z=154 2025-01-24T12:00Z=175")]
    [InlineData(
        "entsoe_gui/new_prices_DE-LU_two_sequences_utc_2025-10.csv",
        "DE-LU",
        "price",
        "2025-10-26T00:00Z=3.99 2025-10-26T01:00Z=2.89"
    )]
    [InlineData(
        "energy_charts/en_prices_SI_2025-03.csv",
        "SI",
        "price",
        "2025-03-30T00:00Z=15.88 2025-03-30T01:00Z=5.09"
    )]
    [InlineData(
        "energy_charts/en_prices_SI_mtu-switch_2025-10.csv",
        "SI",
        "price",
        "2025-09-30T22:15Z=97.24 2025-10-26T00:00Z=75.33 2025-10-26T01:00Z=63.05"
    )]
    [InlineData(
        "energy_charts/api_price_EOS.json",
        "DE-LU",
        "price",
        "2024-12-09T23:00Z=92.85 2024-12-11T22:00Z=135.96"
    )]
    [InlineData(
        "energy_charts/api_price_DE-LU_2024-03-31.json",
        "DE-LU",
        "price",
        "2024-03-31T00:00Z=66.71 2024-03-31T01:00Z=64.98"
    )]
    [InlineData(
        "energy_charts/api_price_DE-LU_2024-10-27.json",
        "DE-LU",
        "price",
        "2024-10-27T00:00Z=82.23 2024-10-27T01:00Z=80.43"
    )]
    [InlineData(
        "energy_charts/api_price_DE-LU_2025-09-30.json",
        "DE-LU",
        "price",
        "2025-09-29T22:00Z=101.1 2025-09-30T21:00Z=92.54"
    )]
    [InlineData(
        "energy_charts/api_price_DE-LU_2025-10-01.json",
        "DE-LU",
        "price",
        "2025-09-30T22:00Z=102.6 2025-10-01T21:45Z=85.36"
    )]
    [InlineData(
        "energy_charts/api_price_DE-LU_2025-10-26.json",
        "DE-LU",
        "price",
        "2025-10-26T00:00Z=3.99 2025-10-26T01:00Z=2.89"
    )]
    [InlineData(
        "opsd/time_series_60min_DE_2018-03.csv",
        "DE-LU",
        "load",
        "2018-03-25T00:00Z=46774 2018-03-25T01:00Z=45403"
    )]
    [InlineData(
        "opsd/time_series_60min_DE_2018-10.csv",
        "DE-LU",
        "load",
        "2018-10-28T00:00Z=41005 2018-10-28T01:00Z=40952"
    )]
    [InlineData("entsoe_py/prices_NL_2023-03.csv", "NL", "price", "2023-03-26T00:00Z=80 2023-03-26T01:00Z=84.9")]
    [InlineData(
        "entsoe_py/prices_nordic_stacked_2022-06.csv",
        "DK1",
        "price",
        "2022-05-31T22:00Z=220 2022-06-03T21:00Z=154.46"
    )]
    [InlineData(
        "entsoe_py/load_forecast_nordic_stacked_2022-06.csv",
        "DK1",
        "load",
        "2022-05-31T22:00Z=2053 2022-06-03T21:00Z=2050"
    )]
    [InlineData(
        "entsoe_py/wind_solar_forecast_nordic_stacked_2022-06.csv",
        "DK1",
        "windOnshore",
        "2022-05-31T22:00Z=132 2022-06-03T21:00Z=777"
    )]
    [InlineData(
        "entsoe_xml/A44_DE-LU_60M_15M_sequences_2024-10.xml",
        "DE-LU",
        "price",
        "2024-10-05T22:00Z=67.04 2024-10-06T12:00Z=-0.01"
    )]
    [InlineData(
        "entsoe_xml/A44_BE_60M_15M_mix_2024-10.xml",
        "BE",
        "price",
        "2024-10-05T22:45Z=55.35 2024-10-06T21:45Z=52.33 2024-10-07T22:00Z=64.98"
    )]
    [InlineData(
        "entsoe_xml/A44_DE-LU_15M_two_sequences_2026-02.xml",
        "DE-LU",
        "price",
        "2026-02-01T23:00Z=100.41 2026-02-02T23:00Z=97.41"
    )]
    [InlineData(
        "entsoe_xml/A65_DK2_forecast_2023-12.xml",
        "DK2",
        "load",
        "2023-12-27T23:00Z=1554 2023-12-31T22:00Z=1432"
    )]
    [InlineData(
        "entsoe_xml/A69_FI_dayahead_2024-02.xml",
        "FI",
        "windOnshore",
        "2024-02-07T23:00Z=2224 2024-02-10T22:45Z=1362"
    )]
    [InlineData("entsoe_xml/A69_NL_A03_2024-09-02.xml", "NL", "solar", "2024-09-02T21:45Z=0")]
    [InlineData("entsoe_xml/A69_NL_A03_2024-09-02.xml", "NL", "windOffshore", "2024-09-01T22:00Z=717")]
    [InlineData("entsoe_xml/A69_NL_A03_2024-09-02.xml", "NL", "windOnshore", "2024-09-01T22:00Z=1842")]
    [InlineData(
        "entsoe_xml/A65_NL_forecast_A03_2024-09-02.xml",
        "NL",
        "load",
        "2024-09-01T22:00Z=11120.58 2024-09-02T21:45Z=11663.96"
    )]
    [InlineData(
        "entsoe_xml/A44_ES_dst_2025-10-26.xml",
        "ES",
        "price",
        "2025-10-26T00:00Z=70 2025-10-26T01:00Z=58.07 2025-10-26T02:45Z=57.94"
    )]
    [InlineData(
        "entsoe_xml/A44_ES_dst_2026-03-29.xml",
        "ES",
        "price",
        "2026-03-29T00:45Z=1.7 2026-03-29T01:00Z=1.7 2026-03-29T14:00Z=-10"
    )]
    public void A_real_download_gives_its_known_values_and_nothing_to_another_zone(
        string file,
        string market,
        string series,
        string spots
    )
    {
        var points = Import(file, market).Points(Series.Parse("series", series));

        foreach (var spot in spots.Split(' ').Select(spot => spot.Split('=')))
        {
            Assert.Equal(
                double.Parse(spot[1], CultureInfo.InvariantCulture),
                points.Single(point => point.Start == At(spot[0])).Value
            );
        }

        if (!file.EndsWith("EOS.json", StringComparison.Ordinal)) // Its zone is stated nowhere.
        {
            Refused(() => Import(file, "PT"), "nothing-to-import", "not PT");
        }
    }

    [Theory]
    [InlineData("entsoe_gui/old_prices_DE-LU_15min_EXAA_2023-03.csv", "DE-LU", "EXAA")]
    [InlineData("entsoe_gui/old_prices_DE-LU_15min_EXAA_2023-10.csv", "mine", "EXAA")]
    [InlineData("energy_charts/de_prices_EXAA_15min_2023-03.csv", "DE-LU", "EXAA")]
    [InlineData("energy_charts/de_prices_EXAA_15min_2023-10.csv", "DE-LU", "EXAA")]
    [InlineData("entsoe_xml/A65_DK1_ACTUAL_2023-12.xml", "DK1", "actual")]
    [InlineData("entsoe_xml/A69_FI_INTRADAY_2024-02.xml", "FI", "intraday")]
    [InlineData("entsoe_xml/ack_bad_request.xml", "DE-LU", "Bad request")]
    [InlineData("entsoe_xml/ack_no_data_http200.xml", "DE-LU", "No matching data")]
    public void A_real_download_of_something_else_is_refused_on_its_content_alone(
        string file,
        string market,
        string cause
    ) => Refused(() => Read(Bytes(file), market), "nothing-to-import", cause);

    [Theory]
    [InlineData("smard/de_loadforecast_hour_2024-03.csv", "DE-LU")]
    [InlineData("entsoe_gui/new_onshore_NL_2025-01-24.csv", "NL")]
    [InlineData("entsoe_py/prices_nordic_stacked_2022-06.csv", "DK1")]
    public void A_file_that_only_its_name_explains_is_refused_without_it(string file, string market) =>
        Refused(() => Read(Bytes(file), market), "ambiguous-series", "'fileName'", "'series");

    [Theory]
    [InlineData("smard/de_prices_hour_2024-03.csv", "DE-LU", 743, "price")]
    [InlineData("smard/de_prices_hour_2024-10.csv", "IT-North", 745, "price")]
    [InlineData("smard/en_prices_hour_2024-10.csv", "NO2", 241, "price")]
    [InlineData("smard/de_oldheader_prices_2017-03.csv", "AT", 192, "price")]
    [InlineData("smard/de_prices_quarterhour_dashes_2024-10.csv", "DE-LU", 121, "price")]
    [InlineData("smard/de_genforecast_hour_2024-10.csv", "DE-LU", 745, "solar windOnshore windOffshore")]
    [InlineData("entsoe_gui/new_prices_FI_2025-10.csv", "FI", 484, "price")]
    [InlineData("entsoe_gui/new_load_NL_2025-03.csv", "mine", 956, "load")]
    [InlineData("entsoe_gui/old_windsolar_BE_2023-07-04.csv", "BE", 24, "solar windOnshore windOffshore")]
    [InlineData("energy_charts/en_prices_SI_mtu-switch_2025-10.csv", "SI", 2644, "price")]
    [InlineData("opsd/time_series_60min_DE_2018-03.csv", "DE-LU", 239, "load")]
    public void A_real_download_comes_whole_without_its_name(string file, string market, int count, string series)
    {
        var result = Read(Bytes(file), market);

        Assert.Equal(series, string.Join(' ', result.Values.Select(values => values.Series.Name())));
        Assert.All(result.Series, imported =>
            Assert.Equal((count, 0), (imported.Values.Points.Count, imported.Gaps.Count()))
        );
    }

    [Fact]
    public void Unpublished_hours_are_missing_and_not_zero() =>
        Assert.Equal(
            At("2024-10-03T22:00Z"),
            Import("entsoe_gui/old_prices_DE-LU_60min_unpublished_2024-10.csv", "DE-LU").Series[0].End
        );

    [Fact]
    public void The_second_auction_does_not_stand_in_for_a_missing_first()
    {
        var document = XDocument.Load(
            SharedFolder.PathOf("exports/entsoe_xml/A44_DE-LU_15M_two_sequences_2026-02.xml")
        );
        document
            .Descendants()
            .Where(element =>
                element.Name.LocalName.StartsWith("classificationSequence", StringComparison.Ordinal)
                && element.Value == "1"
            )
            .Select(element => element.Parent)
            .Remove();

        Refused(() => Read(document.ToString()), "nothing-to-import", "sequence 2", "EXAA");
    }

    [Fact]
    public void The_second_auction_can_be_asked_for_by_its_column()
    {
        var options = new ImportOptions { Columns = ColumnMapping.Parse("price:2") };

        var result = Read(Bytes("entsoe_gui/old_prices_DE-LU_15min_EXAA_2023-03.csv"), "exaa", options);

        Assert.Equal(476, result.Points().Count);
        Assert.Equal(214.06, result.Points().Single(point => point.Start == At("2023-03-26T01:00Z")).Value);
        result.Warns("skip in spring");
    }

    [Theory]
    [InlineData("de-2012-2017.csv")]
    [InlineData("de-lu-2019-2025.csv")]
    [InlineData("de-lu-quarter-hour-prices.csv")]
    [InlineData("de-lu-quarter-hour-drivers.csv")]
    public void A_plain_history_gives_what_a_simple_reader_does_and_no_warning(string file)
    {
        var result = Read(File.ReadAllBytes(SharedFolder.PathOf($"data/{file}")), name: file);

        Assert.All(RealData.Read(file), expected =>
            Assert.True(expected.Points.SequenceEqual(result.Points(expected.Series)))
        );
        Assert.Empty(result.Ignored);
        Assert.Empty(result.Warnings);
    }

    private static byte[] Bytes(string file) => File.ReadAllBytes(SharedFolder.PathOf($"exports/{file}"));

    private static ImportResult Import(string file, string market) =>
        Read(Bytes(file), market, name: Path.GetFileName(file));
}
