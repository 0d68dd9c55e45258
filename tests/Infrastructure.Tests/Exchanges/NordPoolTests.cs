using System.Text.Json;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Infrastructure.Exchanges;
using SpreadDesk.Infrastructure.Tests.Bidding;
using static SpreadDesk.Support.GivenDays;

namespace SpreadDesk.Infrastructure.Tests.Exchanges;

public sealed class NordPoolTests
{
    private static readonly Bid Market = Bids.Lossless.InLots().Bid("market", Hours([10, 90]));
    private static readonly Bid Pair = Bids.Lossless.InLots().Bid("spread-blocks", Hours([10, 90]));
    private static readonly NordPoolExport Export = new("Desk", "AMP", "note");

    [Fact]
    public void Single_orders_are_flat_curves_from_the_floor_to_the_cap_and_a_purchase_is_positive()
    {
        var bodies = (Export with { Contracts = Json(Contracts(60)) }).Bodies(Market);

        AssertJson(
            """
            {"curveOrders":[{"auctionId":"X_DA-20250611","portfolio":"Desk","areaCode":"AMP","comment":"note","curves":[
              {"contractId":"X_DA-20250612-1","curvePoints":[{"price":-500,"volume":1},{"price":4000,"volume":1}]},
              {"contractId":"X_DA-20250612-2","curvePoints":[{"price":-500,"volume":-1},{"price":4000,"volume":-1}]}]}],
             "blockOrders":[],"warnings":[]}
            """,
            bodies
        );
    }

    [Fact]
    public void Both_blocks_of_a_pair_are_flagged_and_name_each_other_and_guessed_ids_are_warned_of()
    {
        var bodies = Export.Bodies(Pair);

        AssertJson(
            """
            [{"auctionId":"CWE_H_DA_1-20250611","portfolio":"Desk","areaCode":"AMP","comment":"note","blocks":[
              {"name":"B1","price":10,"minimumAcceptanceRatio":1,"linkedTo":"S1","exclusiveGroup":null,
               "isSpreadBlock":true,"periods":[{"contractId":"CWE_H_DA_1-20250612-01","volume":1}]},
              {"name":"S1","price":10,"minimumAcceptanceRatio":1,"linkedTo":"B1","exclusiveGroup":null,
               "isSpreadBlock":true,"periods":[{"contractId":"CWE_H_DA_1-20250612-02","volume":-1}]}]}]
            """,
            bodies.BlockOrders
        );
        Assert.Contains("may be wrong", Assert.Single(bodies.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void An_hour_takes_its_four_quarters_from_the_list_of_the_right_area()
    {
        var auction = new
        {
            id = "A",
            contracts = new[]
            {
                new { areaCode = "FR", contracts = Contracts(60) },
                new { areaCode = "AMP", contracts = Contracts(15) },
            },
        };

        var order = Assert.Single((Export with { Contracts = Json(auction) }).Bodies(Pair).BlockOrders);

        Assert.Equal("A", order.AuctionId);
        Assert.Equal(
            Enumerable.Range(5, 4).Select(number => new NordPoolPeriod($"X_DA-20250612-{number}", -1)),
            order.Blocks[1].Periods
        );
    }

    [Fact]
    public void Contracts_of_another_day_a_gap_in_them_and_volumes_off_the_lot_are_refused()
    {
        var fine = (Bids.Lossless with { CapacityMwh = 0.55 }).InLots(0.05).Bid("market", Hours([10, 90]));

        AssertRefused("2025-06-12", () => (Export with { Contracts = Json(Contracts(60, days: 1)) }).Bodies(Pair));
        AssertRefused("S1", () => (Export with { Contracts = Json(Contracts(60)[..1]) }).Bodies(Pair));
        AssertRefused("'contracts[0]'", () => (Export with { Contracts = Json(new[] { 1 }) }).Bodies(Pair));
        AssertRefused("'portfolio'", () => (Export with { Portfolio = " " }).Bodies(Pair));
        AssertRefused("0.55 MW", () => Export.Bodies(fine));
    }

    [Fact]
    public void Trades_are_read_into_accepted_orders_whichever_sign_a_sale_has()
    {
        object[] curve = [Summary(null, Trade(0, 0, "Buy"), Trade(1, 1, "Sell"))];
        object[] blocks = [Summary("S1", Trade(1, -1, 1)), Summary("B1", Trade(0, 1, 0))];

        Assert.Equal(["S1"], NordPoolTrades.AcceptedOrders(Market, Json(curve)));
        Assert.Equal(["B1", "S1"], NordPoolTrades.AcceptedOrders(Pair, Json(blocks)));
        Assert.Empty(NordPoolTrades.AcceptedOrders(Pair, Json(new[] { Summary("B1") })));
    }

    [Theory]
    [InlineData("B7", 0, 1, "Buy", "'B7'")]
    [InlineData("B1", 0, 0.5, "Buy", "0.5 MW")]
    [InlineData("B1", 0, 1, "Sell", "sells 1 MW")]
    [InlineData("B1", 0, -1, "Buy", "trades[0].trades[0].volume")]
    [InlineData("B1", 24, 1, "Buy", "2025-06-12")]
    [InlineData(null, 0, 1, "Buy", "no single order")]
    public void A_trade_that_the_bid_did_not_ask_for_is_refused(
        string? name,
        int hour,
        double mw,
        string side,
        string named
    ) =>
        AssertRefused(named, () =>
            NordPoolTrades.AcceptedOrders(Pair, Json(new[] { Summary(name, Trade(hour, mw, side)) }))
        );

    private static object[] Contracts(int minutes, int days = 0) =>
        [
            .. Enumerable
                .Range(0, 1440 / minutes)
                .Select(index => new
                {
                    id = $"X_DA-20250612-{index + 1}",
                    deliveryStart = At((days * 1440) + (index * minutes)),
                    deliveryEnd = At((days * 1440) + ((index + 1) * minutes)),
                }),
        ];

    private static object Summary(string? name, params object[] trades) =>
        new
        {
            orderResultType = name is null ? "Curve" : "Block",
            name,
            trades,
        };

    private static object Trade(int hour, double volume, object side) =>
        new
        {
            deliveryStart = At(60 * hour),
            deliveryEnd = At(60 * (hour + 1)),
            volume,
            side,
        };

    private static DateTime At(int minutes) => (Day.Start + Duration.FromMinutes(minutes)).ToDateTimeUtc();

    private static JsonElement Json(object value) =>
        JsonSerializer.SerializeToElement(value, JsonSerializerOptions.Web);

    private static void AssertJson(string expected, object actual) =>
        Assert.Equal(JsonSerializer.Serialize(JsonElement.Parse(expected)), Json(actual).GetRawText());

    private static void AssertRefused(string named, Func<object> action) =>
        Assert.Contains(named, Assert.Throws<RefusalException>(action).Message, StringComparison.Ordinal);
}
