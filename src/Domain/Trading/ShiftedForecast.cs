using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Forecasting;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Trading;

/// <summary>A forecast with a certain amount added to each slot's price.</summary>
/// <param name="changes">Per MWh, one for each slot.</param>
internal sealed class ShiftedForecast(IDayForecast model, double[] changes) : IDayForecast
{
    public IReadOnlyList<Slot> Slots => model.Slots;

    public ModelSummary Summary => model.Summary;

    public IReadOnlyList<string> Warnings =>
        [
            .. model.Warnings,
            $"Your own view moves the forecast by up to {changes.Max(Math.Abs).Text()} per MWh. "
                + "The risk figures take that view as right on average.",
        ];

    public string DependenceMethod => model.DependenceMethod;

    public PriceScenarios? Scenarios { get; } =
        model.Scenarios is { } curves
            ? new([.. changes.Select((change, slot) => Plus(curves.InSlot(slot).ToArray(), change))])
            : null;

    public IDistribution Price(int slot) => new Shifted(model.Price(slot), changes[slot]);

    public SpreadForecast Spread(SlotPair pair)
    {
        var spread = model.Spread(pair);
        return spread with { Distribution = new Shifted(spread.Distribution, pair.Spread(changes)) };
    }

    public SpreadFitReport? Explain(SlotPair pair) => null;

    public double ExpectedPayoff(int buy, int sell, PayoffTerms terms) =>
        model.ExpectedPayoff(buy, sell, terms) + Gain(buy, sell, terms);

    public IDistribution Payoff(int buy, int sell, PayoffTerms terms) =>
        new Shifted(model.Payoff(buy, sell, terms), Gain(buy, sell, terms));

    public double[] PayoffScenarios(int buy, int sell, PayoffTerms terms) =>
        Plus(model.PayoffScenarios(buy, sell, terms), Gain(buy, sell, terms));

    private static double[] Plus(double[] values, double change) => Array.ConvertAll(values, value => value + change);

    private double Gain(int buy, int sell, PayoffTerms terms) =>
        (terms.SellWeight * changes[sell]) - (terms.BuyWeight * changes[buy]);

    /// <summary>X + shift, where X may be a sample, unlike in <see cref="AffineDistribution"/>.</summary>
    private sealed class Shifted(IDistribution x, double shift) : IDistribution
    {
        public double Mean => x.Mean + shift;

        public double Quantile(double p) => x.Quantile(p) + shift;

        public double Cdf(double value) => x.Cdf(value - shift);

        public double ProbabilityBelow(double value) => x.ProbabilityBelow(value - shift);

        public double Density(double value) => x.Density(value - shift);

        public double TailMean(double p) => x.TailMean(p) + shift;
    }
}
