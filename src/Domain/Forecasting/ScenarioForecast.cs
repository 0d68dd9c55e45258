using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting;

/// <summary>A day whose prices will be one of some equally likely curves. Every figure is priced on them.</summary>
internal class ScenarioForecast(IReadOnlyList<Slot> slots, PriceScenarios scenarios) : IDayForecast
{
    public IReadOnlyList<Slot> Slots => slots;

    public PriceScenarios Scenarios => scenarios;

    public required ModelSummary Summary { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public required string DependenceMethod { get; init; }

    public IDistribution Price(int slot) => new SampleDistribution(Scenarios.InSlot(slot));

    public SpreadForecast Spread(SlotPair pair) =>
        new(Payoff(buy: pair.Later, sell: pair.Earlier, new PayoffTerms(1, 1, 0)), "empirical", Fallback: null);

    public SpreadFitReport? Explain(SlotPair pair) => null;

    public double ExpectedPayoff(int buy, int sell, PayoffTerms terms) =>
        terms.Payoff(Scenarios.MeanCurve[buy], Scenarios.MeanCurve[sell]);

    public IDistribution Payoff(int buy, int sell, PayoffTerms terms) =>
        new SampleDistribution(PayoffScenarios(buy, sell, terms));

    public double[] PayoffScenarios(int buy, int sell, PayoffTerms terms)
    {
        var payoffs = new double[Scenarios.Count];
        var bought = Scenarios.InSlot(buy);
        var sold = Scenarios.InSlot(sell);
        for (var scenario = 0; scenario < payoffs.Length; scenario++)
        {
            payoffs[scenario] = terms.Payoff(bought[scenario], sold[scenario]);
        }

        return payoffs;
    }
}
