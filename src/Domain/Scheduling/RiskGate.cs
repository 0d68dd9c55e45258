using SpreadDesk.Domain.Forecasting;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>
/// Decides which of a day's routes may trade: those that the battery can use and, with the gate on, whose payoff has a
/// mean and a lower quantile above zero. The quantile keeps its sign, where the paper's Equation 9 takes its absolute
/// value.
/// </summary>
internal sealed class RiskGate
{
    private const int RejectedShown = 5;

    private readonly IDayForecast forecast;
    private readonly Strategy strategy;
    private readonly BatteryDay battery;
    private readonly double[,] expected;
    private readonly bool[,] allowed;

    public RiskGate(IDayForecast forecast, Strategy strategy, BatteryDay battery, Work work)
    {
        this.forecast = forecast;
        this.strategy = strategy;
        this.battery = battery;
        var slots = Enumerable.Range(0, battery.SlotCount);
        var routes = slots.SelectMany(buy => slots.Select(sell => new Route(buy, sell)));
        Usable = [.. routes.Where(route => battery.MostOn(route) > BatteryDay.EnergyTolerance)];
        expected = new double[battery.SlotCount, battery.SlotCount];
        allowed = new bool[battery.SlotCount, battery.SlotCount];
        var terms = strategy.Terms;
        work.For(Usable.Count, index =>
        {
            var (buy, sell) = Usable[index];
            expected[buy, sell] = Finite(forecast.ExpectedPayoff(buy, sell, terms));
            allowed[buy, sell] =
                !strategy.IsGated
                || (
                    expected[buy, sell].IsProfit()
                    && Finite(forecast.Payoff(buy, sell, terms).Quantile(strategy.TailProbability)).IsProfit()
                );
        });
        Allowed = [.. Usable.Where(Allows)];
    }

    /// <summary>The routes that the battery can use, whatever their risk.</summary>
    public IReadOnlyList<Route> Usable { get; }

    public IReadOnlyList<Route> Allowed { get; }

    public bool Allows(Route route) => allowed[route.Buy, route.Sell];

    /// <summary>For 1 MWh on a usable route.</summary>
    public double ExpectedPayoff(Route route) => expected[route.Buy, route.Sell];

    public Trade Assess(Flow flow)
    {
        var (buy, sell) = flow.Route;
        var risk = PayoffRisk.Of(forecast.Payoff(buy, sell, strategy.Terms), strategy.TailProbability, flow.EnergyMwh);
        return new Trade(buy, sell, battery.Tidy(flow.EnergyMwh), risk);
    }

    /// <summary>The refused trades that were expected to pay the most.</summary>
    public RejectedTrade[] BestRejected() =>
        [
            .. Usable
                .Where(route => !Allows(route) && ExpectedPayoff(route).IsProfit())
                .OrderByDescending(route => ExpectedPayoff(route) * battery.MostOn(route))
                .Take(RejectedShown)
                .Select(route => Assess(new Flow(route, battery.MostOn(route))))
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
