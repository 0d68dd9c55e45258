using System.Net.Sockets;
using System.Text;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Import;

public sealed class ImportTests
{
    private const string Table =
        "time,price,load,actual "
        + "load\n2025-01-15T00:00+01:00,12.5,500,1\n2025-01-15T01:00+01:00,,600,1\n2025-01-15T02:00+01:00,0,700,1\n";

    [Theory]
    [EachStore]
    public async Task An_import_says_what_it_read_and_a_repeat_stores_nothing(Store store)
    {
        var (client, market) = await NewMarketAsync(store);

        var first = (
            await client.Post(
                $"{market}/imports?fileName=desk.csv",
                new StringContent(Table, null, "application/x-www-form-urlencoded")
            )
        ).Expect(200);
        var again = (await client.Post($"{market}/imports", Table)).Expect(200);

        Assert.Equal((5, 0), (first.Number("stored"), again.Number("stored")));
        Assert.Equal(
            ("desk.csv", "price", "EUR/MWh (assumed)"),
            (
                first.Text("series.0.columns.0.file"),
                first.Text("series.0.columns.0.column"),
                first.Text("series.0.columns.0.unit")
            )
        );
        Assert.Equal(
            ("2025-01-15T01:00:00+01:00", "2025-01-15T03:00:00+01:00"),
            (first.Text("series.0.gaps.0.start"), first.Text("series.0.end"))
        );
        Assert.Equal("actual load", Assert.Single(first.List("ignored")).Text("part"));
        Assert.Equal([12.5, 0], await ValuesAsync(client, $"{market}/series/price"));
    }

    [Theory]
    [EachStore]
    public async Task Neither_a_dry_run_nor_files_with_a_bad_cell_store_anything(Store store)
    {
        var (client, market) = await NewMarketAsync(store);

        var dry = (await client.Post($"{market}/imports?dryRun=true&preview=1", Table)).Expect(200);
        var bad = await client.Post(
            $"{market}/imports",
            Form(("good.csv", Table), ("bad.csv", "time,wind\n2025-01-15T00:00Z,1\n2025-01-15T01:00Z,much"))
        );

        Assert.Equal((5, 12.5), (dry.Number("stored"), Assert.Single(dry.List("series.0.preview")).Number("value")));
        bad.ExpectProblem(400, "bad-cell", "'bad.csv'", "Row 3, column 'wind'");
        Assert.Empty(await ValuesAsync(client, $"{market}/series/price"));
    }

    [Theory]
    [EachStore]
    public async Task A_retry_gets_the_first_answer_without_the_file_being_read_again(Store store)
    {
        const string InEuros = "time,price (EUR/MWh)\n2025-01-15T00:00Z,1\n2025-01-15T01:00Z,\n2025-01-15T02:00Z,3";
        var (client, market) = await NewMarketAsync(store);
        var (url, key) = ($"{market}/imports", ("Idempotency-Key", market));
        var first = await client.Post(url, InEuros, key);
        Assert.Equal((2, 1), (first.Expect(200).Number("stored"), first.Json.Number("series.0.gapCount")));

        // From now on, whoever reads the file refuses it for its currency.
        (await client.Put(market, new { currency = "PLN" })).Expect(200);
        (await client.Post(url, InEuros)).ExpectProblem(400, "nothing-to-import", "EUR");

        Assert.Equal(first.Text, (await client.Post(url, InEuros, key)).Text);
        (await client.Post(url, Table, key)).ExpectProblem(400, "idempotency-key-reused");
    }

    [Fact]
    public async Task A_forms_files_are_known_by_their_names_and_its_fields_are_refused()
    {
        var (client, market) = await NewMarketAsync();
        using var withField = Form(("a.csv", Table));
        withField.Add(new StringContent("true"), "dryRun");

        (
            await client.Post(
                $"{market}/imports",
                Form(("onshore.csv", "time,MW\n2025-01-15T00:00Z,30"), ("offshore.csv", "time,GW\n2025-01-15T00:00Z,2"))
            )
        ).Expect(200);

        Assert.Equal([2030.0], await ValuesAsync(client, $"{market}/series/wind"));
        (await client.Post($"{market}/imports", withField)).ExpectProblem(400, "invalid-field", "'dryRun'", "URL");
    }

    [Fact]
    public async Task Every_option_reaches_the_reader()
    {
        var (client, market) = await NewMarketAsync();
        const string Options =
            "columns=time:Stamp,load:3&unit=kW&dateOrder=monthFirst&decimalMark=comma"
            + "&stamps=end&minutes=30&timeZone=+02:00&zone=DK2"
            + "&knownAt=2025-01-01T00:00Z";

        var answer = (
            await client.Post(
                $"{market}/imports?{Options}",
                "Stamp;Area;x\n01/02/2025 12:00;DK1;1.000\n01/02/2025 12:00;DK2;7.000"
            )
        ).Expect(200);

        Assert.Equal(
            """{"start":"2025-01-02T10:30:00+01:00","minutes":30,"value":7}""",
            answer.Text("series.0.preview.0")
        );
        Assert.Equal("2025-01-01T01:00:00+01:00", answer.Text("knownAt"));
    }

    [Theory]
    [InlineData("series=prize", "'series'")]
    [InlineData("timeZone=Berlin", "'timeZone'")]
    [InlineData("unit=furlong", "'unit'")]
    [InlineData("dateOrder=dmy", "dayFirst or monthFirst")]
    [InlineData("minutes=5", "'minutes'")]
    [InlineData("columns=price", "'columns'")]
    [InlineData("preview=-1", "'preview'")]
    public async Task A_wrong_option_is_named(string query, string phrase) =>
        (await (await Stores.SharedDeskAsync()).Client.Post($"/v1/markets/FR/imports?{query}", Table)).ExpectProblem(
            400,
            "invalid-field",
            phrase
        );

