using SpreadDesk.Domain.Markets;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Bidding;

/// <summary>One day's auction orders and their risk, with all that settling them needs. It is stored as JSON.</summary>
internal sealed record Bid
{
    /// <summary>The type that was placed: never <see cref="BidOptions.Best"/>.</summary>
    public required string OrderType { get; init; }

    public required IReadOnlyList<Order> Orders { get; init; }

    /// <summary>The day's real slots, which the orders' periods count.</summary>
    public required IReadOnlyList<Slot> Slots { get; init; }

    /// <summary>With the charge that this day starts and ends at.</summary>
    public required BatterySettings Battery { get; init; }

    public required double? LotMw { get; init; }

    public required ExchangeRules Exchange { get; init; }

    /// <summary>The level of every payoff quantile here, and so the promised rate of breaches.</summary>
    public required double TailProbability { get; init; }

    public required PayoffRisk Risk { get; init; }

    /// <summary>A sentence on how the risk was measured.</summary>
    public required string RiskMethod { get; init; }

    /// <summary>Of the expected payoff; null for a model with no joint price curves.</summary>
    public required PayoffBreakdown? Breakdown { get; init; }

    /// <summary>The energy that it is expected to store, in capacities.</summary>
    public required double ExpectedCycles { get; init; }

    /// <summary>The <see cref="Strategy.CyclePrice"/> that it was chosen with.</summary>
    public required double CyclePrice { get; init; }

    /// <summary>Of these, <see cref="Bidder"/> finds only that of moving the charge.</summary>
    public ScheduleCosts Costs { get; init; } = new();

    /// <summary>At each slot's end, over every combination that the auction could accept.</summary>
    public required IReadOnlyList<ChargeRange> ChargeRanges { get; init; }

    /// <summary>The other order types, when the best was asked for.</summary>
    public IReadOnlyList<BidAlternative> Alternatives { get; init; } = [];

    /// <summary>The order types that could not serve the day, when the best was asked for.</summary>
    public IReadOnlyList<OrderTypeLeftOut> LeftOut { get; init; } = [];

    /// <summary>Null on a day with an order.</summary>
    public required string? NoOrderReason { get; init; }

    /// <summary>When false, the orders keep every rule but better ones of their type may exist.</summary>
    public required bool IsProvenOptimal { get; init; }

    /// <summary>The most by which other orders of its type could expect more; null when that is not known.</summary>
    public double? OptimalityGap { get; init; }

    /// <summary>The forecast's, then the order type's own.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    public BatteryDay BatteryDay() => new(new Strategy { Battery = new Battery(Battery), LotMw = LotMw }, Slots);

    public SimulatedAuction Auction() => new(Orders, Slots[0].Hours);

    /// <summary>The outcome in the simulated auction.</summary>
    /// <param name="prices">One for each slot.</param>
    public BidOutcome Settle(IReadOnlyList<double> prices)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(prices.Count, Slots.Count);
        return BidOutcome.Of(OutcomeBasis.Simulated, Auction().Clear([.. prices]), BatteryDay(), [.. prices]);
    }

    /// <summary>The outcome of the orders that the real auction accepted.</summary>
    /// <param name="prices">One for each slot; null until they are in.</param>
    /// <exception cref="RefusalException">See <see cref="Accepted"/>.</exception>
    public BidOutcome Settle(IReadOnlyList<double>? prices, IEnumerable<string> acceptedIds)
    {
        var accepted = Accepted(acceptedIds);
        var outcome = BidOutcome.Of(OutcomeBasis.Reported, accepted, BatteryDay(), prices?.ToArray());
        return prices is null ? outcome : outcome.Beside(Settle(prices));
    }

    /// <summary>The orders with these ids, in the bid's order.</summary>
    /// <exception cref="RefusalException">An id is unknown, or two are of one exclusive group.</exception>
    public Order[] Accepted(IEnumerable<string> ids, string field = "accepted")
    {
        var wanted = ids.ToHashSet();
        if (wanted.Except(Orders.Select(order => order.Id)).FirstOrDefault() is { } unknown)
        {
            throw RefusalException.InvalidField(
                field,
                $"names {Wording.Quote(unknown)}, which is no order of this bid."
            );
        }

        Order[] accepted = [.. Orders.Where(order => wanted.Contains(order.Id))];
        return
            OrderChoice.Of(accepted).FirstOrDefault(choice => choice.Options.Count > 1)?.Options
                is [[var one], [var other], ..]
            ? throw RefusalException.InvalidField(
                field,
                $"names both {one.Id} and {other.Id}, but at most one block of group {one.ExclusiveGroup} is accepted."
            )
            : accepted;
    }
}

internal sealed record BidAlternative(string OrderType, PayoffRisk Risk);

/// <param name="Reason">Whole sentences.</param>
internal sealed record OrderTypeLeftOut(string OrderType, string Reason);
