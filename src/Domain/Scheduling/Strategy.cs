using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Scheduling;

internal enum Settlement
{
    /// <summary>Price times metered energy, less cost.</summary>
    Cash,

    /// <summary>η·(sell − buy) − c, which never pays for the energy lost. For replicating the paper.</summary>
    Paper,
}

/// <summary>A battery, and the rules under which it trades.</summary>
internal sealed record Strategy
{
    public const double DefaultConfidence = 0.95;

    public Battery Battery { get; init; } = new();

    /// <summary>A trade is allowed when it profits with this probability; 0 turns the gate off.</summary>
    public double Confidence { get; init; } = DefaultConfidence;

    public Settlement Settlement { get; init; } = Settlement.Cash;

    public Resolution Resolution { get; init; } = Resolution.Hour;

    /// <summary>
    /// The most that the whole day may lose on average in its tail. Negative demands a profit even there.
    /// </summary>
    public double? MaxExpectedShortfall { get; init; }

    /// <summary>Every slot's volume is a whole number of these.</summary>
    public double? LotMw { get; init; }

    public bool IsGated => Confidence > 0;

    /// <summary>The level of the payoff quantile that is gated and reported; 5% when the gate is off.</summary>
    public double TailProbability => 1 - (IsGated ? Confidence : DefaultConfidence);

    public PayoffTerms Terms
    {
        get
        {
            var cost = Battery.CostPerMwh + Battery.WearCostPerMwh;
            var roundTrip = Battery.ChargeEfficiency * Battery.DischargeEfficiency;
            return Settlement == Settlement.Cash
                ? new PayoffTerms(Battery.DischargeEfficiency, 1 / Battery.ChargeEfficiency, cost)
                : new PayoffTerms(roundTrip, roundTrip, cost);
        }
    }
}
