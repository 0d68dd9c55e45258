namespace SpreadDesk.Domain.Scheduling.Lots;

/// <summary>
/// An upper bound on what the slots after a boundary can earn, from a charge and with some throughput left. It relaxes
/// whole lots, and replaces the cap on throughput by a price (a Lagrangian relaxation). Every price gives a bound, so
/// it takes the lowest of a few around the best one.
/// </summary>
internal sealed class PayoffBound
{
    private const int GoldenSteps = 24;

    /// <summary>Per MWh, from the best price. The last rules out states with too little throughput left.</summary>
    private static readonly double[] PriceOffsets = [0, 0.4, -0.4, 3, -3, 1000];

    private readonly double[] prices;

    /// <summary>By price, then boundary.</summary>
    private readonly ConcaveCurve[][] curves;

    private PayoffBound(StorageProblem problem, double[] prices)
    {
        this.prices = prices;
        curves = Array.ConvertAll(prices, price => Curves(problem, price));
    }

    /// <summary>The price that gives the lowest bound on the whole day; 0 where the cap is idle.</summary>
    public double ThroughputPrice => prices[0];

    /// <returns>Null when the relaxation has no solution.</returns>
    public static PayoffBound? Of(StorageProblem problem)
    {
        if (Curves(problem, 0).Length <= problem.SlotCount)
        {
            return null;
        }

        var best = BestPrice(problem);
        return new(problem, [.. PriceOffsets.Select(by => Math.Max(0, best + by)).Distinct()]);
    }

    /// <summary>At the best price. Its domain is the charges from which the day can be finished.</summary>
    public ConcaveCurve At(int boundary) => curves[0][boundary];

    public double Ahead(int boundary, double chargeMwh, double throughputMwh)
    {
        var bound = double.PositiveInfinity;
        for (var index = 0; index < prices.Length; index++)
        {
            var value = curves[index][boundary].At(chargeMwh) + (prices[index] * throughputMwh);
            bound = value < bound ? value : bound;
        }

        return bound;
    }

    /// <summary>The day's bound is convex in the price, so a golden-section search finds its minimum.</summary>
    private static double BestPrice(StorageProblem problem)
    {
        var ratio = (Math.Sqrt(5) - 1) / 2;
        var (low, high) = (0.0, 1 + problem.BuyValues.Max(Math.Abs) + problem.SellValues.Max(Math.Abs));
        if (Bound(1e-4) >= Bound(0))
        {
            return 0;
        }

        var (inner, atInner) = (ratio * high, Bound(ratio * high));
        for (var step = 0; step < GoldenSteps; step++)
        {
            // The ends swap places, so that the new point always lies between low and inner.
            var next = low + (ratio * (inner - low));
            var atNext = Bound(next);
            (low, high, inner, atInner) = atNext < atInner ? (low, inner, next, atNext) : (high, next, inner, atInner);
        }

        return inner;

        double Bound(double price) =>
            Curves(problem, price)[0].At(problem.Day.StartMwh) + (price * problem.ThroughputMwh);
    }

    /// <summary>One for each boundary, or fewer where the day cannot be finished from its start.</summary>
    private static ConcaveCurve[] Curves(StorageProblem problem, double price)
    {
        var slack = problem.Day.DustMwh / 100;
        var (least, most) = Range(problem.SlotCount);
        List<ConcaveCurve> all = least <= most ? [new(least, 0, [new(most - least, 0)])] : [];
        for (var slot = problem.SlotCount - 1; slot >= 0 && all.Count > 0; slot--)
        {
            (least, most) = Range(slot);
            if (all[^1].Then(1 / problem.Day.Retention, Move(problem, slot, price), least, most) is not { } earlier)
            {
                break;
            }

            all.Add(earlier);
        }

        all.Reverse();
        return [.. all];

        (double, double) Range(int at) => (problem.MinChargeMwh[at] - slack, problem.MaxChargeMwh[at] + slack);
    }

    /// <summary>
    /// A slot's value by how much more charge it starts with than if it were idle. Where buying and selling at once
    /// would pay, that is not concave, and its chord stands in for it.
    /// </summary>
    private static ConcaveCurve Move(StorageProblem problem, int slot, double price)
    {
        var retention = problem.Day.Retention;
        var (stored, released) = (problem.MostStoredMwh[slot] / retention, problem.MostReleasedMwh[slot] / retention);
        var (buying, selling) = (retention * (problem.BuyValues[slot] - price), retention * problem.SellValues[slot]);
        return new(
            -stored,
            stored * buying,
            buying + selling <= 0 ? [new(stored, -buying), new(released, selling)]
                : stored + released == 0 ? []
                : [new(stored + released, ((released * selling) - (stored * buying)) / (stored + released))]
        );
    }
}
