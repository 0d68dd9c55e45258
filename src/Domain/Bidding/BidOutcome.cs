using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Bidding;

internal enum OutcomeBasis
{
    Simulated,
    Reported,
}

/// <summary>What a bid's accepted orders come to.</summary>
/// <param name="Accepted">The orders' ids.</param>
/// <param name="Slots">The flows as traded, and the charge when the battery delivers as much of them as it can.</param>
/// <param name="Payoff">
/// The metered cash of the accepted orders, less costs, wear and fees; null until the prices are in. The cost of an
/// imbalance is not in it.
/// </param>
/// <param name="Cycles">The energy stored, in capacities.</param>
/// <param name="Warnings">Whole sentences, for the trader.</param>
internal sealed record BidOutcome(
    OutcomeBasis Basis,
    IReadOnlyList<string> Accepted,
    IReadOnlyList<SlotFlow> Slots,
    double? Payoff,
    double Cycles,
    Imbalance Imbalance,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>Of reported fills once the prices are in: what the simulated auction would have paid.</summary>
    public double? SimulatedPayoff { get; init; }

    /// <summary>
    /// Of reported fills once the prices are in: whether the simulated auction accepts the same orders.
    /// </summary>
    public bool? MatchesSimulation { get; init; }

    public static BidOutcome Of(OutcomeBasis basis, IReadOnlyList<Order> accepted, BatteryDay day, double[]? prices)
    {
        var traded = accepted.Flows(day.SlotCount);
        var (delivered, imbalance) = Imbalance.Deliver(traded, day);
        string[] ids = [.. accepted.Select(order => order.Id)];
        return new BidOutcome(
            basis,
            ids,
            [
                .. day.Follow(traded)
                    .Zip(day.Follow(delivered), (flow, physical) => flow with { ChargeMwh = physical.ChargeMwh }),
            ],
            prices is null ? null : day.Payoff(traded, prices),
            day.Cycles(delivered),
            imbalance,
            [
                .. imbalance.Warnings(day.Slots),
                .. accepted
                    .Where(order => order.SpreadWith is { } other && !ids.Contains(other))
                    .Select(order =>
                        $"{order.Id} is accepted without {order.SpreadWith}, although the auction takes a spread pair "
                        + "together or not at all. Check the fills."
                    ),
            ]
        );
    }

    public BidOutcome Beside(BidOutcome simulated) =>
        this with
        {
            SimulatedPayoff = simulated.Payoff,
            MatchesSimulation = Accepted.ToHashSet().SetEquals(simulated.Accepted),
        };
}
