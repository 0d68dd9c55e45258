using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests;

/// <summary>Storing, reading and settling, with the caller's own prices so that every figure is known.</summary>
public sealed class ScheduleTests
{
    [Theory, EachStore]
    public async Task A_schedule_is_stored_settled_when_prices_arrive_and_settled_again_when_they_are_corrected(
        Store store
    )
    {
        var (client, day) = await NewDayAsync(store);
        var created = await client.Post($"{day}/schedules", Sample.Given());
        var (schedule, url) = (created.Expect(201), created.Headers.Location?.ToString() ?? "");
        Assert.Equal(
            ("2024-06-12T03:00:00+02:00", "2024-06-12T18:00:00+02:00"),
            (schedule.Text("trades.0.buyAt"), schedule.Text("trades.0.sellAt"))
        );
        Assert.Equal((100, -100), (schedule.Number("risk.expectedPayoff"), schedule.Number("risk.valueAtRisk")));
        Assert.True(schedule.IsNull("realisedPayoff") && schedule.At("afterGateClosure").GetBoolean());
        Assert.Equal(created.Text, (await client.Get(url)).Text);

        await client.Post($"{day}/prices", new { prices = Sample.Prices(low: 30, high: 100) });
        var settled = (await client.Get(url)).Json;
        await client.Post($"{day}/prices", new { prices = Sample.Prices(low: 30, high: 25) });
        var corrected = (await client.Get($"{day}/schedules/latest")).Json;

        Assert.Equal((70, 70), (settled.Number("realisedPayoff"), settled.Number("trades.0.realisedPayoff")));
        Assert.Equal(-5, corrected.Number("realisedPayoff"));
        Assert.Equal(schedule.Plan(), corrected.Plan());
    }

    [Theory, EachStore]
    public async Task Books_are_kept_apart_and_a_dry_run_stores_nothing(Store store)
    {
        const string Book = "<b>O'Neill\"; DROP TABLE schedules; --";
        var (client, day) = await NewDayAsync(store);
        await client.Post($"{day}/schedules", Sample.Given());
        var main = (await client.Post($"{day}/schedules", Sample.Given())).Json.Text("id");
        var other = (await client.Post($"{day}/schedules", Sample.Given(Book))).Json.Text("id");

        Assert.True((await client.Post($"{day}/schedules?dryRun=true", Sample.Given())).Expect(200).IsNull("id"));

        var page = (await client.Get($"{day}/schedules?limit=2")).Json;
        Assert.Equal([other, main], page.List("items").Select(schedule => schedule.Text("id")));
        Assert.Single((await client.Get(page.Text("next"))).Json.List("items"));
        Assert.Equal(main, (await client.Get($"{day}/schedules/latest")).Json.Text("id"));
        Assert.Equal(
            other,
            (await client.Get($"{day}/schedules/latest?book={Uri.EscapeDataString(Book)}")).Json.Text("id")
        );
    }

    [Fact]
    public async Task A_listing_can_leave_the_callers_scenarios_out()
    {
        var (client, day) = await NewDayAsync(Store.Sqlite);
        var scenarios = Enumerable.Range(0, 500).Select(index => Sample.Prices(high: 100 + index));
        await client.Post($"{day}/schedules", new { model = new { scenarios } });

        var (whole, brief) = (
            await client.Get($"{day}/schedules"),
            await client.Get($"{day}/schedules?scenarios=false")
        );

        Assert.Equal(500, whole.Json.List("items.0.request.model.scenarios").Length);
        Assert.Equal("""{"name":"given"}""", brief.Json.Text("items.0.request.model"));
        Assert.Equal(whole.Json.Text("items.0.risk"), brief.Json.Text("items.0.risk"));
    }

    [Fact]
    public async Task The_request_comes_back_with_its_defaults_and_can_be_sent_again()
    {
        var (client, day) = await NewDayAsync(Store.Sqlite);

        var first = (await client.Post($"{day}/schedules", new { model = new { prices = Sample.Prices() } })).Expect(
            201
        );
        var again = (await client.Post($"{day}/schedules", first.Text("request"))).Expect(201);

        Assert.Equal(
            """
            {"capacityMwh":1,"powerMw":1,"efficiency":0.92,"costPerMwh":5,"wearCostPerMwh":0,"buyFeePerMwh":0,
            "sellFeePerMwh":0,"selfDischargePerHour":0,"initialCharge":0,"minCharge":0,"maxCharge":1,"maxCycles":2,
            "unavailable":[],"limits":[],"reserves":[]}
            """.ReplaceLineEndings(""),
            first.Text("request.battery")
        );
        Assert.Equal(
            (0.95, "cash", "hour", "main"),
            (
                first.Number("request.confidence"),
                first.Text("request.settlement"),
                first.Text("request.resolution"),
                first.Text("book")
            )
        );
        Assert.Equal(first.Plan(), again.Plan());
    }

    [Fact]
    public async Task A_day_with_no_trade_says_why_and_shows_what_the_gate_refused()
    {
        var (client, day) = await NewDayAsync(Store.Sqlite);

        var schedule = (
            await client.Post(
                $"{day}/schedules",
                new { model = new { scenarios = new[] { Sample.Prices(), Sample.Flat(50) } } }
            )
        ).Expect(201);

        Assert.Empty(schedule.List("trades"));
        Assert.Contains("95% confidence", schedule.Text("noTradeReason"), StringComparison.Ordinal);
        Assert.Equal(
            ("2024-06-12T03:00:00+02:00", 0.5),
            (schedule.Text("rejected.0.buyAt"), schedule.Number("rejected.0.lossProbability"))
        );
    }

