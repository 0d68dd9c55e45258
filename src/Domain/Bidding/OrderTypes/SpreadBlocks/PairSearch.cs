using SpreadDesk.Domain.Bidding.Search;

namespace SpreadDesk.Domain.Bidding.OrderTypes.SpreadBlocks;

/// <summary>
/// Chooses the pairs' volumes to maximise Σ E[max(0, payoff of a pair)]. One pair is found by alternating between the
/// scenarios in which it clears and the best volumes at those scenarios' mean prices. The set is found by a large
/// neighbourhood search: take some pairs out, rebuild them from seeded random starts, and keep the result if it is
/// better.
/// </summary>
internal sealed class PairSearch(BidProblem problem)
{
    private const int MostAlternations = 4;

    /// <summary>Caps on what a rebuilt pair stores, in charge windows, so that it leaves room for the next.</summary>
    private static readonly double[] Sizes = [0.25, 0.5, 0.5, 0.75, 1, 1, 1.5];

    private readonly ScenarioPrices prices = problem.Prices;
    private readonly Headroom whole = problem.Room;
    private readonly double[] meanCurve = problem.Prices.MeanCurve(problem.Prices.EqualWeights);
    private readonly ScenarioVector nothing = new(problem.Prices.Count);
    private readonly SeededRandom random = new(stream: 0, position: 0);

    /// <returns>Each pair's MW by slot, positive where it buys.</returns>
    public IEnumerable<double[]> Best()
    {
        List<Pair> best = BestPair(whole, meanCurve) is { } only ? [only] : [];
        var score = Score(best);

        // A round's time grows with the slots, so a shorter day can afford more.
        var rounds = Math.Max(60, 2400 / whole.SlotCount);
        for (var round = 0; round < rounds; round++)
        {
            problem.Work.Checkpoint();
            var pairs = Rebuilt(best, isFromScratch: round < rounds / 4);
            if (Score(pairs) is var other && other.IsBetterThan(score))
            {
                (best, score) = (pairs, other);
            }
        }

        return best.Select(pair => pair.NetMw);
    }

    private List<Pair> Rebuilt(List<Pair> before, bool isFromScratch)
    {
        List<Pair> pairs = isFromScratch ? [] : [.. before];
        var starts = new List<double[]> { meanCurve };
        for (var count = 1 + random.Below(3); count > 0 && pairs.Count > 0; count--)
        {
            var index = random.Below(pairs.Count);
            starts.Add(pairs[index].Curve);
            pairs.RemoveAt(index);
        }

        for (var free = problem.Exchange.SpreadPairs - pairs.Count; free > 0; free--)
        {
            var room = Beside(pairs);
            room = free > 1 ? Narrowed(room) : room;
            if ((BestPair(room, starts[random.Below(starts.Count)], 0.7) ?? BestPair(room, meanCurve, 1)) is { } pair)
            {
                pairs.Add(pair);
            }
        }

        for (var index = 0; index < pairs.Count; index++)
        {
            var pair = pairs[index];
            var grown = BestPair(Beside(pairs.Where(other => other != pair)), pair.Curve);
            pairs[index] = grown?.ExpectedPayoff > pair.ExpectedPayoff ? grown : pair;
        }

        return pairs;
    }

    private Headroom Beside(IEnumerable<Pair> pairs) =>
        pairs.Aggregate(whole, (room, pair) => room.BesideOptional(pair.NetMw));

    /// <summary>
    /// A random share of the room: less energy, and half the time only the slots on one side of a cut.
    /// </summary>
    private Headroom Narrowed(Headroom room)
    {
        var mostMwh = Sizes[random.Below(Sizes.Length)] * Math.Min(whole.WindowMwh, whole.ThroughputMwh);
        var (cut, part) = (random.Below(room.SlotCount), random.Below(4));
        return room.Only((slot, _) => part > 1 || (slot < cut) == (part == 0)) with
        {
            ThroughputMwh = Math.Min(room.ThroughputMwh, mostMwh),
        };
    }

    /// <summary>The same, from a curve that is moved towards a random scenario with some probability.</summary>
    private Pair? BestPair(Headroom room, double[] start, double probability)
    {
        if (random.Uniform() >= probability)
        {
            return BestPair(room, start);
        }

        var (scenario, share) = (prices.Curves[random.Below(prices.Count)], probability < 1 ? random.Uniform() : 1);
        return BestPair(room, [.. start.Zip(scenario, (from, to) => from + (share * (to - from)))]);
    }

    private Pair? BestPair(Headroom room, double[] curve)
    {
        Pair? best = null;
        for (var step = 0; step < MostAlternations; step++)
        {
            if (Assess(StorageFlow.Best(room, best?.Curve ?? curve)) is not { } pair)
            {
                break;
            }

            var hasSettled = pair.ExpectedPayoff <= best?.ExpectedPayoff * 1.001;
            best = pair.ExpectedPayoff <= best?.ExpectedPayoff ? best : pair;
            if (hasSettled)
            {
                break;
            }
        }

        return best is null || room.Terms.LotMw is null
            ? best
            : Assess(LotRounding.Round(best.NetMw, room, best.Curve));
    }

    /// <returns>Null unless the volumes both buy and sell, and pay in some scenario.</returns>
    private Pair? Assess(double[]? netMw)
    {
        if (netMw is null || !Array.Exists(netMw, mw => mw > 0) || !Array.Exists(netMw, mw => mw < 0))
        {
            return null;
        }

        var payoffs = prices.Payoffs(netMw, whole.Terms);
        payoffs.RaiseTo(nothing);
        var expected = payoffs.Dot(prices.EqualWeights);
        return expected > SearchScore.LeastGain
            ? new Pair(netMw, payoffs, expected, prices.MeanCurve(prices.EqualWeights.WherePositive(payoffs)))
            : null;
    }

    private SearchScore Score(List<Pair> pairs) => problem.Score(pairs.Select(pair => pair.Payoffs));

    /// <param name="Payoffs">Zero where the pair is rejected.</param>
    /// <param name="Curve">The mean prices of the scenarios in which it clears.</param>
    private sealed record Pair(double[] NetMw, ScenarioVector Payoffs, double ExpectedPayoff, double[] Curve);
}
