using System.Text.Json;
using NodaTime;
using SpreadDesk.Domain;
using SpreadDesk.Domain.Bidding;

namespace SpreadDesk.Infrastructure.Exchanges;

/// <summary>
/// Reads Nord Pool's list of trades by order into the orders of a bid that were accepted. A block is known by its name,
/// and a single order by its slot and side. Every trade must be one that the bid asked for, since every bid has a B1.
/// </summary>
internal static class NordPoolTrades
{
    /// <param name="reply">The list, or one of its entries.</param>
    /// <exception cref="RefusalException">It is malformed, or holds a trade that is not this bid's.</exception>
    public static string[] AcceptedOrders(Bid bid, JsonElement reply)
    {
        var root = new JsonField(reply, "trades");
        var filled = (reply.ValueKind == JsonValueKind.Object ? [root] : root.Items())
            .SelectMany(summary => Fills(summary, bid))
            .ToLookup(fill => fill.Order.Id);
        Order[] accepted = [.. bid.Orders.Where(order => filled.Contains(order.Id))];
        foreach (var order in accepted.Where(order => order.Kind == OrderKind.Single))
        {
            if (filled[order.Id].Sum(fill => fill.Minutes) is var minutes && minutes != bid.Slots[0].Minutes)
            {
                throw root.Invalid(
                    $"fills {order.Id} for {minutes.Text()} minutes, but it is for {bid.Slots[0].Minutes}."
                );
            }
        }

        return [.. bid.Accepted(accepted.Select(order => order.Id), root.Path).Select(order => order.Id)];
    }

    private static IEnumerable<(Order Order, double Minutes)> Fills(JsonField summary, Bid bid)
    {
        var isBlock = summary["orderResultType"] is { Exists: true } type
            ? type.Choice("Curve", "Block") == 1
            : summary["name"].Exists;
        foreach (var trade in summary["trades"].Items().Where(trade => trade["volume"].Number() != 0))
        {
            var (start, side, mw) = (
                trade["deliveryStart"].Instant(),
                SideOf(trade),
                Math.Abs(trade["volume"].Number())
            );
            var slot = SlotAt(start, bid)
                ?? throw trade["deliveryStart"]
                    .Invalid($"is {start}, which is not in this bid's day, {bid.Slots[0].Start.Date.Iso()}.");
            var order = isBlock
                ? bid.Accepted([summary["name"].Text()], summary["name"].Path)[0]
                : bid.Orders.FirstOrDefault(one => one.Kind == OrderKind.Single && one.Periods[0].Slot == slot);
            if (order?.Side != side || !order.Periods.Any(one => one.Slot == slot && Math.Abs(one.Mw - mw) < 1e-6))
            {
                throw trade.Invalid(
                    $"{(side == OrderSide.Buy ? "buys" : "sells")} {mw.Text()} MW from {start}, which "
                        + $"{(order is null ? "no single order of this bid does" : $"{order.Id} does not")}. "
                        + "Give only this bid's trades; a part of an order cannot be recorded."
                );
            }

            var end = trade["deliveryEnd"];
            yield return (order, end.Exists ? (end.Instant() - start).TotalMinutes : bid.Slots[slot].Minutes);
        }
    }

    /// <summary>A sale's volume may come with either sign; without a side, a positive volume buys.</summary>
    private static OrderSide SideOf(JsonField trade)
    {
        var isNegative = trade["volume"].Number() < 0;
        var sells = trade["side"].Exists ? trade["side"].Choice("Buy", "Sell") == 1 : isNegative;
        return sells ? OrderSide.Sell
            : isNegative ? throw trade["volume"].Invalid("is negative, which sells, but its side is Buy.")
            : OrderSide.Buy;
    }

    private static int? SlotAt(Instant start, Bid bid) =>
        Math.Floor((start - bid.Slots[0].Start.ToInstant()).TotalMinutes / bid.Slots[0].Minutes) is >= 0 and var slot
        && slot < bid.Slots.Count
            ? (int)slot
            : null;
}
