using System.Text.Json;
using NodaTime;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests;

public sealed class InputTests
{
    private const string Day = "days/2024-06-12";

    [Theory, EachStore]
    public async Task Weather_and_custom_series_go_wherever_load_does(Store store)
    {
        var (client, market) = await NewMarketAsync(store);
        var body = new Dictionary<string, object>
        {
            ["temperature"] = Sample.Flat(-3),
            ["windSpeed.north-sea"] = Sample.Flat(9, 96),
            ["windSpeed.inland"] = Sample.Flat(4),
            ["custom.nuclearFR"] = 41,
        };
        (await client.Post($"{market}/{Day}/forecasts", body)).Expect(200);
        await client.Post($"{market}/{Day}/forecasts", """{"CUSTOM.nuclearfr":42}""");

        string[] names = ["windSpeed.inland", "windSpeed.north-sea", "temperature", "custom.nuclearFR"];
        Assert.Equal(names, Names((await client.Get(market)).Json, "series"));
        Assert.Equal(names, Names((await client.Get($"{market}/coverage")).Json, "series"));
        Assert.Equal(["price", .. names], Names((await client.Get($"{market}/{Day}")).Json, "inputs"));
        Assert.Equal(42, (await client.Get($"{market}/series/custom.nuclearFR")).Json.Number("values.23.value"));
        var csv = (await client.Get($"{market}/series/windSpeed.north-sea?format=csv")).Text;
        Assert.Equal(96, (await client.Post($"{market}/imports", csv)).Expect(200).Number("series.0.unchanged"));
    }

    [Theory]
    [InlineData("""{"load.north":[1]}""", "unknown-field", "windSpeed.SITE")]
    [InlineData("""{"custom.a b":1}""", "unknown-field", "letters, digits")]
    [InlineData("""{"custom.a":1,"custom.A":2}""", "invalid-field", "given twice")]
    [InlineData("""{"custom.a":[1,"x"]}""", "invalid-field", "'custom.a[1]' must be a finite number")]
    [InlineData("""{"custom.a":1e12}""", "invalid-field", "must lie within")]
    [InlineData("""{"windSpeed.a":[1,2]}""", "wrong-value-count", "'windSpeed.a' has 2")]
    [InlineData("""{"windSpeeed":[1,2]}""", "unknown-field", "Did you mean 'windSpeed'")]
    public async Task A_bad_named_series_is_refused(string body, string code, string phrase)
    {
        var (client, market) = await NewMarketAsync(Store.Sqlite);

        (await client.Post($"{market}/{Day}/forecasts", body)).ExpectProblem(400, code, phrase);
    }

    [Fact]
    public async Task A_series_beyond_the_limit_is_refused_until_a_reversal_makes_room()
    {
        var (client, market) = await NewMarketAsync(Store.Sqlite);
        var most = Enumerable.Range(0, SeriesLimits.MostOfKind).ToDictionary(one => $"custom.s{one}", one => one);
        (await client.Post($"{market}/{Day}/forecasts", most)).Expect(200);

        (await client.Post($"{market}/{Day}/forecasts", """{"custom.more":1}""")).ExpectProblem(
            400,
            "too-many-series",
            "50"
        );

        await client.Post($"{market}/writes/1/reversal");
        (await client.Post($"{market}/{Day}/forecasts", """{"custom.more":1}""")).Expect(200);
    }

    [Theory, EachStore]
    public async Task Neighbours_are_kept_until_they_are_named_again(Store store)
    {
        var (client, market) = await NewMarketAsync(store);
        await client.Put(market, """{"neighbours":["nl","FR","NL"]}""");

        var kept = (await client.Put(market, new { timeZone = "Europe/Paris", holidays = "FR" })).Expect(200);

        Assert.Equal("""["NL","FR"]""", kept.At("neighbours").GetRawText());
        (await client.Put(market, """{"neighbours":["nowhere"]}""")).ExpectProblem(400, "invalid-field", "'nowhere'");
        (await client.Put(market, new { neighbours = new[] { kept.Text("id") } })).ExpectProblem(
            400,
            "invalid-field",
            "itself"
        );
        var many = BiddingZones.All.Select(zone => zone.Id);
        (await client.Put(market, new { neighbours = many })).ExpectProblem(400, "invalid-field", "32");
        Assert.Empty((await client.Put(market, """{"neighbours":[]}""")).Json.List("neighbours"));
    }

