using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Bidding;

internal static class OrderFlows
{
    /// <summary>The flows at the meter when all of these orders are accepted.</summary>
    public static MeteredFlows Flows(this IEnumerable<Order> accepted, int slotCount)
    {
        var flows = MeteredFlows.Idle(slotCount);
        foreach (var order in accepted)
        {
            var side = order.Side == OrderSide.Buy ? flows.BuyMw : flows.SellMw;
            foreach (var (slot, mw) in order.Periods)
            {
                side[slot] += mw;
            }
        }

        return flows;
    }
}
