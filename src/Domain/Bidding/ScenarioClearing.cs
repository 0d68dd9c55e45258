using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Bidding;

/// <summary>Orders cleared by the simulated auction on each of a forecast's scenarios.</summary>
/// <param name="Payoffs">One for each scenario.</param>
/// <param name="Acceptance">From an order's id to the share of scenarios that accept it.</param>
/// <param name="UnfilledShare">
/// Of scenarios with a price beyond the floor or the cap, so that an order which counts on being filled is not.
/// </param>
internal sealed record ScenarioClearing(
    double[] Payoffs,
    PayoffBreakdown Breakdown,
    double MeanCycles,
    IReadOnlyDictionary<string, double> Acceptance,
    double UnfilledShare
)
{
    public static ScenarioClearing Of(
        IReadOnlyList<Order> orders,
        BatteryDay day,
        ExchangeRules exchange,
        PriceScenarios scenarios
    )
    {
        var auction = new SimulatedAuction(orders, day.SlotHours);
        var sureChoices = OrderChoice.Of(orders).Count(choice => choice.AlwaysClears(exchange));
        var counts = orders.ToDictionary(order => order.Id, _ => 0);
        var breakdowns = new PayoffBreakdown[scenarios.Count];
        var (cycles, unfilled) = (0.0, 0.0);
        for (var scenario = 0; scenario < scenarios.Count; scenario++)
        {
            var prices = scenarios.Curve(scenario);
            var accepted = auction.Clear(prices);
            var flows = accepted.Flows(day.SlotCount);
            breakdowns[scenario] = PayoffBreakdown.Of(flows, day, prices);
            cycles += day.Cycles(flows);
            unfilled += accepted.Count(order => order.SpreadWith is null) < sureChoices ? 1 : 0;
            Array.ForEach(accepted, order => counts[order.Id]++);
        }

        return new ScenarioClearing(
            Array.ConvertAll(breakdowns, breakdown => breakdown.Payoff()),
            PayoffBreakdown.Mean(breakdowns),
            cycles / scenarios.Count,
            counts.ToDictionary(order => order.Key, order => (double)order.Value / scenarios.Count),
            unfilled / scenarios.Count
        );
    }
}