    [Theory, EachStore]
    public async Task A_backdated_value_does_not_outlast_a_later_repeat(Store store)
    {
        var (client, market) = await NewMarketAsync(store);
        Task<Reply> Post(string time, double load) =>
            client.Post($"{market}/{Day}/forecasts?knownAt=2024-06-11T{time}Z", new { load = Sample.Flat(load) });
        await Post("08:00", 100);
        await Post("10:00", 100);

        var backdated = (await Post("09:00", 500)).Expect(200);

        Assert.Contains("not the newest", backdated.Text("warnings.0"), StringComparison.Ordinal);
        Assert.Equal(100, await FirstAsync(client, $"{market}/series/load"));
        Assert.Equal(500, await FirstAsync(client, $"{market}/series/load?asOf=2024-06-11T09:30Z"));
        Assert.Equal(100, await FirstAsync(client, $"{market}/series/load?asOf=2024-06-11T10:00Z"));
    }

    [Theory, EachStore]
    public async Task A_backdated_price_correction_settles_the_day(Store store)
    {
        var (client, market) = await NewMarketAsync(store);
        await client.Post($"{market}/{Day}/schedules", Sample.Given());
        await client.Post($"{market}/{Day}/prices", new { prices = Sample.Prices(10, 110) });

        var correction = await client.Post(
            $"{market}/{Day}/prices?knownAt=2024-06-11T11:00Z",
            new { prices = Sample.Prices(10, 70) }
        );

        Assert.Contains("count as the newest", correction.Json.Text("warnings.0"), StringComparison.Ordinal);
        Assert.Equal(60, (await client.Get($"{market}/{Day}/schedules/latest")).Json.Number("realisedPayoff"));
        await client.Post($"{market}/writes/{correction.Json.Text("version")}/reversal");
        Assert.Equal(100, (await client.Get($"{market}/{Day}/schedules/latest")).Json.Number("realisedPayoff"));
    }

    [Theory, EachStore]
    public async Task Any_write_can_be_undone_and_redone_and_the_past_still_shows_it(Store store)
    {
        var (client, market) = await NewMarketAsync(store);
        var post = $"{market}/{Day}/forecasts?knownAt=2024-06-11T08:00Z";
        await client.Post(post, new { load = Sample.Flat(5) });

        var reversal = (await client.Post($"{market}/writes/1/reversal")).Expect(200);

        Assert.Equal((2, 24), (reversal.Number("version"), reversal.Number("series.0.removed")));
        Assert.Empty((await client.Get(market)).Json.List("series"));
        Assert.Equal(5, await FirstAsync(client, $"{market}/series/load?asOf=2024-06-11T09:00Z"));
        var undone = (await client.Get($"{market}/writes")).Json.At("items.1");
        Assert.Equal(
            (2, """["load"]""", "2024-06-12", "2024-06-12"),
            (undone.Number("reversedBy"), undone.Text("series"), undone.Text("from"), undone.Text("to"))
        );
        Assert.Equal(2, (await client.Post($"{market}/writes/1/reversal")).Expect(200).Number("version"));
        Assert.Equal(
            24,
            (await client.Post($"{post}&dryRun=true", new { load = Sample.Flat(5) })).Json.Number("stored")
        );
        Assert.Equal(24, (await client.Post($"{market}/writes/2/reversal")).Json.Number("series.0.restored"));
        Assert.Equal(5, await FirstAsync(client, $"{market}/series/load"));
        await client.Post($"{market}/writes/1/reversal?knownAt=2024-06-11T08:00Z");
        Assert.Empty((await client.Get($"{market}/series/load?asOf=2024-06-11T09:00Z")).Json.List("values"));
        (await client.Post($"{market}/writes/9/reversal")).ExpectProblem(404, "unknown-write");
        (await client.Post($"{market}/writes/x/reversal")).ExpectProblem(400, "invalid-field", "'version'");
    }

    [Theory, EachStore]
    public async Task Undoing_a_write_keeps_what_a_later_one_repeated(Store store)
    {
        var (client, market) = await NewMarketAsync(store);
        await client.Post($"{market}/{Day}/forecasts", new { load = Sample.Flat(5), gas = 3000 });
        await client.Post($"{market}/{Day}/forecasts", new { load = Sample.Flat(5), gas = 30 });

        await client.Post($"{market}/writes/1/reversal");
        Assert.Equal(5, await FirstAsync(client, $"{market}/series/load"));

        await client.Post($"{market}/writes/2/reversal");
        Assert.Empty((await client.Get(market)).Json.List("series"));
    }

