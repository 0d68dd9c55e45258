using SpreadDesk.Domain.Forecasting;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>One day's trades and their risk. Slots are the day's real ones, numbered from 0.</summary>
internal sealed record Schedule
{
    /// <summary>In the order in which they open.</summary>
    public required IReadOnlyList<Trade> Trades { get; init; }

    /// <summary>What whole lots leave in the battery at the day's end. It is paid for, and valued at nothing.</summary>
    public required IReadOnlyList<Purchase> Remainder { get; init; }

    public required IReadOnlyList<SlotPosition> Slots { get; init; }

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

    public double RemainderMwh => Remainder.Sum(purchase => purchase.EnergyMwh);

    /// <param name="prices">One for each slot.</param>
    public RealisedPayoffs Settle(IReadOnlyList<double> prices)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(prices.Count, Slots.Count);
        return RealisedPayoffs.Of(Trades, Remainder, Terms, prices);
    }
}

/// <summary>
/// Energy bought in one slot and sold in another. The sale comes first when it is of energy held at the start.
/// </summary>
/// <param name="EnergyMwh">Counted as stored.</param>
internal sealed record Trade(int BuySlot, int SellSlot, double EnergyMwh, PayoffRisk Risk);

/// <param name="Trade">At the most energy that its two slots could carry.</param>
internal sealed record RejectedTrade(Trade Trade, string Reason);

/// <param name="EnergyMwh">Counted as stored.</param>
internal sealed record Purchase(int Slot, double EnergyMwh)
{
    /// <param name="energiesMwh">One for each slot.</param>
    public static Purchase[] Above(double dustMwh, IEnumerable<double> energiesMwh) =>
        [
            .. energiesMwh
                .Select((energy, slot) => new Purchase(slot, energy))
                .Where(purchase => purchase.EnergyMwh > dustMwh),
        ];
}

/// <summary>The flow at the meter during a slot, and the charge at its end.</summary>
internal sealed record SlotPosition(double BuyMw, double SellMw, double ChargeMwh);
