using SpreadDesk.Domain.Forecasting;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>One day's trades and their risk. Slots are the day's real ones, numbered from 0.</summary>
internal sealed record Schedule
{
    /// <summary>In the order in which they open.</summary>
    public required IReadOnlyList<Trade> Trades { get; init; }

    /// <summary>Purchases and sales that belong to no trade: they move the charge, or are a lot's remainder.</summary>
    public required IReadOnlyList<Leg> Unpaired { get; init; }

    /// <summary>What whole lots leave in the battery at the day's end. It is paid for, and valued at nothing.</summary>
    public double RemainderMwh { get; init; }

    public required IReadOnlyList<SlotFlow> Slots { get; init; }

    public required PayoffTerms Terms { get; init; }

    /// <summary>The level of every payoff quantile here, and so the promised rate of breaches.</summary>
    public required double TailProbability { get; init; }

    /// <summary>Of the whole day, the remainder's cost included.</summary>
    public required PayoffRisk Risk { get; init; }

    /// <summary>A sentence on how the dependence between trades was handled.</summary>
    public required string RiskMethod { get; init; }

    /// <summary>The best trades that the gate refused, best first.</summary>
    public required IReadOnlyList<RejectedTrade> Rejected { get; init; }

    /// <summary>Null on a day with a trade.</summary>
    public required string? NoTradeReason { get; init; }

    /// <summary>When false, the schedule keeps every rule but a better one may exist, and a warning says why.</summary>
    public required bool IsProvenOptimal { get; init; }

    /// <summary>The forecast's, then the scheduler's own.</summary>
    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>The energy stored, in capacities.</summary>
    public double Cycles { get; init; }

    /// <summary>The <see cref="Strategy.CyclePrice"/> that it was chosen with.</summary>
    public double CyclePrice { get; init; }

    public ScheduleCosts Costs { get; init; } = new();

    /// <param name="prices">One for each slot.</param>
    public RealisedPayoffs Settle(IReadOnlyList<double> prices)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(prices.Count, Slots.Count);
        return RealisedPayoffs.Of(Trades, Unpaired, Terms, prices);
    }
}

/// <summary>What each demand on a schedule takes from its expected payoff.</summary>
/// <param name="Gate">Against the same request with no gate.</param>
/// <param name="Limits">Against the same request without the battery's limits.</param>
/// <param name="Reserves">Against the same request without its reserves.</param>
/// <param name="MovingCharge">
/// Of the least buying and selling that keeps the charge within its limits; negative when that earns money. The day's
/// trading is expected to pay the expected payoff plus this.
/// </param>
internal sealed record ScheduleCosts(double Gate = 0, double Limits = 0, double Reserves = 0, double MovingCharge = 0);

/// <summary>
/// Energy bought in one slot and sold in another. The sale comes first when it is of energy held at the start.
/// </summary>
/// <param name="EnergyMwh">Counted as stored.</param>
internal sealed record Trade(int BuySlot, int SellSlot, double EnergyMwh, PayoffRisk Risk);

/// <param name="Trade">At the most energy that its two slots could carry.</param>
internal sealed record RejectedTrade(Trade Trade, string Reason);

/// <summary>A purchase or a sale in one slot.</summary>
/// <param name="EnergyMwh">Counted as stored; negative for a sale.</param>
internal sealed record Leg(int Slot, double EnergyMwh)
{
    public double Payoff(PayoffTerms terms, double price) =>
        EnergyMwh > 0 ? EnergyMwh * terms.OfBuying(price) : -EnergyMwh * terms.OfSelling(price);
}