    [Fact]
    public async Task A_spoilt_write_is_stored_and_shows_its_stop_until_it_is_undone()
    {
        var (client, market) = await NewMarketAsync(Store.Sqlite, Sample.History);
        var day = $"{market}/days/{Sample.Day}";
        var before = (await client.Get($"{day}/inputs")).Expect(200).At("inputs.3");
        var body = new { solar = before.List("values").Select(value => value.GetDouble() / 1000) };

        var preview = (await client.Post($"{day}/forecasts?dryRun=true", body)).Expect(200);
        Assert.Empty((await client.Get(day)).Json.List("checks"));
        var write = (await client.Post($"{day}/forecasts", body)).Expect(200);

        Assert.Equal(
            ("solar", "wrong-unit", "stop"),
            (write.Text("checks.0.series"), write.Text("checks.0.code"), write.Text("checks.0.severity"))
        );
        Assert.Equal((0, write.Number("stored")), (write.Number("series.0.added"), write.Number("series.0.replaced")));
        Assert.Equal((write.Text("checks"), true), (preview.Text("checks"), preview.IsNull("version")));
        Assert.Equal(write.Text("checks"), (await client.Get(day)).Json.Text("checks"));
        var shown = (await client.Get($"{day}/inputs")).Json.At("inputs.3");
        Assert.Equal(
            (write.Text("checks"), "forecasts", 2),
            (shown.Text("checks"), shown.Text("source"), shown.Number("version"))
        );
        Assert.InRange(shown.Number("usual.12"), shown.Number("usualLow.12") + 1, shown.Number("usualHigh.12") - 1);
        var yesterday = (await client.Get($"{market}/days/2024-03-27/inputs")).Json.At("inputs.3");
        Assert.Equal(yesterday.Text("values"), shown.Text("yesterday"));
        Assert.Empty((await client.Post($"{market}/writes/2/reversal")).Json.List("checks"));
        Assert.Equal(before.Text("values"), (await client.Get($"{day}/inputs")).Json.Text("inputs.3.values"));
    }

    [Fact]
    public async Task An_import_says_on_how_many_days_a_fault_was_found()
    {
        var (client, market) = await NewMarketAsync(Store.Sqlite, Sample.History);
        var rows = Sample.History.Single(values => values.Series == Series.Solar).Points.TakeLast(23 + 24 + 24);
        var csv = string.Concat(
            rows.Select(point => FormattableString.Invariant($"\n{point.Start - Duration.FromHours(2)},{point.Value}"))
        );

        var import = (await client.Post($"{market}/imports", $"time,solar{csv}")).Expect(200);

        Assert.Equal(
            ("shifted", 3, 2),
            (import.Text("checks.0.code"), import.Number("checks.0.days"), import.Number("version"))
        );
    }

    [Fact]
    public async Task A_lone_part_of_wind_is_stored_with_a_warning()
    {
        var (client, market) = await NewMarketAsync(Store.Sqlite);
        await client.Post($"{market}/{Day}/forecasts", new { wind = Sample.Flat(38_566) });

        var part = await client.Post($"{market}/{Day}/forecasts", new { windOffshore = Sample.Flat(5_785) });

        Assert.Contains("does not count as wind", part.Json.Text("warnings.0"), StringComparison.Ordinal);
        Assert.Equal(38_566, await FirstAsync(client, $"{market}/series/wind"));
    }

    [Theory, EachStore]
    public async Task Parts_then_a_total_then_the_same_parts_give_their_sum(Store store)
    {
        var (client, market) = await NewMarketAsync(store);
        var parts = new { windOnshore = Sample.Flat(10), windOffshore = Sample.Flat(2) };
        await client.Post($"{market}/days/2024-06-11/forecasts", new { parts.windOnshore });
        await client.Post($"{market}/{Day}/forecasts", parts);
        await client.Post($"{market}/{Day}/forecasts", new { wind = Sample.Flat(9) });

        await client.Post($"{market}/{Day}/forecasts", parts);

        var wind = (await client.Get($"{market}/series/wind")).Json;
        Assert.Equal((10, 12), (wind.Number("values.0.value"), wind.Number("values.24.value")));
    }

    [Fact]
    public async Task One_hour_imported_in_quarters_does_not_settle_a_quarter_hour_schedule()
    {
        var (client, market) = await NewMarketAsync(Store.Sqlite);
        double[] quarters = [.. Sample.Prices().SelectMany(price => Sample.Flat(price, 4))];
        var request = new { model = new { name = "given", prices = quarters }, resolution = "quarter-hour" };
        (await client.Post($"{market}/{Day}/schedules", request)).Expect(201);
        await client.Post($"{market}/{Day}/prices", new { prices = Sample.Prices() });
        var rows = Enumerable.Range(0, 4).Select(one => $"\n2024-06-12T00:{15 * one:00}+02:00,{48 + one}");

        (await client.Post($"{market}/imports", $"time,price{string.Concat(rows)}")).Expect(200);

        Assert.True((await client.Get($"{market}/{Day}/schedules/latest")).Json.IsNull("realisedPayoff"));
        await client.Post($"{market}/{Day}/prices", new { prices = quarters });
        Assert.True((await client.Get($"{market}/{Day}/schedules/latest")).Json.Number("realisedPayoff") > 0);
    }

