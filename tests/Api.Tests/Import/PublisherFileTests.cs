using System.Globalization;
using System.Text.Json;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Import;

/// <summary>
/// Real files of exchanges, grid operators, home automation and Open-Meteo, stored and read back. Each is sent without
/// its name, which could give away what the file does not say.
/// </summary>
public sealed class PublisherFileTests(PublisherFileTests.OwnDesk desk) : IClassFixture<PublisherFileTests.OwnDesk>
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
    public Task Prices_are_read_with_no_option(string file, string market, string expected) =>
        StoresAsync($"more/{file}", market, "", "price", expected);

    [Theory]
    [InlineData("elia-load.csv", "BE", "2022-10-29T00:00+02:00=8032.28 2022-10-30T02:00+01:00=6985.81", "Total Load")]
    [InlineData("rte-eco2mix.xls", "FR", "2025-01-06T12:00+01:00=69500 2025-01-07T18:00+01:00=71300", "Consommation")]
    public async Task The_forecast_is_taken_and_not_the_measured_load(
        string file,
        string market,
        string expected,
        string measured
    )
    {
        var answer = await StoresAsync($"more/{file}", market, "", "load", expected);

        Assert.Single(answer.List("series"));
        Ignores(answer, measured, "actual values");
    }

    [Theory]
    [InlineData("tibber.json", "NOK", "series=price&unit=NOK/kWh", "2021-10-11T00:00+02:00=249.4")]
    [InlineData("tibber.json", "NOK", "series=price&unit=NOK/kWh", "2021-10-12T00:00+02:00=453.3")]
    [InlineData(
        "nordpool-portal.json",
        "NOK",
        "zone=NO3",
        "2025-10-17T00:00+02:00=328.03 2025-10-17T00:15+02:00=326.62"
    )]
    [InlineData("price-unit-unstated.csv", "DE-LU", "unit=ct/kWh", "2024-10-26T00:00+02:00=115.29")]
    [InlineData(
        "esios-autumn.json",
        "ES",
        "columns=price:value",
        "2021-10-31T02:00+02:00=86.87 2021-10-31T02:00+01:00=80.98"
    )]
    [InlineData(
        "epex-quarter-wide-intraday.csv",
        "DE-LU",
        "columns=price:value",
        "2019-10-27T02:00+02:00=-30.14 2019-10-27T02:00+01:00=-25.35"
    )]
    public Task Options_settle_what_a_file_does_not_say(string file, string market, string query, string expected) =>
        StoresAsync($"more/{file}", market, query, "price", expected);

    [Theory]
    [InlineData("previous-runs-three-sites.json", "sites=a,b,c", "windSpeed.a", "2024-06-15T12:00Z=8.11")]
    [InlineData("previous-runs-three-sites.json", "sites=a,b,c", "irradiance.a", "2024-06-15T12:00Z=973")]
    [InlineData("open-meteo-52.52N13.42E38m.csv", "sites=berlin", "windSpeed.berlin", "2024-11-14T00:00Z=6.92")]
    [InlineData("open-meteo-52.52N13.42E38m.csv", "", "temperature", "2024-11-14T00:00Z=3")]
    [InlineData("one-site.json", "", "windSpeed", "2025-12-20T00:00Z=7.65")]
    public Task Weather_is_stored_by_site(string file, string query, string series, string expected) =>
        StoresAsync($"open-meteo/{file}", "PT", query, series, expected);

    [Theory]
    [InlineData("epex-quarter-wide-intraday.csv", "DE-LU", "nothing-to-import", "It is intraday")]
    [InlineData("nordpool-portal.json", "NO3", "nothing-to-import", "It is in NOK")]
    [InlineData("rte-eco2mix.xls", "BE", "nothing-to-import", "actual values")]
    [InlineData("pse-rce.csv", "PL", "nothing-to-import", "It is in PLN")]
    [InlineData("esios-autumn.json", "ES", "nothing-to-import", "'columns'")]
    [InlineData("tibber.json", "NOK", "ambiguous-series", "'series'")]
    public async Task A_refusal_names_the_cause(string file, string market, string code, string mention) =>
        (await ImportAsync($"more/{file}", market, "")).ExpectProblem(400, code, mention);

    [Fact]
    public async Task Weather_with_fewer_values_than_times_is_refused() =>
        (await ImportAsync("open-meteo/uneven-lists.json", "FI", "")).ExpectProblem(
            400,
            "unreadable-file",
            "360",
            "336"
        );

    [Theory]
    [InlineData(LibraryFile, "DE-LU", 48, "15 minutes", "EXAA")]
    [InlineData("json-today-tomorrow.json", "NOK", 48, "attributes", "no rows of a time")]
    [InlineData("json-zones.json", "NL", 24, "BE", "not NL")]
    [InlineData("ree-apidatos-autumn.json", "ES", 25, "PVPC", "retail")]
    [InlineData("gme.xlsx", "IT-North", 73, "PUN", "several zones")]
    public async Task What_was_not_stored_is_listed(string file, string market, int count, string part, string reason)
    {
        var answer = (await ImportAsync($"more/{file}", market, "dryRun=true")).Expect(200);

        Assert.Equal(count, answer.Number("stored"));
        Ignores(answer, part, reason);
    }

    [Fact]
    public async Task Cents_without_a_unit_earn_a_warning()
    {
        var answer = (await ImportAsync("more/price-unit-unstated.csv", "DE-LU", "dryRun=true")).Expect(200);

        Assert.Contains("ct/kWh", answer.Text("warnings"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("netztransparenz-api.csv")]
    [InlineData("netztransparenz-web.csv")]
    public async Task A_column_of_time_zones_leaves_nothing_assumed(string file)
    {
        var answer = (await ImportAsync($"more/{file}", "DE-LU", "dryRun=true")).Expect(200);

        Assert.Equal(73, answer.Number("stored"));
        Assert.Empty(answer.List("warnings"));
    }

    private static void Ignores(JsonElement answer, string part, string reason) =>
        Assert.Contains(answer.List("ignored"), ignored =>
            ignored.Text("part").Contains(part, StringComparison.Ordinal)
            && ignored.Text("reason").Contains(reason, StringComparison.Ordinal)
        );

    private static DateTimeOffset Instant(string text) => DateTimeOffset.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Reads the values back, and undoes the import so that the market is empty for the next file.</summary>
    /// <param name="expected">Starts and their values: "2025-01-15T00:00Z=10 2025-01-15T01:00Z=20".</param>
    private async Task<JsonElement> StoresAsync(
        string file,
        string market,
        string query,
        string series,
        string expected
    )
    {
        var answer = (await ImportAsync(file, market, query)).Expect(200);
        var read = await desk.Client.Get($"/v1/markets/{market}/series/{series}");
        (await desk.Client.Post($"/v1/markets/{market}/writes/{answer.Text("version")}/reversal")).Expect(200);

        var values = read.Expect(200).List("values").ToDictionary(one => Instant(one.Text("start")));
        foreach (var pair in expected.Split(' ').Select(pair => pair.Split('=')))
        {
            var value = values[Instant(pair[0])].Number("value");
            Assert.Equal(double.Parse(pair[1], CultureInfo.InvariantCulture), value, precision: 2);
        }

        return answer;
    }

    private async Task<Reply> ImportAsync(string file, string market, string query) =>
        await desk.Client.Post(
            $"/v1/markets/{market}/imports?{query}",
            await File.ReadAllBytesAsync(SharedFolder.PathOf($"exports/{file}"))
        );

    /// <summary>A desk with empty bidding zones, and two markets that are named after their currencies.</summary>
    public sealed class OwnDesk : IAsyncLifetime
    {
        private Desk? desk;

        public HttpClient Client => desk?.Client ?? throw new InvalidOperationException("The desk has not started.");

        public async ValueTask InitializeAsync()
        {
            desk = await Desk.StartAsync(Store.Sqlite);
            foreach (var currency in (string[])["NOK", "PLN"])
            {
                var settings = new
                {
                    timeZone = "Europe/Berlin",
                    holidays = "none",
                    currency,
                };
                (await Client.Put($"/v1/markets/{currency}", settings)).Expect(200);
            }
        }

        public ValueTask DisposeAsync() => desk?.DisposeAsync() ?? default;
    }
}
