using SpreadDesk.Domain.Markets;
using SpreadDesk.Infrastructure.Import;
using SpreadDesk.Infrastructure.Import.Labels;
using SpreadDesk.Support;
using static SpreadDesk.Infrastructure.Tests.Import.Importing;

namespace SpreadDesk.Infrastructure.Tests.Import;

/// <summary>
/// Real files of exchanges, grid operators and home automation. Each is read without its name, which could give away
/// what the file does not say.
/// </summary>
public class OtherPublisherTests
{
    private const string LibraryFile = "entsoe-library-datetime.csv";

    [Theory]
    [InlineData(LibraryFile, "NL", "2023-01-14T01:00+01:00=117.2 2023-01-14T13:00+01:00=93.86")]
    [InlineData(LibraryFile, "DE-LU", "2023-01-14T13:00+01:00=25.25")]
    [InlineData("entsoe-library-r3.csv", "DK2", "2025-09-28T12:00+02:00=20.03 2025-10-01T00:00+02:00=102.44")]
    [InlineData("json-today-tomorrow.json", "NOK", "2021-10-11T00:00+02:00=249.4 2021-10-12T00:00+02:00=453.3")]
    [InlineData("json-zones.json", "NL", "2025-06-12T00:00+02:00=50 2025-06-12T23:00+02:00=73")]
    [InlineData("netztransparenz-api.csv", "DE-LU", "2024-10-26T00:00+02:00=115.29 2024-10-27T02:00+01:00=80.43")]
    [InlineData("netztransparenz-web.csv", "DE-LU", "2024-10-27T02:00+02:00=82.23 2024-10-27T02:00+01:00=80.43")]
    [InlineData("price-camel-heading.csv", "DE-LU", "2024-10-26T00:00+02:00=115.29")]
    [InlineData("omie-marginalpdbc.1", "ES", "2025-03-30T03:00+02:00=0.65 2025-03-30T13:00+02:00=-4")]
    [InlineData("omie-marginalpdbc.1", "PT", "2025-03-30T03:00+02:00=0.65 2025-03-30T13:00+02:00=-3.43")]
    [InlineData("epex-quarter-wide-dayahead.csv", "DE-LU", "2025-10-26T02:00+02:00=8 2025-10-26T02:00+01:00=12")]
    [InlineData("epex-quarter-wide-dayahead.csv", "DE-LU", "2025-10-27T03:00+01:00=212")]
    [InlineData("gme.xlsx", "IT-North", "2023-10-29T02:00+01:00=113 2023-10-29T23:00+01:00=109.5")]
    [InlineData("nordpool-elspot.csv", "NO2", "2019-01-07T17:00+01:00=52.41 2019-10-27T02:00+01:00=37.11")]
    [InlineData("pse-rce.csv", "PLN", "2023-08-30T00:00+02:00=488.13 2023-08-30T23:00+02:00=504.05")]
    [InlineData("ree-apidatos-autumn.json", "ES", "2021-10-31T02:00+02:00=74.78 2021-10-31T02:00+01:00=69.37")]
    public void Prices_are_read_with_no_option(string file, string market, string expected) =>
        Import(file, market).HasOnly(Series.Price, expected);

    [Theory]
    [InlineData("elia-load.csv", "BE", "2022-10-29T00:00+02:00=8032.28 2022-10-30T02:00+01:00=6985.81", "Total Load")]
    [InlineData("rte-eco2mix.xls", "FR", "2025-01-06T12:00+01:00=69500 2025-01-07T18:00+01:00=71300", "Consommation")]
    public void The_forecast_is_taken_and_not_the_measured_load(
        string file,
        string market,
        string expected,
        string measured
    )
    {
        var result = Import(file, market);

        result.HasOnly(Series.Load, expected);
        result.Ignores(measured, "actual values");
    }

    [Fact]
    public void Options_settle_what_a_file_does_not_say()
    {
        Import("tibber.json", "NOK", new() { Series = Series.Price, Unit = Unit.Parse("unit", "NOK/kWh") })
            .HasOnly(Series.Price, "2021-10-11T00:00+02:00=249.4 2021-10-12T00:00+02:00=453.3");
        Import("nordpool-portal.json", "NOK", new() { Zone = "NO3" })
            .HasOnly(Series.Price, "2025-10-17T00:00+02:00=328.03 2025-10-17T00:15+02:00=326.62");
        Import("price-unit-unstated.csv", "DE-LU", new() { Unit = Unit.Parse("unit", "ct/kWh") })
            .HasOnly(Series.Price, "2024-10-26T00:00+02:00=115.29");
        var mapped = new ImportOptions { Columns = ColumnMapping.Parse("price:value") };
        Import("esios-autumn.json", "ES", mapped)
            .HasOnly(Series.Price, "2021-10-31T02:00+02:00=86.87 2021-10-31T02:00+01:00=80.98");
        Import("epex-quarter-wide-intraday.csv", "DE-LU", mapped)
            .HasOnly(Series.Price, "2019-10-27T02:00+02:00=-30.14 2019-10-27T02:00+01:00=-25.35");
    }

    [Theory]
    [InlineData("epex-quarter-wide-intraday.csv", "DE-LU", "nothing-to-import", "It is intraday")]
    [InlineData("nordpool-portal.json", "NO3", "nothing-to-import", "It is in NOK")]
    [InlineData("rte-eco2mix.xls", "BE", "nothing-to-import", "actual values")]
    [InlineData("pse-rce.csv", "PL", "nothing-to-import", "It is in PLN")]
    [InlineData("esios-autumn.json", "ES", "nothing-to-import", "'columns'")]
    [InlineData("tibber.json", "NOK", "ambiguous-series", "'series'")]
    public void A_refusal_names_the_cause(string file, string market, string code, string mention) =>
        Refused(() => Import(file, market), code, mention);

    [Theory]
    [InlineData(LibraryFile, "DE-LU", 48, "15 minutes", "EXAA")]
    [InlineData("json-today-tomorrow.json", "NOK", 48, "attributes", "no rows of a time")]
    [InlineData("json-zones.json", "NL", 24, "BE", "not NL")]
    [InlineData("ree-apidatos-autumn.json", "ES", 25, "PVPC", "retail")]
    [InlineData("gme.xlsx", "IT-North", 73, "PUN", "several zones")]
    public void What_was_not_stored_is_listed(string file, string market, int count, string part, string reason)
    {
        var result = Import(file, market);

        Assert.Equal(count, result.Points().Count);
        result.Ignores(part, reason);
    }

    [Fact]
    public void Cents_without_a_unit_earn_a_warning() => Import("price-unit-unstated.csv", "DE-LU").Warns("ct/kWh");

    [Theory]
    [InlineData("netztransparenz-api.csv")]
    [InlineData("netztransparenz-web.csv")]
    public void A_column_of_time_zones_leaves_nothing_assumed(string file)
    {
        var result = Import(file, "DE-LU");

        Assert.Equal(73, result.Points().Count);
        Assert.Empty(result.Warnings);
    }

    /// <param name="market">A bidding zone, or the currency of a user's own market.</param>
    private static ImportResult Import(string file, string market, ImportOptions? options = null) =>
        MarketImport.Read(
            [new ImportFile("", File.ReadAllBytes(SharedFolder.PathOf($"exports/more/{file}")))],
            market is "NOK" or "PLN"
                ? Market.Create("mine", "Europe/Berlin", "DE", currency: market)
                : MarketOf(market),
            options ?? new()
        );
}
