using System.Text.Json;
using SpreadDesk.Api.Documentation;
using SpreadDesk.Api.Http;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Bidding;
using SpreadDesk.Infrastructure.Exchanges;

namespace SpreadDesk.Api.Bids;

[Request("""{"accepted":["B7","S3"]}"""), ForeignBody("trades")]
internal sealed record FillsRequest(
    [Doc("The ids of the orders that the auction accepted; empty when it took none.", new[] { "B7", "S3" })]
        string[]? Accepted,
    [Doc(
        "Nord Pool's trades reply, in place of accepted. It may also be the whole body.",
        ExampleJson = """
            [{"name":"B7","orderResultType":"Block",
              "trades":[{"deliveryStart":"2025-06-12T11:00:00Z","volume":1,"side":"Buy"}]}]
            """
    )]
        object? Trades
)
{
    /// <exception cref="RefusalException">It has both forms or neither, or a trade that is not the bid's.</exception>
    public string[] AcceptedOf(Bid bid) =>
        (Accepted, Trades) switch
        {
            ({ } ids, null) => ids,
            (null, JsonElement { ValueKind: JsonValueKind.Array } list)
                when list.GetArrayLength() > 0
                    && list.EnumerateArray().All(id => id.ValueKind == JsonValueKind.String) =>
            [
                .. list.EnumerateArray().Select(id => id.ToString()),
            ],
            (null, JsonElement reply) => NordPoolTrades.AcceptedOrders(bid, reply),
            _ => throw RefusalException.InvalidField(
                "accepted",
                "or 'trades' is required, and not both: give the ids of the accepted orders, [] when there are none, "
                    + "or Nord Pool's trades reply."
            ),
        };
}