    [Fact]
    public async Task An_export_imports_again_unchanged()
    {
        var ((client, market), (_, copy)) = (await NewMarketAsync(), await NewMarketAsync());
        const string Prices =
            "time,minutes,price\n2025-10-26T00:00Z,60,1.234\n2025-10-26T01:00Z,15,-0.000001\n2025-10-26T02:00Z,15,"
            + "0.30000000000000004\n2025-10-27T05:30Z,30,4";
        (await client.Post($"{market}/imports", Prices)).Expect(200);
        var export = (await client.Get($"{market}/series/price?format=csv")).Text;

        (await client.Post($"{copy}/imports", export)).Expect(200);

        Assert.Equal(export, (await client.Get($"{copy}/series/price?format=csv")).Text);
        Assert.Equal(4, (await client.Post($"{market}/imports", export)).Expect(200).Number("series.0.unchanged"));
        (
            await client.Post($"{copy}/imports", (await client.Get($"{market}/series/load?format=csv")).Text)
        ).ExpectProblem(400, "no-table", "no rows");
    }

    [Fact]
    public async Task Values_a_thousand_times_those_stored_earn_a_warning()
    {
        var (client, market) = await NewMarketAsync();
        (await client.Post($"{market}/imports", Table)).Expect(200);

        var answer = (
            await client.Post($"{market}/imports", "time,load\n2025-03-01T00:00Z,0.5\n2025-03-01T01:00Z,0.6")
        ).Expect(200);

        Assert.Contains("'unit'", Assert.Single(answer.List("warnings")).ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Too_large_an_upload_is_refused_before_it_is_sent()
    {
        var address = (await Stores.SharedDeskAsync()).Client.BaseAddress ?? throw new InvalidOperationException();
        using var connection = new TcpClient(address.Host, address.Port);
        await connection
            .GetStream()
            .WriteAsync(
                Encoding.ASCII.GetBytes(
                    "POST /v1/markets/FR/imports HTTP/1.1\r\nHost: localhost\r\nContent-Length: "
                        + $"{(100 << 20) + 1}\r\n\r\n"
                )
            );

        var reply = await new StreamReader(connection.GetStream()).ReadToEndAsync();

        Assert.StartsWith("HTTP/1.1 413", reply, StringComparison.Ordinal);
        Assert.Contains("100 MB", reply, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_autumn_day_of_a_real_download_has_its_hundred_quarter_hours()
    {
        var (client, market) = await NewMarketAsync();

        (
            await client.Post(
                $"{market}/imports",
                await File.ReadAllBytesAsync(SharedFolder.PathOf("exports/entsoe_gui/new_prices_FI_2025-10.csv"))
            )
        ).Expect(200);

        var prices = await ValuesAsync(client, $"{market}/series/price?from=2025-10-26&to=2025-10-26");
        Assert.Equal((100, 3.08, 2.54), (prices.Count, prices[8], prices[12]));
    }

    [Fact]
    public async Task An_import_on_another_clock_than_the_stored_values_is_told_so()
    {
        var (client, market) = await NewMarketAsync();
        var table =
            "time,price\n"
            + string.Concat(Enumerable.Range(0, 24).Select(hour => $"2025-01-15 {hour}:00,{50 + (hour * 7 % 11)}\n"));
        (await client.Post($"{market}/imports", table)).Expect(200);

        var shifted = (await client.Post($"{market}/imports?timeZone=UTC&dryRun=true", table)).Expect(200);

        Assert.Contains(
            "price is what was stored, but 1 h later",
            shifted.Text("warnings.0"),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [EachStore]
    public async Task Weather_is_stored_by_site_and_its_export_imports_unchanged(Store store)
    {
        const string Reply = """
            {"latitude":54.5,"longitude":6.5,"utc_offset_seconds":0,"hourly_units":{"wind_speed_100m":"km/h"},
             "hourly":{"time":["2025-01-15T00:00","2025-01-15T01:00"],"wind_speed_100m":[36,29.2]}}
            """;
        var (client, market) = await NewMarketAsync(store);
        var series = $"{market}/series/windSpeed.north-sea";

        (await client.Post($"{market}/imports?sites=north-sea", Reply)).Expect(200);
        var export = await client.GetStringAsync($"{series}?format=csv", TestContext.Current.CancellationToken);
        var again = (await client.Post($"{market}/imports", export)).Expect(200);

        Assert.Equal([10, 8.11111111], await ValuesAsync(client, series));
        Assert.Equal((0, 2), (again.Number("stored"), again.Number("series.0.unchanged")));
    }

    private static async Task<(HttpClient Client, string Market)> NewMarketAsync(Store store = Store.Sqlite)
    {
        var desk = await Stores.SharedDeskAsync(store);
        return (desk.Client, await desk.NewMarketAsync());
    }

    private static async Task<List<double>> ValuesAsync(HttpClient client, string url) =>
        [.. (await client.Get(url)).Expect(200).List("values").Select(value => value.Number("value"))];

    private static MultipartFormDataContent Form(params (string Name, string Text)[] files)
    {
        var form = new MultipartFormDataContent();
        Array.ForEach(files, file => form.Add(new StringContent(file.Text), "file", file.Name));
        return form;
    }
}
