using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Backtesting;

/// <summary>One strategy's results. The equations are those of Abramova and Bunn (2021).</summary>
internal sealed record StrategySummary
{
    /// <summary>Equation 13.</summary>
    public required double TotalPayoff { get; init; }

    /// <summary>Equation 14: over all days.</summary>
    public required double? MeanPayoff { get; init; }

    /// <summary>As in the paper's tables: over the days with a trade.</summary>
    public required double? MeanPayoffPerTradedDay { get; init; }

    /// <summary>Equation 15: of <see cref="MeanPayoff"/>.</summary>
    public required double? StandardError { get; init; }

    /// <summary>Of <see cref="MeanPayoffPerTradedDay"/>.</summary>
    public required double? StandardErrorPerTradedDay { get; init; }

    /// <summary>Equation 16.</summary>
    public required int LossDays { get; init; }

    /// <summary>Equation 17: zero or negative.</summary>
    public required double TotalLoss { get; init; }

    /// <summary>Equation 18.</summary>
    public required double? MeanLoss { get; init; }

    public required int TradedDays { get; init; }

    /// <summary>From a number of trades to the number of days with that many, in rising order.</summary>
    public required IReadOnlyDictionary<int, int> DaysByTradeCount { get; init; }

    public required int Trades { get; init; }

    public required int LosingTrades { get; init; }

    public required double EnergyMwh { get; init; }

    public required double LosingEnergyMwh { get; init; }

    /// <summary>Trades that paid less than their own payoff quantile.</summary>
    public required int QuantileBreaches { get; init; }

    /// <summary>Traded days that paid less than their schedule's payoff quantile.</summary>
    public required BreachRecord DayBreaches { get; init; }

    /// <summary>What the schedules were forecast to pay, to set beside <see cref="TotalPayoff"/>.</summary>
    public required double ExpectedPayoff { get; init; }

    public required double PerfectForesightPayoff { get; init; }

    public required double? ShareOfPerfectForesight { get; init; }

    public required double NaivePayoff { get; init; }

    /// <summary>Days on which a better schedule or bid may exist.</summary>
    public required int DaysNotProvenOptimal { get; init; }

    /// <summary>The energy stored, in capacities; null where a day did not record it.</summary>
    public double? Cycles { get; init; }

    /// <summary>The share of a yearly budget that falls on the traded days; null without one.</summary>
    public double? CyclesAllowed { get; init; }

    /// <summary>Over the days; null without a yearly budget.</summary>
    public double? MeanCyclePrice { get; init; }

    /// <summary>The days' sums; null for a strategy of bids.</summary>
    public ScheduleCosts? Costs { get; init; }

    /// <summary>Null for a strategy of schedules.</summary>
    public BidSummary? Bids { get; init; }

    /// <param name="days">In date order.</param>
    public static StrategySummary Of(IReadOnlyList<StrategyDay> days, double tailProbability)
    {
        var traded = days.Where(day => day.IsTraded()).ToArray();
        BidDay[] bids = [.. days.Select(day => day.Bid).OfType<BidDay>()];
        ScheduleCosts[] costs = [.. days.Select(day => day.Costs).OfType<ScheduleCosts>()];
        var trades = days.SelectMany(day => day.Trades).ToArray();
        var losing = trades.Where(trade => trade.RealisedPayoff.IsLoss()).ToArray();
        var losses = days.Select(day => day.RealisedPayoff).Where(Money.IsLoss).ToArray();
        var total = days.Sum(day => day.RealisedPayoff);
        var perfect = days.Sum(day => day.PerfectForesightPayoff);
        return new StrategySummary
        {
            TotalPayoff = total,
            MeanPayoff = total.Per(days.Count),
            MeanPayoffPerTradedDay = total.Per(traded.Length),
            StandardError = Statistics.StandardError([.. days.Select(day => day.RealisedPayoff)]),
            StandardErrorPerTradedDay = Statistics.StandardError([.. traded.Select(day => day.RealisedPayoff)]),
            LossDays = losses.Length,
            TotalLoss = losses.Sum(),
            MeanLoss = losses.Sum().Per(losses.Length),
            TradedDays = traded.Length,
            DaysByTradeCount = new SortedDictionary<int, int>(days.CountBy(day => day.Trades.Count).ToDictionary()),
            Trades = trades.Length,
            LosingTrades = losing.Length,
            EnergyMwh = trades.Sum(settled => settled.Trade.EnergyMwh) + bids.Sum(bid => bid.EnergyMwh),
            LosingEnergyMwh = losing.Sum(settled => settled.Trade.EnergyMwh),
            QuantileBreaches = trades.Count(settled => settled.IsBreach),
            DayBreaches = BreachRecord.Of(
                [.. days.Where(day => day.IsPlaced()).Select(day => day.Risk.IsBreachedBy(day.RealisedPayoff))],
                tailProbability
            ),
            ExpectedPayoff = days.Sum(day => day.Risk.ExpectedPayoff),
            PerfectForesightPayoff = perfect,
            ShareOfPerfectForesight = total.Per(perfect),
            NaivePayoff = days.Sum(day => day.NaivePayoff),
            DaysNotProvenOptimal = days.Count(day => !day.IsProvenOptimal),
            Cycles = days.All(day => day.End is not null) ? days.Sum(day => day.End?.Cycles) : null,
            CyclesAllowed = days is [{ CycleBudget: not null }, ..] ? days.Sum(day => day.CycleBudget?.Share) : null,
            MeanCyclePrice = days.Average(day => day.CycleBudget?.Price),
            Costs =
                costs.Length == 0
                    ? null
                    : new(
                        costs.Sum(day => day.Gate),
                        costs.Sum(day => day.Limits),
                        costs.Sum(day => day.Reserves),
                        costs.Sum(day => day.MovingCharge)
                    ),
            Bids = BidSummary.Of(bids),
        };
    }
}
