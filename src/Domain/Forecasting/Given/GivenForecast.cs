using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Given;

/// <summary>A day whose prices will be one of some equally likely curves.</summary>
internal sealed class GivenForecast : IDayForecast
{
    /// <summary>With fewer scenarios, the 5% quantile is the worst of them.</summary>
    private const int FewScenarios = 20;

    /// <param name="curves">Each has one price for every slot.</param>
    public GivenForecast(IReadOnlyList<Slot> slots, IReadOnlyList<IReadOnlyList<double>> curves)
    {
        Slots = slots;
        Scenarios = PriceScenarios.FromCurves(curves);
    }

    public IReadOnlyList<Slot> Slots { get; }

    public PriceScenarios Scenarios { get; }

    public ModelSummary Summary { get; } =
        new(GivenModel.Name, Window: null, DaysUsed: 0, Drivers: [], FitId: null, Fallbacks: 0);

    public IReadOnlyList<string> Warnings =>
        Scenarios.Count switch
        {
            1 =>
            [
                "One price curve is taken as certain, so the risk figures only repeat the expected payoff. "
                    + "Give scenarios to measure risk.",
            ],
            < FewScenarios =>
            [
                $"With only {Scenarios.Count} scenarios the risk figures are coarse: "
                    + "the 5% quantile is the worst of them.",
            ],
            _ => [],
        };

    public string DependenceMethod =>
        Scenarios.Count == 1
            ? "The trades' payoffs are summed on the one price curve given."
            : $"The trades' payoffs are summed in each of the {Scenarios.Count} price scenarios given, which keeps "
                + "the dependence between them.";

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
        for (var scenario = 0; scenario < payoffs.Length; scenario++)
        {
            payoffs[scenario] = terms.Payoff(Scenarios.InSlot(buy)[scenario], Scenarios.InSlot(sell)[scenario]);
        }

        return payoffs;
    }
}