    [Theory]
    [InlineData("10:30", 0)]
    [InlineData("11:30", 1)]
    public async Task A_backtest_counts_a_day_as_late_when_the_prices_of_the_day_before_were(string utc, int late)
    {
        var (client, market) = await NewMarketAsync(Store.Sqlite);
        var prices = Sample.History[0].Points;
        string Csv(IEnumerable<SeriesPoint> points) =>
            "time,price"
            + string.Concat(points.Select(one => FormattableString.Invariant($"\n{one.Start},{one.Value}")));
        var dayBefore = prices.SkipLast(23 + 24 + 24 + 24).TakeLast(24).ToArray();
        await client.Post($"{market}/imports?knownAt=2024-03-26T12:00Z", Csv(prices.Except(dayBefore)));
        await client.Post($"{market}/imports?knownAt=2024-03-27T{utc}Z", Csv(dayBefore));

        var request = new
        {
            market = market.Split('/')[^1],
            from = Sample.Day,
            to = Sample.Day,
        };
        var result = await client.Follow(await client.Post("/v1/backtests", request));

        Assert.Equal((1, late), (result.Number("days"), result.Number("daysWithLateInputs")));
    }

    [Fact]
    public async Task A_day_beyond_the_Turkish_calendar_s_moving_feasts_is_answered()
    {
        var (client, market) = await NewMarketAsync(Store.Sqlite);
        await client.Put(market, new { holidays = "TR" });

        Assert.True((await client.Get($"{market}/days/2080-01-01")).Expect(200).At("holiday").GetBoolean());
    }

    [Theory]
    [InlineData("Pacific/Apia", "2011-12-30", "skipped")]
    [InlineData("Australia/Lord_Howe", "2024-10-06", "23.5 hours")]
    [InlineData("Africa/Monrovia", "1970-06-01", "cannot be divided")]
    public async Task A_day_that_has_no_whole_hours_is_refused(string timeZone, string date, string phrase)
    {
        var (client, market) = await NewMarketAsync(Store.Sqlite);
        await client.Put(market, new { timeZone });
        var day = $"{market}/days/{date}";

        Reply[] replies =
        [
            await client.Get(day),
            await client.Get($"{day}/inputs"),
            await client.Post($"{day}/prices", new { prices = Sample.Flat(1) }),
            await client.Post($"{day}/schedules", Sample.Given()),
        ];

        Assert.All(replies, reply => reply.ExpectProblem(400, "unsupported-day", phrase));
        (await client.Get($"{market}/coverage?from={date}&to={date}")).Expect(200);
    }

    [Fact]
    public async Task A_history_across_a_skipped_date_can_be_forecast_from()
    {
        var (client, market) = await NewMarketAsync(Store.Sqlite, GeneratedData.Values(new(2012, 1, 20), 140)[0]);
        await client.Put(market, new { timeZone = "Pacific/Apia" });

        (await client.Get($"{market}/days/2011-12-31/inputs")).Expect(200);
        (await client.Post($"{market}/days/2012-01-15/schedules?dryRun=true", "{}")).Expect(200);
    }

    [Fact]
    public async Task Quarter_hour_prices_at_the_start_of_a_history_alone_do_not_break_a_forecast()
    {
        var hourly = Sample.History[0].Points;
        var quarters = hourly
            .Take(14 * 24)
            .SelectMany(hour =>
                Enumerable.Range(0, 4).Select(one => new SeriesPoint(hour.Quarter + one, 15, hour.Value + one))
            );
        var (client, market) = await NewMarketAsync(
            Store.Sqlite,
            new SeriesValues(Series.Price, [.. quarters, .. hourly.Skip(14 * 24)])
        );

        var reply = await client.Post(
            $"{market}/days/{Sample.Day}/schedules?dryRun=true",
            new { resolution = "quarter-hour" }
        );

        Assert.True(reply.Status is 200 or 409, reply.Text);
    }

    private static IEnumerable<string> Names(JsonElement answer, string list) =>
        answer.List(list).Select(item => item.Text("name"));

    private static async Task<double> FirstAsync(HttpClient client, string url) =>
        (await client.Get(url)).Expect(200).Number("values.0.value");

    private static async Task<(HttpClient Client, string Market)> NewMarketAsync(
        Store store,
        params SeriesValues[] values
    )
    {
        var desk = await Stores.SharedDeskAsync(store);
        return (desk.Client, await desk.NewMarketAsync(values));
    }
}
