using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Forecasting.Ensemble.Risk;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting.Ensemble;

/// <summary>Lays the model's 24-hour clock onto the day's real slots.</summary>
internal sealed class EnsembleForecast(IReadOnlyList<Slot> slots, IDayRisk risk, Func<ErrorScenarios> createScenarios)
    : IDayForecast
{
    private readonly int[] clock = [.. slots.Select(slot => slot.ClockIndex)];
    private readonly Lazy<ErrorScenarios> scenarios = new(createScenarios);

    public IReadOnlyList<Slot> Slots => slots;

    public required ModelSummary Summary { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public string DependenceMethod =>
        $"The trades go well or badly together as they would have on the model's last {scenarios.Value.Days} days "
        + "of out-of-sample errors "
        + "and on their mirror images, while each keeps its own calibrated distribution.";

    public IDistribution Price(int slot) => Around(risk.Means[clock[slot]], risk.Error(clock[slot], clock[slot], 0, 1));

    public SpreadForecast Spread(SlotPair pair) =>
        new(Distribution(pair.Later, pair.Earlier, new PayoffTerms(1, 1, 0)), "empirical", null);

    public SpreadFitReport? Explain(SlotPair pair) => null;

    public double ExpectedPayoff(int buy, int sell, PayoffTerms terms) =>
        terms.Payoff(risk.Means[clock[buy]], risk.Means[clock[sell]]);

    public IDistribution Payoff(int buy, int sell, PayoffTerms terms) => Distribution(buy, sell, terms);

    public double[] PayoffScenarios(int buy, int sell, PayoffTerms terms)
    {
        var (bought, sold) = RiskSlots(buy, sell);
        return scenarios.Value.Outcomes(bought, sold, terms, Distribution(buy, sell, terms));
    }

    private static KnotDistribution Around(double mean, Knots error) => new(error.Affine(1, mean), mean);

    private KnotDistribution Distribution(int buy, int sell, PayoffTerms terms)
    {
        ArgumentOutOfRangeException.ThrowIfEqual(buy, sell);
        var (bought, sold) = RiskSlots(buy, sell);
        return Around(ExpectedPayoff(buy, sell, terms), risk.Error(bought, sold, terms.BuyWeight, terms.SellWeight));
    }

    /// <summary>
    /// A trade between the two passes of a repeated clock hour is as uncertain as one between that hour and the next.
    /// </summary>
    private (int Buy, int Sell) RiskSlots(int buy, int sell)
    {
        var perHour = 60 / slots[0].Minutes;
        if (buy / perHour == sell / perHour || clock[buy] / perHour != clock[sell] / perHour)
        {
            return (clock[buy], clock[sell]);
        }

        return buy < sell
            ? (clock[buy], (clock[sell] + perHour) % risk.Means.Length)
            : ((clock[buy] + perHour) % risk.Means.Length, clock[sell]);
    }
}
