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

/// <summary>What must profit with the strategy's confidence.</summary>
internal enum Gate
{
    /// <summary>Each trade, as in the paper.</summary>
    Trade,

    /// <summary>The whole day, which may lose up to <see cref="Strategy.MaxLoss"/>.</summary>
    Day,
}

/// <summary>A battery, and the rules under which it trades.</summary>
internal sealed record Strategy
{
    public const double DefaultConfidence = 0.95;

    public Battery Battery { get; init; } = Battery.Default;

    /// <summary>A trade is allowed when it profits with this probability; 0 turns the gate off.</summary>
    public double Confidence { get; init; } = DefaultConfidence;

    public Gate Gate { get; init; } = Gate.Trade;

    /// <summary>Under the day gate, the day's payoff quantile is at least the negative of this.</summary>
    public double MaxLoss { get; init; }

    /// <summary>What a cycle must earn on the day in hand, when the battery has a yearly budget of them.</summary>
    public double CyclePrice { get; init; }

    public Settlement Settlement { get; init; } = Settlement.Cash;

    public Resolution Resolution { get; init; } = Resolution.Hour;

    /// <summary>
    /// The most that the whole day may lose on average in its tail. Negative demands a profit even there.
    /// </summary>
    public double? MaxExpectedShortfall { get; init; }

    /// <summary>Every slot's volume is a whole number of these.</summary>
    public double? LotMw { get; init; }

    /// <summary>The orders that a backtest bids and clears each day; null where it places a schedule.</summary>
    public Bidding.BidOptions? Bidding { get; init; }

    /// <summary>In a backtest, each day starts at the charge where the one before it ended.</summary>
    public bool CarriesCharge { get; init; }

    /// <summary>A backtest's day depends on what the days before it did.</summary>
    public bool LinksDays => CarriesCharge || Battery.Settings.CyclesPerYear is not null;

    public bool IsGated => Confidence > 0;

    /// <summary>The level of the payoff quantile that is gated and reported; 5% when the gate is off.</summary>
    public double TailProbability => 1 - (IsGated ? Confidence : DefaultConfidence);

    public PayoffTerms Terms
    {
        get
        {
            var battery = Battery.Settings;
            var buyFee = battery.BuyFeePerMwh / battery.ChargeEfficiency;
            var sellFee = battery.SellFeePerMwh * battery.DischargeEfficiency;
            var cost = battery.CostPerMwh + battery.WearCostPerMwh + buyFee + sellFee;
            var roundTrip = battery.ChargeEfficiency * battery.DischargeEfficiency;
            var (sellWeight, buyWeight) =
                Settlement == Settlement.Cash
                    ? (battery.DischargeEfficiency, 1 / battery.ChargeEfficiency)
                    : (roundTrip, roundTrip);
            return new PayoffTerms(sellWeight, buyWeight, cost) { BuyCostPerMwh = buyFee };
        }
    }
}
