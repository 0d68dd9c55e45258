using System.Globalization;
using SpreadDesk.Api.Tests.Harness;
using SpreadDesk.Support;

namespace SpreadDesk.Api.Tests;

public sealed class BidBacktestTests
{
    [Fact]
    public async Task A_backtest_bids_as_live_requests_do_and_holds_every_order_type_to_one_foresight()
    {
        var (client, market) = await WithHistoryAsync();
        string[] types = ["market", "spread-blocks", "exclusive-groups"];
        object[] strategies = [.. types.Select(orderType => new { orderType }), new { lotMw = 0.1, confidence = 0 }];

        var result = await client.Follow(await client.Post("/v1/backtests", Request(market, "ensemble", strategies)));

        var days = $"/v1/backtests/{result.Text("id")}/days";
        var day = (await client.Get(days)).Expect(200).List("items").Single(one => one.Text("date") == Sample.Day);
        var rows = (await client.Get($"{days}?format=csv")).Text.Split("\r\n")[1..^1].Select(row => row.Split(','));
        foreach (var (index, orderType) in types.Index())
        {
            var live = (await client.Post($"/v1/markets/{market}/days/{Sample.Day}/bids", new { orderType })).Expect(
                201
            );
            var own = $"strategies.{index}";
            Assert.Equal(live.Number("risk.expectedPayoff"), day.Number($"{own}.expectedPayoff"), 1e-6);
            Assert.Equal(live.Number("outcome.payoff"), day.Number($"{own}.realisedPayoff"), 1e-6);
            Assert.Equal(live.List("orders").Length, day.Number($"{own}.bid.orders"));
            Assert.Equal(
                result.Number("strategies.3.perfectForesightPayoff"),
                result.Number($"{own}.perfectForesightPayoff")
            );
            Assert.Equal(
                result.Number($"{own}.totalPayoff"),
                rows.Where(row => row[3] == $"{index}").Sum(row => double.Parse(row[9], CultureInfo.InvariantCulture)),
                1e-6
            );
        }

        Assert.Equal(result.Number("strategies.3.totalPayoff"), result.Number("strategies.0.totalPayoff"), 1e-6);
        Assert.Equal(
            result.Number("strategies.0.totalPayoff"),
            result.Number("strategies.0.bids.rejectionPayoff"),
            1e-6
        );
        Assert.Equal(0, result.Number("strategies.1.lossDays"));
        Assert.True(result.Number("strategies.2.bids.randomBlockPayoff") < result.Number("strategies.2.totalPayoff"));
        Assert.Contains("upper bound", result.Text("warnings"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("ensemble", """{"orderType":"linked"}""", "strategies[0].orderType")]
    [InlineData("ensemble", """{"exchange":{"groups":3}}""", "strategies[0].exchange")]
    [InlineData(
        "ensemble",
        """{"orderType":"best","exchange":{"priceFloor":5000}}""",
        "strategies[0].exchange.priceFloor"
    )]
    [InlineData("ensemble", """{"orderType":"best","settlement":"paper"}""", "strategies[0].settlement")]
    [InlineData("paper", """{"orderType":"spread-blocks"}""", "joint price curves")]
    public async Task A_strategy_that_cannot_be_bid_is_refused_by_name(string model, string strategy, string named)
    {
        var (client, market) = await WithHistoryAsync();

        var reply = await client.Post(
            "/v1/backtests",
            Request(market, model, [System.Text.Json.JsonElement.Parse(strategy)])
        );

        Assert.Contains(named, reply.Expect(400).Text("detail"), StringComparison.Ordinal);
    }

    private static object Request(string market, string model, object[] strategies) =>
        new
        {
            market,
            model,
            from = "2024-03-25",
            to = "2024-03-31",
            strategies,
        };

    private static async Task<(HttpClient Client, string Market)> WithHistoryAsync()
    {
        var desk = await Stores.SharedDeskAsync(Store.Sqlite);
        return (desk.Client, (await desk.NewMarketAsync(Sample.History)).Split('/')[^1]);
    }
}
