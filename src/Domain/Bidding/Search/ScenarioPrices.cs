using SpreadDesk.Domain.Forecasting;

namespace SpreadDesk.Domain.Bidding.Search;

/// <summary>The scenarios as the searches read them. A bid's reported risk never comes from these.</summary>
internal sealed class ScenarioPrices
{
    /// <summary>A larger set is thinned to this many, which bounds the time of a search.</summary>
    private const int MostScenarios = 1000;

    private readonly ScenarioVector[] bySlot;

    public ScenarioPrices(PriceScenarios scenarios)
    {
        Count = Math.Min(scenarios.Count, MostScenarios);

        // Steps of the golden ratio fall evenly on a list that is sorted, and on one that repeats a pattern.
        Curves =
        [
            .. Enumerable
                .Range(0, Count)
                .Select(index => Count == scenarios.Count ? index : (int)(index * 0.6180339887 % 1 * scenarios.Count))
                .Select(scenarios.Curve),
        ];
        bySlot =
        [
            .. Enumerable
                .Range(0, scenarios.SlotCount)
                .Select(slot => ScenarioVector.Of(Count, scenario => Curves[scenario][slot])),
        ];
        EqualWeights = ScenarioVector.Of(Count, _ => 1.0 / Count);
    }

    public int Count { get; }

    public double[][] Curves { get; }

    public ScenarioVector EqualWeights { get; }

    public ScenarioVector InSlot(int slot) => bySlot[slot];

    public double[] Unpadded(ScenarioVector vector) =>
        Array.ConvertAll(vector.Values[..Count].ToArray(), value => (double)value);

    /// <summary>Each slot's weighted mean price.</summary>
    /// <param name="weights">With a sum above zero.</param>
    public double[] MeanCurve(ScenarioVector weights)
    {
        var total = weights.Dot(EqualWeights) * Count;
        return Array.ConvertAll(bySlot, prices => prices.Dot(weights) / total);
    }

    /// <summary>What volumes pay in each scenario.</summary>
    public ScenarioVector Payoffs(double[] netMw, SlotTerms terms)
    {
        var payoffs = new ScenarioVector(Count);
        payoffs.Values[..Count].Fill((float)-terms.Costs(netMw));
        for (var slot = 0; slot < netMw.Length; slot++)
        {
            if (netMw[slot] != 0)
            {
                payoffs.Add(bySlot[slot], -netMw[slot] * terms.Hours);
            }
        }

        return payoffs;
    }
}