    [Fact]
    public async Task Quarter_hour_products_wait_for_quarter_hour_prices_and_hourly_ones_settle_at_their_mean()
    {
        var (client, day) = await NewDayAsync(Store.Sqlite);
        var quarters = Sample
            .Prices()
            .SelectMany(price => new[] { price - 3, price - 1, price + 1, price + 3 })
            .ToArray();
        var battery = new
        {
            powerMw = 4,
            efficiency = 1,
            costPerMwh = 0,
            maxCycles = 1,
        };
        await client.Post(
            $"{day}/schedules",
            new
            {
                model = new { prices = quarters },
                battery,
                resolution = "quarter-hour",
                book = "quarters",
            }
        );
        await client.Post($"{day}/schedules", Sample.Given());

        await client.Post($"{day}/prices", new { prices = Sample.Prices(high: 90) });
        Assert.True((await client.Get($"{day}/schedules/latest?book=quarters")).Expect(200).IsNull("realisedPayoff"));
        await client.Post($"{day}/prices", new { prices = quarters });

        Assert.Equal(106, (await client.Get($"{day}/schedules/latest?book=quarters")).Json.Number("realisedPayoff"));
        Assert.Equal(100, (await client.Get($"{day}/schedules/latest")).Json.Number("realisedPayoff"));
    }

    [Fact]
    public async Task The_CSV_has_one_row_a_slot()
    {
        var (client, day) = await NewDayAsync(Store.Sqlite);
        var schedule = (await client.Post($"{day}/schedules", Sample.Given())).Json;

        var sheet = await client.Get($"/v1/schedules/{schedule.Text("id")}", ("Accept", "text/csv"));

        var rows = sheet.Text.TrimEnd().Split("\r\n");
        Assert.Equal(("text/csv", 25), (sheet.ContentHeaders.ContentType?.MediaType, rows.Length));
        Assert.Equal("market,synthetic,start,end,buyMw,sellMw,chargeMwh,expectedPrice,realisedPrice", rows[0]);
        Assert.Equal(
            $"{schedule.Text("market")},false,2024-06-12T03:00:00+02:00,2024-06-12T04:00:00+02:00,1,0,1,10,",
            rows[4]
        );
    }

    [Theory, EachStore]
    public async Task Retries_under_one_key_store_one_schedule(Store store)
    {
        var (client, day) = await NewDayAsync(store);

        var replies = await Task.WhenAll(
            Enumerable
                .Range(0, 6)
                .Select(_ => client.Post($"{day}/schedules", Sample.Given(), ("Idempotency-Key", day)))
        );

        Assert.Single(replies.Select(reply => reply.Expect(201).GetRawText()).Distinct());
        Assert.Single((await client.Get($"{day}/schedules")).Json.List("items"));
    }

    [Theory, EachStore]
    public async Task A_schedule_can_be_put_off_as_a_job(Store store)
    {
        var (client, day) = await NewDayAsync(store);
        var prefer = ("Prefer", "respond-async");

        var stored = await client.Follow(await client.Post($"{day}/schedules", Sample.Given(), prefer));
        var tried = await client.Follow(await client.Post($"{day}/schedules?dryRun=true", Sample.Given(), prefer));
        var unready = await client.Follow(await client.Post($"{day}/schedules", null, prefer));

        Assert.Equal(("done", 1), (stored.Text("status"), stored.Number("progress")));
        Assert.Equal(
            $"/v1/schedules/{Assert.Single((await client.Get($"{day}/schedules")).Json.List("items")).Text("id")}",
            stored.Text("result")
        );
        Assert.Equal(100, (await client.Get(tried.Text("result"))).Expect(200).Number("risk.expectedPayoff"));
        Assert.Equal(
            ("failed", 409, "insufficient-history"),
            (unready.Text("status"), unready.Number("problem.status"), unready.Text("problem.code"))
        );
    }

    [Theory]
    [InlineData("2016-05-08", new[] { 14, 21 }, new[] { 115.09 })]
    [InlineData("2017-01-24", new[] { 4, 9, 12, 18 }, new[] { 73.86, 8.86 })]
    public async Task The_paper_s_worked_trades_settle_as_published(string date, int[] hours, double[] payoffs)
    {
        var desk = await Stores.SharedDeskAsync();
        var market = await desk.NewMarketAsync(RealData.Read("de-2012-2017.csv").First());
        var curve = Enumerable
            .Range(0, 24)
            .Select(hour => Array.IndexOf(hours, hour) is >= 0 and var place ? (place % 2 == 0 ? -100 : 100) : 0);

        var request = new
        {
            model = new { prices = curve },
            battery = new { efficiency = 0.8, maxCycles = payoffs.Length },
            settlement = "paper",
        };
        var schedule = (await desk.Client.Post($"{market}/days/{date}/schedules", request)).Expect(201);

        Assert.Equal(payoffs, schedule.List("trades").Select(trade => Math.Round(trade.Number("realisedPayoff"), 2)));
    }

    private static async Task<(HttpClient Client, string Day)> NewDayAsync(Store store)
    {
        var desk = await Stores.SharedDeskAsync(store);
        return (desk.Client, $"{await desk.NewMarketAsync()}/days/2024-06-12");
    }
}
