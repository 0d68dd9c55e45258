using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Bidding;

/// <summary>What a trader should know about a bid of any order type.</summary>
internal static class BidWarnings
{
    /// <summary>Of the capacity. A smaller remainder shows in the range of the charge, and needs no warning.</summary>
    private const double NotableRemainder = 0.025;

    public static IEnumerable<string> Of(Bid bid, BidProblem problem)
    {
        if (!problem.Limit.Allows(bid))
        {
            yield return "The battery must buy or sell to keep its charge where it is asked to be, and no orders were "
                + "found that do so within the limit on the day's loss. These are no riskier than that trading alone.";
        }

        foreach (var warning in ScheduleWarnings.OfBattery(problem.Day))
        {
            yield return warning;
        }

        var leftMwh = bid.ChargeRanges[^1].HighestMwh - problem.Day.EndMwh;
        if (leftMwh > NotableRemainder * bid.Battery.CapacityMwh)
        {
            yield return $"Whole lots leave the battery up to {leftMwh.Text("0.####")} MWh above its final charge. "
                + "That energy is paid for in the day's payoff, and valued at nothing.";
        }
    }

    public static IEnumerable<string> OfUnfilled(ScenarioClearing? cleared)
    {
        if (cleared?.UnfilledShare is > 0 and var share)
        {
            yield return $"In {share.Text("0.##%")} of the scenarios a price lies beyond 'exchange.priceFloor' or "
                + "'exchange.priceCap', so an order is not filled and the rest leave an imbalance. The risk figures "
                + "do not hold its cost. Check both limits against the exchange's.";
        }
    }
}
