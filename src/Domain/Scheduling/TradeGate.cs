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
    private readonly BatteryDay battery;
    private readonly double[,] expected;
    private readonly bool[,] allowed;

    public TradeGate(IDayForecast forecast, Strategy strategy, BatteryDay battery, Work work)
    {
        this.forecast = forecast;
        this.strategy = strategy;
        this.battery = battery;
        var slots = Enumerable.Range(0, battery.SlotCount);
        var pairs = slots.SelectMany(buy => slots.Select(sell => new TradePair(buy, sell)));
        Usable = [.. pairs.Where(pair => battery.MostOn(pair) > BatteryDay.EnergyTolerance)];
        expected = new double[battery.SlotCount, battery.SlotCount];
        allowed = new bool[battery.SlotCount, battery.SlotCount];
        var terms = strategy.Terms;
        work.For(Usable.Count, index =>
        {
            var (buy, sell) = Usable[index];
            expected[buy, sell] = Finite(forecast.ExpectedPayoff(buy, sell, terms));
            allowed[buy, sell] =
                strategy is not { IsGated: true, Gate: Gate.Trade }
                || (
                    expected[buy, sell].IsProfit()
                    && Finite(forecast.Payoff(buy, sell, terms).Quantile(strategy.TailProbability)).IsProfit()
                );
        });
        Allowed = [.. Usable.Where(Allows)];
    }

    /// <summary>The pairs that the battery can use, whatever their risk.</summary>
    public IReadOnlyList<TradePair> Usable { get; }

    public IReadOnlyList<TradePair> Allowed { get; }

    public bool Allows(TradePair pair) => allowed[pair.Buy, pair.Sell];

    /// <summary>For 1 MWh on a usable pair.</summary>
    public double ExpectedPayoff(TradePair pair) => expected[pair.Buy, pair.Sell];

    public Trade Assess(TradeVolume flow)
    {
        var (buy, sell) = flow.Pair;
        var risk = PayoffRisk.Of(forecast.Payoff(buy, sell, strategy.Terms), strategy.TailProbability, flow.EnergyMwh);
        return new Trade(buy, sell, battery.Tidy(flow.EnergyMwh), risk);
    }

    /// <summary>The refused trades that were expected to pay the most.</summary>
    public RejectedTrade[] BestRejected() =>
        [
            .. Usable
                .Where(pair => !Allows(pair) && ExpectedPayoff(pair).IsProfit())
                .OrderByDescending(pair => ExpectedPayoff(pair) * battery.MostOn(pair))
                .Take(RejectedShown)
                .Select(pair => Assess(new TradeVolume(pair, battery.MostOn(pair))))
                .Select(trade => new RejectedTrade(
                    trade,
                    $"It is expected to pay {trade.Risk.ExpectedPayoff.Text("0.00")}, but its "
                        + $"{strategy.TailProbability.Text("0.##%")} quantile is "
                        + $"{trade.Risk.PayoffQuantile.Text("0.00")}, not above zero. "
                        + $"It loses with probability {trade.Risk.LossProbability.Text("0.0%")}."
                )),
        ];

    /// <summary>NaN fails every comparison, and would pass for a day with no good trade.</summary>
    private double Finite(double payoff) =>
        double.IsFinite(payoff)
            ? payoff
            : throw new InvalidOperationException(
                $"The {forecast.Summary.Name} model gave a payoff that is not finite."
            );
}
