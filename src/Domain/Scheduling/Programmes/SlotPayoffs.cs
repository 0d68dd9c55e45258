using System.Numerics.Tensors;

namespace SpreadDesk.Domain.Scheduling.Programmes;

/// <summary>
/// Routes' payoffs per MWh in some outcomes, split into a part for the slot that buys and a part for the slot that
/// sells. The split is exact for a forecast made of price curves, whose payoff then depends on the slots' volumes and
/// not on their pairing.
/// </summary>
internal sealed class SlotPayoffs
{
    private const double Negligible = 1e-8;

    private readonly SortedDictionary<int, double[]> buying = [];
    private readonly SortedDictionary<int, double[]> selling = [];
    private readonly Func<Route, double[]> ofRoute;

    /// <param name="routes">In order of precedence: the split is exact for each that brings a new slot.</param>
    /// <param name="ofPurchase">For energy that is bought in a slot and never sold.</param>
    /// <param name="exactPurchases">Slots whose part for buying must be exactly that.</param>
    public SlotPayoffs(
        IEnumerable<Route> routes,
        Func<Route, double[]> ofRoute,
        Func<int, double[]> ofPurchase,
        IEnumerable<int> exactPurchases
    )
    {
        this.ofRoute = ofRoute;
        foreach (var slot in exactPurchases)
        {
            buying[slot] = ofPurchase(slot);
        }

        foreach (var route in routes)
        {
            if (!buying.TryGetValue(route.Buy, out var bought))
            {
                bought = buying[route.Buy] = selling.TryGetValue(route.Sell, out var sold)
                    ? Difference(ofRoute(route), sold)
                    : ofPurchase(route.Buy);
            }

            if (!selling.ContainsKey(route.Sell))
            {
                selling[route.Sell] = Difference(ofRoute(route), bought);
            }
        }
    }

    /// <summary>The first outcome's part for 1 MWh stored in a slot; null where no route buys.</summary>
    public double? OfBuying(int slot) => buying.GetValueOrDefault(slot)?[0];

    /// <summary>The first outcome's part for 1 MWh released in a slot; null where no route sells.</summary>
    public double? OfSelling(int slot) => selling.GetValueOrDefault(slot)?[0];

    /// <summary>What a route pays beyond the parts of its two slots.</summary>
    public double[] Unexplained(Route route) =>
        Difference(Difference(ofRoute(route), buying[route.Buy]), selling[route.Sell]);

    public bool Explains(Route route) =>
        Math.Abs(TensorPrimitives.MaxMagnitude<double>(Unexplained(route))) <= Negligible;

    public double[] Of(SlotVolumes volumes)
    {
        var parts = buying
            .Select(slot => (Payoffs: slot.Value, EnergyMwh: volumes.StoredMwh[slot.Key]))
            .Concat(selling.Select(slot => (Payoffs: slot.Value, EnergyMwh: volumes.ReleasedMwh[slot.Key])));
        return DayScenarios.Sum([.. parts]);
    }

    public IEnumerable<Term> Terms(SlotVariables slots, int outcome = 0) =>
        [
            .. buying.Select(slot => new Term(slots.Stored[slot.Key], slot.Value[outcome])),
            .. selling.Select(slot => new Term(slots.Released[slot.Key], slot.Value[outcome])),
        ];

    private static double[] Difference(double[] from, double[] taken)
    {
        var difference = new double[from.Length];
        TensorPrimitives.Subtract(from, taken, difference);
        return difference;
    }
}
