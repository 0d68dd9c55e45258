using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Domain.Markets;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests;

public sealed class BacktestTests
{
    [Theory, EachStore]
    public async Task A_backtest_trades_as_live_schedules_do_and_leaves_skipped_days_out(Store store)
    {
        var (client, market) = await WithHistoryAsync(store);

        var result = await client.Follow(
            await client.Post(
                "/v1/backtests",
                Request(market, new { confidence = 0.95 }, new { confidence = 0, settlement = "paper" })
            )
        );
        var days = (await client.Get($"/v1/backtests/{result.Text("id")}/days")).Expect(200).List("items");
        var live = (await client.Post($"/v1/markets/{market}/days/{Sample.Day}/schedules")).Expect(201);

        Assert.Equal(
            ("done", 1, 17, 17),
            (
                result.Text("status"),
                result.Number("progress"),
                result.Number("days"),
                result.Number("daysWithLateInputs")
            )
        );
        Assert.Equal("2024-04-01", Assert.Single(result.List("skippedDays")).Text("date"));
        Assert.Equal(
            live.Text("trades"),
            days.Single(day => day.Text("date") == Sample.Day).Text("strategies.0.trades")
        );
        Assert.Equal(
            days[..^1].Sum(day => day.Number("strategies.1.realisedPayoff")),
            result.Number("strategies.1.totalPayoff"),
            1e-6
        );
        Assert.InRange(
            result.Number("strategies.0.totalPayoff"),
            1,
            result.Number("strategies.0.perfectForesightPayoff")
        );
        Assert.Equal(days[..^1].Average(day => day.Number("pinball")), result.Number("forecast.pinball"), 0.05);

        var rows = (await client.Get($"/v1/backtests/{result.Text("id")}/days?format=csv"))
            .Text.TrimEnd()
            .Split("\r\n")
            .Select(row => row.Split(','))
            .ToArray();
        Assert.Equal(result.Number("strategies.0.trades"), rows.Count(row => row[3] == "0" && row[4] != ""));
    }

    [Fact]
    public async Task A_forecast_revised_after_gate_closure_does_not_reach_a_backtest()
    {
        var (client, market) = await WithHistoryAsync(Store.Sqlite);
        var (day, solar) = (
            $"/v1/markets/{market}/days/{Sample.Day}",
            new { solar = Sample.Scaled(Series.Solar, 0.7) }
        );
        await client.Post($"{day}/forecasts?knownAt=2024-03-27T11:00:00%2B01:00", solar);

        var result = await client.Follow(
            await client.Post(
                "/v1/backtests",
                new
                {
                    market,
                    from = Sample.Day,
                    to = Sample.Day,
                }
            )
        );
        var withHindsight = (await client.Post($"{day}/schedules")).Json.Number("risk.expectedPayoff");
        await client.Post($"{day}/forecasts", solar);
        var asKnownThen = (await client.Post($"{day}/schedules")).Json.Number("risk.expectedPayoff");

        Assert.Equal(asKnownThen, result.Number("strategies.0.expectedPayoff"));
        Assert.NotEqual(asKnownThen, withHindsight);
    }

    [Theory, EachStore]
    public async Task A_backtest_can_be_cancelled(Store store)
    {
        var (client, market) = await WithHistoryAsync(store);
        var started = await client.Post(
            "/v1/backtests",
            new
            {
                market,
                from = "2024-02-15",
                to = "2024-03-31",
                model = new { name = "paper", respecifyEveryDays = 1 },
            }
        );
        var url = started.Headers.Location?.ToString() ?? "";
        await client.Until(url, backtest => backtest.Text("status") == "running");

        Assert.Equal("cancelled", (await client.Delete(url)).Expect(200).Text("status"));

        (await client.Get($"{url}/days")).ExpectProblem(409, "not-done");
        Assert.Equal(
            "cancelled",
            Assert.Single((await client.Get($"/v1/backtests?market={market}")).Json.List("items")).Text("status")
        );
    }

    [Fact]
    public async Task Two_backtests_are_compared_day_by_day()
    {
        var (client, market) = await WithHistoryAsync(Store.Sqlite);
        var cheap = await client.Follow(
            await client.Post("/v1/backtests", Request(market, new { battery = new { costPerMwh = 0 } }))
        );
        var dear = await client.Follow(
            await client.Post("/v1/backtests", Request(market, new { battery = new { costPerMwh = 20 } }))
        );

        var comparison = (await client.Get($"/v1/backtests/{cheap.Text("id")}/comparison/{dear.Text("id")}")).Expect(
            200
        );

        Assert.Equal(
            cheap.Number("strategies.0.meanPayoff") - dear.Number("strategies.0.meanPayoff"),
            comparison.Number("payoffs.0.meanDifference"),
            1e-6
        );
        Assert.InRange(comparison.Number("payoffs.0.pValue"), 0, 0.01);
        Assert.True(comparison.IsNull("pinball.pValue"));
    }

    [Theory]
    [InlineData("""{"market":"NO3","from":"2024-01-01"}""", 400, "invalid-field", "'to' is required")]
    [InlineData("""{"from":"2024-01-01","to":"2024-01-02"}""", 400, "invalid-field", "'market' is required")]
    [InlineData(
        """{"market":"NO3","from":"2024-01-01","to":"2024-01-02","model":"given"}""",
        400,
        "invalid-field",
        "ensemble or paper"
    )]
    [InlineData(
        """{"market":"NO3","from":"2024-01-01","to":"2024-01-02","strategies":[{},{"battery":{"powerMw":0}}]}""",
        400,
        "invalid-field",
        "'strategies[1].battery.powerMw'"
    )]
    [InlineData(
        """
            {"market":"NO3","from":"2024-01-01","to":"2024-01-02","model":"paper",
             "strategies":[{"resolution":"quarter-hour"}]}
            """,
        400,
        "invalid-field",
        "hourly"
    )]
    [InlineData("""{"market":"NO3","from":"2024-01-01","to":"2024-01-02"}""", 409, "insufficient-history", "Import")]
    public async Task A_backtest_that_cannot_run_is_refused_at_once(
        string body,
        int status,
        string code,
        string phrase
    ) =>
        (await (await Stores.SharedDeskAsync()).Client.Post("/v1/backtests", body)).ExpectProblem(status, code, phrase);

    private static object Request(string market, params object[] strategies) =>
        new
        {
            market,
            from = "2024-03-15",
            to = "2024-04-01",
            strategies,
        };

    private static async Task<(HttpClient Client, string Market)> WithHistoryAsync(Store store)
    {
        var desk = await Stores.SharedDeskAsync(store);
        return (desk.Client, (await desk.NewMarketAsync(Sample.History)).Split('/')[^1]);
    }
}
