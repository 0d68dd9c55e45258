using SpreadDesk.Domain.Bidding.Search;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Bidding;

/// <summary>One day's forecast, battery and rules, with what the order types share. For one thread.</summary>
internal sealed class BidProblem
{
    private ScenarioPrices? prices;

    /// <param name="schedule">The best one within the strategy's risk limit.</param>
    public BidProblem(IDayForecast forecast, Strategy strategy, ExchangeRules exchange, Schedule schedule, Work work)
    {
        (Forecast, Strategy, Exchange, Schedule, Work) = (forecast, strategy, exchange, schedule, work);
        (Day, Limit) = (new BatteryDay(strategy, forecast.Slots), new RiskLimit(strategy));
        Room = Headroom.Of(Day, schedule.Slots);
        ScheduledMw =
        [
            .. schedule
                .Slots.Select(slot => slot.BuyMw - slot.SellMw)
                .Select(mw => strategy.LotMw is { } lot ? Math.Round(mw / lot) * lot : mw),
        ];
    }

    public IDayForecast Forecast { get; }

    public Strategy Strategy { get; }

    public ExchangeRules Exchange { get; }

    public Schedule Schedule { get; }

    /// <summary>The schedule's MW by slot, positive where it buys.</summary>
    public double[] ScheduledMw { get; }

    public Work Work { get; }

    public BatteryDay Day { get; }

    public Headroom Room { get; }

    public RiskLimit Limit { get; }

    /// <exception cref="InvalidOperationException">The forecast has no joint price curves.</exception>
    public ScenarioPrices Prices => prices ??= new ScenarioPrices(Scenarios);

    private PriceScenarios Scenarios =>
        Forecast.Scenarios ?? throw new InvalidOperationException(BidOptions.NoScenarios);

    /// <summary>Of orders whose payoffs in the scenarios are the sum of these.</summary>
    public SearchScore Score(IEnumerable<ScenarioVector> parts)
    {
        var payoffs = new ScenarioVector(Prices.Count);
        foreach (var part in parts)
        {
            payoffs.Add(part, 1);
        }

        return new(payoffs.Dot(Prices.EqualWeights), Limit.Exists ? Limit.Excess(Prices.Unpadded(payoffs)) : 0);
    }

    /// <summary>Judged as the bid's risk is: by clearing the orders on every scenario.</summary>
    public bool KeepsRiskLimit(IReadOnlyList<Order> orders) =>
        !Limit.Exists || Limit.Excess(ScenarioClearing.Of(orders, Day, Exchange, Scenarios).Payoffs) == 0;
}
