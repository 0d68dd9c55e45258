namespace SpreadDesk.Domain.Bidding.Search;

/// <summary>
/// Rounds volumes to whole lots within a <see cref="Headroom"/>, losing as little payoff as it can. It is a dynamic
/// programme over the slots that trade. A state is the lots bought and sold so far, each within a band around its
/// unrounded figure, so the time does not grow with the battery.
/// </summary>
internal static class LotRounding
{
    private const int LotsAbove = 2;

    /// <summary>The wider band finds the few volumes that balance when there is little room for a remainder.</summary>
    private static readonly int[] LotsBelow = [3, 12];

    /// <returns>Null when no nearby volumes in lots keep the limits.</returns>
    public static double[]? Round(double[] netMw, Headroom room, double[] prices)
    {
        if (room.Terms.LotMw is not { } lotMw)
        {
            return netMw;
        }

        int[] trading = [.. Enumerable.Range(0, netMw.Length).Where(slot => netMw[slot] != 0)];
        return trading.Length == 0
            ? netMw
            : LotsBelow
                .Select(below => RoundWithin(below, trading, netMw, lotMw, room, prices))
                .FirstOrDefault(rounded => rounded is not null);
    }

    private static double[]? RoundWithin(
        int below,
        int[] trading,
        double[] netMw,
        double lotMw,
        Headroom room,
        double[] prices
    )
    {
        var (terms, width) = (room.Terms, below + LotsAbove + 1);
        var states = new State[width * width];
        states[(below * width) + below] = new State(IsReached: true, 0, 0, 0, 0);
        var history = new State[trading.Length][];
        var (boughtMw, soldMw) = (0.0, 0.0);
        for (var step = 0; step < trading.Length; step++)
        {
            var slot = trading[step];
            var sign = Math.Sign(netMw[slot]);
            var (lowest, highest) = room.Tightest(slot, step + 1 < trading.Length ? trading[step + 1] : netMw.Length);
            var before = Math.Round((sign > 0 ? boughtMw : soldMw) / lotMw);
            (boughtMw, soldMw) = (boughtMw + Math.Max(0, netMw[slot]), soldMw + Math.Max(0, -netMw[slot]));
            var after = Math.Round((sign > 0 ? boughtMw : soldMw) / lotMw);
            var mostLots = Math.Round((sign > 0 ? room.BuyMw : room.SellMw)[slot] / lotMw);
            var mostSoFar =
                sign > 0 ? (room.ThroughputMwh + terms.DustMwh) / terms.StoredPerMw / lotMw : double.MaxValue;
            var (levelPerLot, payoffPerLot) = (
                terms.Level(slot, sign * lotMw),
                terms.Payoff(sign * lotMw, prices[slot])
            );
            var stride = sign > 0 ? width : 1;
            var next = history[step] = new State[states.Length];
            for (var from = 0; from < states.Length; from++)
            {
                if (states[from] is not { IsReached: true } state)
                {
                    continue;
                }

                var place = from / stride % width;
                for (var target = 0; target < width && after + target - below <= mostSoFar; target++)
                {
                    var lots = after - before + target - place;
                    var (level, payoff) = (state.Level + (lots * levelPerLot), state.Payoff + (lots * payoffPerLot));
                    var to = from + ((target - place) * stride);
                    if (
                        lots >= 0
                        && lots <= mostLots
                        && level >= lowest - terms.DustMwh
                        && level <= highest + terms.DustMwh
                        && (!next[to].IsReached || payoff > next[to].Payoff + 1e-9)
                    )
                    {
                        next[to] = new State(IsReached: true, level, payoff, from, (int)lots);
                    }
                }
            }

            states = next;
        }

        return Backtrack(history, trading, netMw, lotMw);
    }

    private static double[]? Backtrack(State[][] history, int[] trading, double[] netMw, double lotMw)
    {
        var (last, at) = (history[^1], -1);
        for (var end = 0; end < last.Length; end++)
        {
            at = last[end].IsReached && (at < 0 || last[end].Payoff > last[at].Payoff + 1e-9) ? end : at;
        }

        if (at < 0)
        {
            return null;
        }

        var rounded = new double[netMw.Length];
        for (var step = trading.Length - 1; step >= 0; step--)
        {
            var (slot, state) = (trading[step], history[step][at]);
            (rounded[slot], at) = (Math.Sign(netMw[slot]) * state.Lots * lotMw, state.Previous);
        }

        return rounded;
    }

    private readonly record struct State(bool IsReached, double Level, double Payoff, int Previous, int Lots);
}
