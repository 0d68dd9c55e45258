using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Infrastructure.Tests.Solver;

/// <summary>Bends each pair's payoffs in its own way, as a model with one distribution for each spread does.</summary>
/// <param name="shift">The most that a pair's mean moves.</param>
/// <param name="stretch">The most that a pair's scatter around its mean grows, as a fraction.</param>
internal sealed class PairByPairForecast(IDayForecast curves, double shift, double stretch = 0) : IDayForecast
{
    public IReadOnlyList<Slot> Slots => curves.Slots;

    public ModelSummary Summary => curves.Summary;

    public IReadOnlyList<string> Warnings => [];

    public string DependenceMethod => curves.DependenceMethod;

    public IDistribution Price(int slot) => curves.Price(slot);

    public SpreadForecast Spread(SlotPair pair) => curves.Spread(pair);

    public SpreadFitReport? Explain(SlotPair pair) => null;

    public double ExpectedPayoff(int buy, int sell, PayoffTerms terms) =>
        curves.ExpectedPayoff(buy, sell, terms) + (shift * Bend(buy, sell));

    public IDistribution Payoff(int buy, int sell, PayoffTerms terms) =>
        new SampleDistribution(PayoffScenarios(buy, sell, terms));

    public double[] PayoffScenarios(int buy, int sell, PayoffTerms terms)
    {
        var (mean, bend) = (curves.ExpectedPayoff(buy, sell, terms), Bend(buy, sell));
        return
        [
            .. curves
                .PayoffScenarios(buy, sell, terms)
                .Select(payoff => payoff + (bend * (shift + (stretch * (payoff - mean))))),
        ];
    }

    private static double Bend(int buy, int sell) => Math.Sin((buy + 1) * (sell + 2) * 1.7);
}
