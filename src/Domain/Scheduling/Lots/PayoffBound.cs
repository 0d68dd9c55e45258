namespace SpreadDesk.Domain.Scheduling.Lots;

/// <summary>
/// An upper bound on what the slots before a boundary can earn on the way to a charge, with some throughput left to
/// them. It relaxes whole lots, and replaces the cap on throughput by a price (a Lagrangian relaxation). Every price
/// gives a bound, so it takes the lowest of a few around the best one.
/// </summary>
internal sealed class PayoffBound
{
    private const int GoldenSteps = 36;

    /// <summary>Per MWh, from the best price.</summary>
    private static readonly double[] PriceOffsets = [0, 0.4, -0.4, 3, -3];

    private readonly double[] prices;

    /// <summary>By price, then boundary.</summary>
    private readonly ConcaveCurve[][] curves;

    private PayoffBound(StorageProblem problem, double[] prices)
    {
        this.prices = prices;
        curves = Array.ConvertAll(prices, price => Curves(problem, price));
    }

    /// <summary>The price of throughput that gives the lowest bound on the whole day; 0 where the cap is idle.</summary>
    public double ThroughputPrice => prices[0];

    /// <returns>Null when the relaxation has no solution.</returns>
    public static PayoffBound? Of(StorageProblem problem, bool capsThroughput)
    {
        if (Curves(problem, 0).Length <= problem.SlotCount)
        {
            return null;
        }

        var best = capsThroughput ? BestPrice(problem) : 0;
        return new(problem, capsThroughput ? [.. PriceOffsets.Select(by => Math.Max(0, best + by)).Distinct()] : [0]);
    }

    /// <summary>At the best price. Its domain is the charges that can be reached.</summary>
    public ConcaveCurve At(int boundary) => curves[0][boundary];

    public double Max(int boundary, double fromMwh, double toMwh, double throughputMwh)
    {
        var bound = double.PositiveInfinity;
        for (var index = 0; index < prices.Length; index++)
        {
            var value = curves[index][boundary].Max(fromMwh, toMwh) + (prices[index] * throughputMwh);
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
            Curves(problem, price)[^1].Max(double.MinValue, double.MaxValue) + (price * problem.ThroughputMwh);
    }

    /// <summary>One for each boundary, up to the first that cannot be reached.</summary>
    private static ConcaveCurve[] Curves(StorageProblem problem, double price)
    {
        var (day, slack) = (problem.Day, problem.Day.DustMwh / 100);
        List<ConcaveCurve> all = [new(day.StartMwh - slack, 0, [new(2 * slack, 0)])];
        for (var slot = 0; slot < problem.SlotCount; slot++)
        {
            var (least, most) = (problem.MinChargeMwh[slot + 1] - slack, problem.MaxChargeMwh[slot + 1] + slack);
            if (all[^1].Then(day.Retention, Move(problem, slot, price), least, most) is not { } next)
            {
                break;
            }

            all.Add(next);
        }

        return [.. all];
    }

    /// <summary>
    /// A slot's value by the change of charge. Where buying and selling at once would pay, it is not concave, and its
    /// chord stands in for it.
    /// </summary>
    private static ConcaveCurve Move(StorageProblem problem, int slot, double price)
    {
        var (stored, released) = (problem.MostStoredMwh[slot], problem.MostReleasedMwh[slot]);
        var (buying, selling) = (problem.BuyValues[slot] - price, problem.SellValues[slot]);
        return new(
            -released,
            released * selling,
            buying + selling <= 0 ? [new(released, -selling), new(stored, buying)]
                : stored + released == 0 ? []
                : [new(stored + released, ((stored * buying) - (released * selling)) / (stored + released))]
        );
    }
}
