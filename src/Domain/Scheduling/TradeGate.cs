using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Forecasting;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>
/// Decides which of a day's pairs may trade: those that the battery can use and, with the gate on, whose payoff has a
/// mean and a lower quantile above zero. The quantile keeps its sign, where the paper's Equation 9 takes its absolute
/// value.
/// </summary>
internal sealed class TradeGate
{
    private const int RejectedShown = 5;

    private readonly IDayForecast forecast;
    private readonly Strategy strategy;
    private readonly PayoffTerms terms;
    private readonly BatteryDay day;
    private readonly double mostBoughtFirstMwh;
    private readonly double mostSoldFirstMwh;
    private readonly double[,] expected;
    private readonly bool[,] allowed;

    public TradeGate(IDayForecast forecast, Strategy strategy, BatteryDay day, ForcedMovement forced, Work work)
    {
        (this.forecast, this.strategy, this.day, terms) = (forecast, strategy, day, day.Terms);
        var largestMwh = Math.Min(day.LargestMoveMwh, day.ThroughputMwh);
        mostBoughtFirstMwh = Math.Min(largestMwh, forced.FreeRoomMwh(day));
        mostSoldFirstMwh = Math.Min(largestMwh, forced.HeldMwh(day));
        var slots = Enumerable.Range(0, day.SlotCount);
        var usable = slots
            .Select(buy => slots.Select(sell => new TradePair(buy, sell)))
            .Select(pairs => pairs.Where(pair => MostOn(pair) > BatteryDay.EnergyTolerance).ToArray())
            .ToArray();
        expected = new double[day.SlotCount, day.SlotCount];
        allowed = new bool[day.SlotCount, day.SlotCount];
        (IsOn ? work : work with { Cores = 1 }).For(day.SlotCount, buy =>
        {
            foreach (var pair in usable[buy])
            {
                expected[buy, pair.Sell] = Finite(forecast.ExpectedPayoff(buy, pair.Sell, terms));
                allowed[buy, pair.Sell] = !IsOn || ProfitsWithConfidence(pair);
            }
        });
        Usable = [.. usable.SelectMany(pairs => pairs)];
        Allowed = [.. Usable.Where(Allows)];
    }

    public bool IsOn => strategy is { IsGated: true, Gate: Gate.Trade };

    /// <summary>The pairs that the battery can use, whatever their risk.</summary>
    public IReadOnlyList<TradePair> Usable { get; }

    public IReadOnlyList<TradePair> Allowed { get; }

    public bool Allows(TradePair pair) => allowed[pair.Buy, pair.Sell];

    /// <summary>For 1 MWh on a usable pair.</summary>
    public double ExpectedPayoff(TradePair pair) => expected[pair.Buy, pair.Sell];

    /// <summary>Whether a usable pair would pass, be the gate on or not.</summary>
    public bool ProfitsWithConfidence(TradePair pair)
    {
        if (!ExpectedPayoff(pair).IsProfit())
        {
            return false;
        }

        if (forecast.Scenarios is not { } curves)
        {
            return Finite(forecast.Payoff(pair.Buy, pair.Sell, terms).Quantile(strategy.TailProbability)).IsProfit();
        }

        // The k-th smallest payoff is a profit when fewer than k are not, which needs no sorting.
        var left = SampleDistribution.Rank(strategy.TailProbability, curves.Count);
        var bought = curves.InSlot(pair.Buy);
        var sold = curves.InSlot(pair.Sell);
        for (var scenario = 0; scenario < bought.Length && left > 0; scenario++)
        {
            left -= terms.Payoff(bought[scenario], sold[scenario]).IsProfit() ? 0 : 1;
        }

        return left > 0;
    }

    public Trade Assess(TradeVolume volume)
    {
        var (buy, sell) = volume.Pair;
        var risk = PayoffRisk.Of(forecast.Payoff(buy, sell, terms), strategy.TailProbability, volume.EnergyMwh);
        return new Trade(buy, sell, day.Tidy(volume.EnergyMwh), risk);
    }

    /// <summary>The refused trades that were expected to pay the most.</summary>
    public RejectedTrade[] BestRejected() =>
        [
            .. Usable
                .Where(pair => !Allows(pair) && ExpectedPayoff(pair).IsProfit())
                .OrderByDescending(pair => ExpectedPayoff(pair) * MostOn(pair))
                .Take(RejectedShown)
                .Select(pair => Assess(new TradeVolume(pair, MostOn(pair))))
                .Select(trade => new RejectedTrade(
                    trade,
                    $"It is expected to pay {trade.Risk.ExpectedPayoff.Text("0.00")}, but its "
                        + $"{strategy.TailProbability.Text("0.##%")} quantile is "
                        + $"{trade.Risk.PayoffQuantile.Text("0.00")}, not above zero. "
                        + $"It loses with probability {trade.Risk.LossProbability.Text("0.0%")}."
                )),
        ];

    /// <summary>The most energy that a pair could carry if it were the day's only trade.</summary>
    private double MostOn(TradePair pair) =>
        pair.Buy == pair.Sell
            ? 0
            : Math.Min(
                Math.Min(day.StoredBy(day.MaxBuyMw(pair.Buy)), day.ReleasedBy(day.MaxSellMw(pair.Sell))),
                pair.BuysFirst ? mostBoughtFirstMwh : mostSoldFirstMwh
            );

    /// <summary>NaN fails every comparison, and would pass for a day with no good trade.</summary>
    private double Finite(double payoff) =>
        double.IsFinite(payoff)
            ? payoff
            : throw new InvalidOperationException(
                $"The {forecast.Summary.Name} model gave a payoff that is not finite."
            );
}
