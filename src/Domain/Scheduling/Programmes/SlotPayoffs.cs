using System.Numerics.Tensors;

namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>
/// Pairs' payoffs per MWh in some outcomes, split into a part for the slot that buys and a part for the slot that
/// sells. The split is exact for a forecast made of price curves, whose payoff then depends on the slots' volumes and
/// not on their pairing.
/// </summary>
internal sealed class SlotPayoffs
{
    private const double Negligible = 1e-8;

    private readonly SortedDictionary<int, double[]> buying = [];
    private readonly SortedDictionary<int, double[]> selling = [];
    private readonly Func<TradePair, double[]> ofPair;

    /// <param name="pairs">In order of precedence: the split is exact for each that brings a new slot.</param>
    /// <param name="ofPurchase">For energy that is bought in a slot and never sold.</param>
    /// <param name="exactPurchases">Slots whose part for buying must be exactly that.</param>
    public SlotPayoffs(
        IEnumerable<TradePair> pairs,
        Func<TradePair, double[]> ofPair,
        Func<int, double[]> ofPurchase,
        IEnumerable<int> exactPurchases
    )
    {
        this.ofPair = ofPair;
        foreach (var slot in exactPurchases)
        {
            buying[slot] = ofPurchase(slot);
        }

        foreach (var pair in pairs)
        {
            if (!buying.TryGetValue(pair.Buy, out var bought))
            {
                bought = buying[pair.Buy] = selling.TryGetValue(pair.Sell, out var sold)
                    ? Difference(ofPair(pair), sold)
                    : ofPurchase(pair.Buy);
            }

            if (!selling.ContainsKey(pair.Sell))
            {
                selling[pair.Sell] = Difference(ofPair(pair), bought);
            }
        }
    }

    /// <summary>The first outcome's part for 1 MWh stored in a slot; null where no pair buys.</summary>
    public double? OfBuying(int slot) => buying.GetValueOrDefault(slot)?[0];

    /// <summary>The first outcome's part for 1 MWh released in a slot; null where no pair sells.</summary>
    public double? OfSelling(int slot) => selling.GetValueOrDefault(slot)?[0];

    /// <summary>What a pair pays beyond the parts of its two slots.</summary>
    public double[] Unexplained(TradePair pair) =>
        Difference(Difference(ofPair(pair), buying[pair.Buy]), selling[pair.Sell]);

    public bool Explains(TradePair pair) =>
        Math.Abs(TensorPrimitives.MaxMagnitude<double>(Unexplained(pair))) <= Negligible;

    public double[] Of(SlotVolumes volumes)
    {
        var parts = buying
            .Select(slot => (Payoffs: slot.Value, EnergyMwh: volumes.StoredMwh[slot.Key]))
            .Concat(selling.Select(slot => (Payoffs: slot.Value, EnergyMwh: volumes.ReleasedMwh[slot.Key])));
        return DayScenarios.Sum([.. parts]);
    }

    public IEnumerable<Coefficient> Coefficients(SlotVariables slots, int outcome = 0) =>
        [
            .. buying.Select(slot => new Coefficient(slots.Stored[slot.Key], slot.Value[outcome])),
            .. selling.Select(slot => new Coefficient(slots.Released[slot.Key], slot.Value[outcome])),
        ];

    private static double[] Difference(double[] from, double[] taken)
    {
        var difference = new double[from.Length];
        TensorPrimitives.Subtract(from, taken, difference);
        return difference;
    }
}
