namespace SpreadDesk.Domain.Bidding.Search;

/// <summary>
/// The best volumes within a <see cref="Headroom"/> at one price curve, not in lots. This is a minimum-cost flow along
/// the day, solved by successive shortest paths: each step adds the best spread that still fits. It takes microseconds,
/// where the searches could not afford a linear programme. It is exact, except that a slot keeps the side that it first
/// takes, which can matter at negative prices, and that self-discharge blurs the cap on cycles.
/// </summary>
internal sealed class StorageFlow
{
    /// <summary>
    /// The price of energy that a limit on the charge forces in or out, which so moves before any other.
    /// </summary>
    private const double Forced = 1e10;

    private const double LeastSpread = 1e-4;

    private readonly Headroom room;
    private readonly SlotTerms terms;
    private readonly int slots;
    private readonly double dust;

    /// <summary>
    /// Per MWh of level. Node <see cref="slots"/> is the day's end, which takes what is left at no price.
    /// </summary>
    private readonly double[] buyPrices;
    private readonly double[] sellPrices;

    /// <summary>What each node can still supply and take, and at what price; infinite prices where it cannot.</summary>
    private readonly double[] supplyPrices;
    private readonly double[] demandPrices;

    /// <summary>Level that must leave a node, or if negative must reach it, for the levels to be consistent.</summary>
    private readonly double[] surplus;
    private readonly double[] levels;

    /// <summary>Level bought, or if negative sold.</summary>
    private readonly double[] traded;
    private double throughputLeftMwh;

    private StorageFlow(Headroom room, double[] prices)
    {
        // The room above the final charge is kept for the remainder that rounding to lots leaves.
        var highestAtEnd = Math.Min(room.Highest[^1], Math.Max(room.Lowest[^1], 0));
        (terms, slots) = (room.Terms, prices.Length);
        this.room = room with { Highest = [.. room.Highest.AsSpan(..^1), highestAtEnd] };
        (dust, throughputLeftMwh) = (terms.DustMwh, room.ThroughputMwh);
        (buyPrices, sellPrices) = (new double[slots], new double[slots]);
        (supplyPrices, demandPrices) = (new double[slots + 1], new double[slots + 1]);
        (surplus, levels, traded) = (new double[slots + 1], new double[slots], new double[slots]);
        for (var slot = 0; slot < slots; slot++)
        {
            buyPrices[slot] = -terms.Payoff(1, prices[slot]) / terms.Level(slot, 1);
            sellPrices[slot] = -terms.Payoff(-1, prices[slot]) / terms.Level(slot, -1);
            var lowest = room.Lowest[slot];
            levels[slot] = slot == slots - 1 ? lowest : Math.Max(lowest, Math.Min(0, room.Highest[slot]));
            surplus[slot] -= levels[slot];
            surplus[slot + 1] += slot == slots - 1 ? 0 : levels[slot];
        }

        (supplyPrices[slots], demandPrices[slots]) = (double.PositiveInfinity, 0);
        QuoteAll();
    }

    /// <returns>MW by slot, positive where it buys; null when no volumes keep the limits.</returns>
    public static double[]? Best(Headroom room, double[] prices) => new StorageFlow(room, prices).Solve();

    private double[]? Solve()
    {
        while (BestPath() is var (from, to) && from >= 0)
        {
            Move(from, to);
        }

        var netMw = new double[slots];
        for (var slot = 0; slot < slots; slot++)
        {
            if (Math.Abs(surplus[slot]) > dust || room.Lowest[slot] > room.Highest[slot] + dust)
            {
                return null;
            }

            netMw[slot] = traded[slot] == 0 ? 0 : Math.Abs(traded[slot]) / terms.Level(slot, Math.Sign(traded[slot]));
        }

        return netMw;
    }

    private (int From, int To) BestPath()
    {
        var (best, spread) = ((-1, -1), LeastSpread);
        var (source, price) = (-1, double.PositiveInfinity);
        for (var node = 0; node <= slots; node++)
        {
            // A node does not trade with itself, unless one side of that is forced.
            var within = demandPrices[node] - supplyPrices[node];
            if (within > spread && within > Forced / 2)
            {
                (best, spread) = ((node, node), within);
            }

            if (demandPrices[node] - price > spread)
            {
                (best, spread) = ((source, node), demandPrices[node] - price);
            }

            if (node == slots || room.Highest[node] - levels[node] <= dust)
            {
                price = double.PositiveInfinity;
            }
            else if (supplyPrices[node] < price)
            {
                (source, price) = (node, supplyPrices[node]);
            }
        }

        for (var node = slots - 1; node > 0; node--)
        {
            if (levels[node - 1] - room.Lowest[node - 1] <= dust)
            {
                price = double.PositiveInfinity;
                continue;
            }

            if (supplyPrices[node] <= price)
            {
                (source, price) = (node, supplyPrices[node]);
            }

            if (demandPrices[node - 1] - price > spread)
            {
                (best, spread) = ((source, node - 1), demandPrices[node - 1] - price);
            }
        }

        return best;
    }

    private void Move(int from, int to)
    {
        var (buys, sells) = (surplus[from] <= dust, to < slots && surplus[to] >= -dust);
        var storedPerLevel = terms.StoredPerMw / terms.Level(from, 1);
        var amount = Math.Min(
            buys ? Math.Min(LeftToBuy(from), throughputLeftMwh / storedPerLevel) : surplus[from],
            sells ? LeftToSell(to)
                : to < slots ? -surplus[to]
                : double.PositiveInfinity
        );
        var (first, end, direction) = (Math.Min(from, to), Math.Max(from, to), Math.Sign(to - from));
        for (var slot = first; slot < end; slot++)
        {
            amount = Math.Min(amount, from < to ? room.Highest[slot] - levels[slot] : levels[slot] - room.Lowest[slot]);
        }

        for (var slot = first; slot < end; slot++)
        {
            levels[slot] += direction * amount;
        }

        if (buys)
        {
            traded[from] += amount;
            throughputLeftMwh -= amount * storedPerLevel;
        }
        else
        {
            surplus[from] -= amount;
        }

        if (sells)
        {
            traded[to] -= amount;
        }
        else
        {
            surplus[to] += amount;
        }

        if (buys && throughputLeftMwh <= dust)
        {
            QuoteAll();
        }

        Quote(from);
        Quote(Math.Min(to, slots - 1));
    }

    private double LeftToBuy(int slot) => traded[slot] < 0 ? 0 : terms.Level(slot, room.BuyMw[slot]) - traded[slot];

    private double LeftToSell(int slot) => traded[slot] > 0 ? 0 : traded[slot] - terms.Level(slot, -room.SellMw[slot]);

    private void QuoteAll()
    {
        for (var slot = 0; slot < slots; slot++)
        {
            Quote(slot);
        }
    }

    private void Quote(int slot)
    {
        supplyPrices[slot] =
            surplus[slot] > dust ? -Forced
            : LeftToBuy(slot) > dust && throughputLeftMwh > dust ? buyPrices[slot]
            : double.PositiveInfinity;
        demandPrices[slot] =
            surplus[slot] < -dust ? Forced
            : LeftToSell(slot) > dust ? sellPrices[slot]
            : double.NegativeInfinity;
    }
}
