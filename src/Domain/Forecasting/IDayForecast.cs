using SpreadDesk.Domain.Distributions;
using SpreadDesk.Domain.Markets;

namespace SpreadDesk.Domain.Forecasting;

/// <summary>
/// What a model believes about one day. Slots are the day's real ones, numbered from 0; payoffs are for 1 MWh stored,
/// and the buy may come before or after the sale. Safe to use from several threads.
/// </summary>
internal interface IDayForecast
{
    IReadOnlyList<Slot> Slots { get; }

    ModelSummary Summary { get; }

    /// <summary>Whole sentences, for the trader.</summary>
    IReadOnlyList<string> Warnings { get; }

    /// <summary>A sentence on how <see cref="PayoffScenarios"/> handles the dependence between trades.</summary>
    string DependenceMethod { get; }

    /// <summary>The joint price curves that every payoff here is priced on; null for a model that has none.</summary>
    PriceScenarios? Scenarios => null;

    IDistribution Price(int slot);

    SpreadForecast Spread(SlotPair pair);

    /// <summary>How the spread's model was chosen and fitted, for a model that has one for each spread.</summary>
    SpreadFitReport? Explain(SlotPair pair);

    /// <summary>The mean of <see cref="Payoff"/>. Cheap: the scheduler asks it of every pair.</summary>
    double ExpectedPayoff(int buy, int sell, PayoffTerms terms);

    IDistribution Payoff(int buy, int sell, PayoffTerms terms);

    /// <summary>
    /// The payoff in each of the day's equally likely joint scenarios. An index means the same scenario for every
    /// trade, so the sum over a schedule's trades is the schedule's distribution.
    /// </summary>
    double[] PayoffScenarios(int buy, int sell, PayoffTerms terms);
}
