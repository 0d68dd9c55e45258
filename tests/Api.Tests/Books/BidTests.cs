using System.Globalization;
using System.Text.Json;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests.Books;

/// <summary>Bids on the caller's own scenarios, so that every figure is known.</summary>
public sealed class BidTests
{
    /// <summary>The low of 10 comes at 03:00 or at 04:00, and the high of 110 at 18:00 or at 19:00.</summary>
    internal static object Request(string orderType = "best", string book = "main") =>
        new
        {
            orderType,
            model = new { scenarios = new[] { Curve(3, 18), Curve(4, 19) } },
            battery = new
            {
                efficiency = 1,
                costPerMwh = 0,
                maxCycles = 1,
            },
            book,
        };

    internal static double[] Curve(int lowAt, int highAt) =>
        [
            .. Enumerable
                .Range(0, 24)
                .Select(hour =>
                    hour == lowAt ? 10.0
                    : hour == highAt ? 110
                    : 50
                ),
        ];

    /// <summary>The id of the order that trades in that hour alone.</summary>
    internal static string OrderAt(JsonElement bid, int hour) =>
        bid.List("orders")
            .Single(order => order.List("periods") is [var only] && only.At("start").GetDateTimeOffset().Hour == hour)
            .Text("id");

    [Theory, EachStore]
    public async Task A_bid_is_stored_cleared_when_prices_arrive_and_follows_the_last_reported_fills(Store store)
    {
        var (client, day) = await NewDayAsync(store);
        var created = await client.Post($"{day}/bids", Request());
        var (bid, url) = (created.Expect(201), created.Headers.Location?.ToString() ?? "");
        Assert.Equal(("exclusive-groups", 100), (bid.Text("orderType"), bid.Number("risk.expectedPayoff")));
        Assert.Equal(
            ("market", 50),
            (bid.Text("alternatives.0.orderType"), bid.Number("alternatives.0.expectedPayoff"))
        );
        Assert.Equal((110, 10), (bid.Number("breakdown.sales"), bid.Number("breakdown.purchases")));
        Assert.Equal((0, 1), (bid.Number("chargeRange.3.lowestMwh"), bid.Number("chargeRange.3.highestMwh")));
        Assert.True(bid.IsNull("outcome"));
        Assert.Equal(created.Text, (await client.Get(url)).Text);

        await client.Post($"{day}/prices", new { prices = Curve(4, 18) });
        var simulated = (await client.Get($"{day}/bids/latest")).Expect(200).At("outcome");
        await client.Post($"{url}/fills", new { accepted = Array.Empty<string>() });
        (await client.Post($"{url}/fills", new { accepted = new[] { OrderAt(bid, 3), OrderAt(bid, 18) } })).Expect(200);
        var reported = Assert.Single((await client.Get($"{day}/bids")).Json.List("items")).At("outcome");

        Assert.Equal(("simulated", 100), (simulated.Text("basis"), simulated.Number("payoff")));
        Assert.Equal([OrderAt(bid, 4), OrderAt(bid, 18)], simulated.List("accepted").Select(id => id.ToString()));
        Assert.Equal(("reported", 60), (reported.Text("basis"), reported.Number("payoff")));
        Assert.Equal((false, 100), (reported.At("matchesSimulation").GetBoolean(), reported.Number("simulatedPayoff")));
        Assert.Empty((await client.Get($"{day}/schedules")).Json.List("items"));
        (await client.Get(url.Replace("bids", "schedules", StringComparison.Ordinal))).ExpectProblem(
            404,
            "unknown-schedule"
        );
    }

    [Fact]
    public async Task Fills_that_the_battery_cannot_deliver_name_the_slot_and_the_energy()
    {
        var (client, day) = await NewDayAsync();
        var bid = (await client.Post($"{day}/bids", Request())).Expect(201);

        var filled = (
            await client.Post($"/v1/bids/{bid.Text("id")}/fills", new { accepted = new[] { OrderAt(bid, 19) } })
        ).Expect(200);

        var missed = Assert.Single(filled.List("outcome.undeliverable"));
        Assert.Equal(
            ("2024-06-12T19:00:00+02:00", "sell", 1),
            (missed.Text("start"), missed.Text("side"), missed.Number("mwh"))
        );
        Assert.True(filled.IsNull("outcome.payoff"));
        Assert.Contains("cannot deliver 1 MWh", filled.Text("warnings.0"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_request_comes_back_with_a_bids_own_defaults_and_can_be_sent_again()
    {
        var (client, day) = await NewDayAsync();

        var first = (await client.Post($"{day}/bids", new { model = new { prices = Sample.Prices() } })).Expect(201);
        var again = (await client.Post($"{day}/bids?dryRun=true", first.Text("request"))).Expect(200);

        Assert.Equal(("best", 0.1), (first.Text("request.orderType"), first.Number("request.lotMw")));
        Assert.Equal(
            """{"blocksPerGroup":24,"groups":4,"spreadPairs":3,"priceFloor":-500,"priceCap":4000}""",
            first.Text("request.exchange")
        );
        Assert.Equal(first.Plan(), again.Plan());
        Assert.True(again.IsNull("id"));
    }

    [Theory]
    [InlineData("NO5", "2025-09-30", 96, "hour", false)]
    [InlineData("NO5", "2025-10-01", 96, "quarter-hour", false)]
    [InlineData("NO5", "2025-10-01", 24, "hour", true)]
    [InlineData("CH", "2025-10-01", 24, "hour", false)]
    public async Task A_bid_is_in_the_auctions_own_products_where_the_model_can_serve_them(
        string market,
        string date,
        int prices,
        string resolution,
        bool warns
    )
    {
        var (client, _) = await NewDayAsync();
        var request = new { model = new { prices = Sample.Flat(50, prices) } };

        var bid = (await client.Post($"/v1/markets/{market}/days/{date}/bids?dryRun=true", request)).Expect(200);

        Assert.Equal(resolution, bid.Text("request.resolution"));
        Assert.Equal(warns, bid.Text("warnings").Contains("trades quarter-hours", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_order_sheet_has_a_row_for_each_period_and_comes_with_decimal_commas_too()
    {
        var (client, day) = await NewDayAsync();
        var request = new
        {
            orderType = "market",
            model = new { prices = Sample.Prices() },
            battery = new { efficiency = 0.9, maxCycles = 1 },
        };
        var bid = (await client.Post($"{day}/bids", request)).Expect(201);

        var stored = await client.Get($"/v1/bids/{bid.Text("id")}?format=csv&separator=semicolon");
        var preview = await client.Post($"{day}/bids?dryRun=true&format=csv", request);

        var market = bid.Text("market");
        var rows = stored.Text.TrimEnd().Split("\r\n");
        Assert.Equal(
            "market;synthetic;order;kind;side;limitPrice;exclusiveGroup;spreadWith;start;end;mw;accepted;warnings",
            rows[0]
        );
        Assert.Contains("One price curve", rows[1], StringComparison.Ordinal);
        Assert.Equal(
            $"{market};false;S1;single;sell;-500;;;2024-06-12T18:00:00+02:00;2024-06-12T19:00:00+02:00;0,9;;",
            rows[2]
        );
        Assert.Contains(",0.9,,", preview.Text, StringComparison.Ordinal);
        Assert.Equal($"{market}-2024-06-12-bid.csv", stored.ContentHeaders.ContentDisposition?.FileName?.Trim('"'));
        Assert.Equal(
            $"{market}-2024-06-12-bid-preview.csv",
            preview.ContentHeaders.ContentDisposition?.FileName?.Trim('"')
        );
    }

    [Theory]
    [InlineData("[{0}]")]
    [InlineData("{0}")]
    [InlineData("{{\"trades\":[{0}]}}")]
    public async Task A_block_exported_to_Nord_Pool_comes_back_as_a_fill_in_each_form_of_its_reply(string form)
    {
        var (client, day) = await NewDayAsync();
        var bid = (await client.Post($"{day}/bids", Request())).Expect(201);
        var (url, sale) = ($"/v1/bids/{bid.Text("id")}", OrderAt(bid, 18));

        var export = (
            await client.Post($"{url}/exports/nord-pool", new { portfolio = "North", areaCode = "TTG" })
        ).Expect(200);
        var reply = $$"""
            {"name":"{{sale}}","orderResultType":"Block",
             "trades":[{"deliveryStart":"2024-06-12T16:00:00Z","volume":1,"price":110,"side":"Sell"}]}
            """;
        var filled = await client.Post($"{url}/fills", string.Format(CultureInfo.InvariantCulture, form, reply));

        var block = export.List("blockOrders.0.blocks").Single(one => one.Text("name") == sale);
        Assert.Equal((-500, -1), (block.Number("price"), block.Number("periods.0.volume")));
        Assert.Equal("North", export.Text("blockOrders.0.portfolio"));
        Assert.Equal(sale, Assert.Single(filled.Expect(200).List("outcome.accepted")).ToString());
    }

    [Theory]
    [InlineData("""{"lotMw":2}""", "'lotMw'")]
    [InlineData("""{"orderType":"iceberg"}""", "'orderType'")]
    [InlineData("""{"exchange":{"priceFloor":5000}}""", "'exchange.priceFloor'")]
    [InlineData("""{"settlement":"paper"}""", "'settlement'")]
    [InlineData("""{"view":{"shifts":[{"from":"17:00","to":"20:00"}]}}""", "'view.shifts[0].by'")]
    public async Task A_bad_request_is_refused_by_its_field(string body, string field)
    {
        var (client, day) = await NewDayAsync();

        (await client.Post($"{day}/bids", body)).ExpectProblem(400, "invalid-field", field);
    }

    [Theory]
    [InlineData("fills", """{"accepted":["B99"]}""", "invalid-field", "'B99'")]
    [InlineData("fills", """{"accepted":["B1","B2"]}""", "invalid-field", "group G1")]
    [InlineData("fills", "", "invalid-field", "'accepted' or 'trades'")]
    [InlineData("fills", """[{"trades":"\ud800"}]""", "invalid-json", "escape")]
    [InlineData("fills", """[{"trades":""", "invalid-json", "ends too soon")]
    [InlineData("exports/nord-pool", """{"portfolio":"North"}""", "invalid-field", "'areaCode'")]
    [InlineData(
        "exports/nord-pool",
        """
            {"portfolio":"North","areaCode":"TTG",
             "contracts":[{"id":"X","deliveryStart":"2024-06-13T10:00:00Z","deliveryEnd":"2024-06-13T11:00:00Z"}]}
            """,
        "invalid-field",
        "2024-06-12"
    )]
    public async Task Bad_fills_and_exports_are_refused_and_leave_no_outcome(
        string route,
        string body,
        string code,
        string phrase
    )
    {
        var (client, day) = await NewDayAsync();
        var url = $"/v1/bids/{(await client.Post($"{day}/bids", Request())).Expect(201).Text("id")}";

        (await client.Post($"{url}/{route}", body)).ExpectProblem(400, code, phrase);

        Assert.True((await client.Get(url)).Json.IsNull("outcome"));
    }

    [Fact]
    public async Task The_papers_model_is_refused_blocks_before_it_is_fitted()
    {
        var (client, day) = await NewDayAsync();

        var reply = await client.Post($"{day}/bids", new { model = "paper", orderType = "spread-blocks" });

        reply.ExpectProblem(400, "order-type-unavailable", "joint price curves");
    }

    [Fact]
    public async Task Numbers_times_and_fills_are_read_as_a_spreadsheet_writes_them()
    {
        var (client, day) = await NewDayAsync();
        var request = $$$"""
            {"model":{"prices":{{{JsonSerializer.Serialize(Curve(3, 18))}}}},"exchange":{"groups":2.0},
             "battery":{"efficiency":1,"unavailable":[{"from":"0:00","to":"4:00:00"}]}}
            """;

        var bid = (await client.Post($"{day}/bids", request)).Expect(201);
        var filled = (await client.Post($"/v1/bids/{bid.Text("id")}/fills", new[] { OrderAt(bid, 18) })).Expect(200);

        Assert.Equal((2, 55), (bid.Number("request.exchange.groups"), bid.Number("risk.expectedPayoff")));
        Assert.Equal(OrderAt(bid, 18), filled.Text("outcome.accepted.0"));
    }

    [Fact]
    public async Task A_bid_can_be_made_as_a_job()
    {
        var (client, day) = await NewDayAsync();

        var job = await client.Follow(await client.Post($"{day}/bids", Request(), ("Prefer", "respond-async")));

        Assert.Equal($"/v1/bids/{(await client.Get($"{day}/bids/latest")).Expect(200).Text("id")}", job.Text("result"));
    }

    private static async Task<(HttpClient Client, string Day)> NewDayAsync(Store store = Store.Sqlite)
    {
        var desk = await Stores.SharedDeskAsync(store);
        return (desk.Client, $"{await desk.NewMarketAsync()}/days/2024-06-12");
    }
}
