using SpreadDesk.Domain.Scheduling;

namespace SpreadDesk.Domain.Bidding.Search;

/// <summary>
/// What further orders may do, whatever the auction accepts of those already placed. Levels are as in
/// <see cref="SlotTerms.Level"/>: they add up over orders, so the worst case of each choice can be taken on its own.
/// </summary>
/// <param name="BuyMw">The most for each slot, in whole lots.</param>
/// <param name="SellMw">The most for each slot, in whole lots.</param>
/// <param name="Lowest">The least that the orders may have added to the level by each slot's end.</param>
/// <param name="Highest">The most that they may have added.</param>
/// <param name="ThroughputMwh">The most that they may store.</param>
internal sealed record Headroom(
    SlotTerms Terms,
    double[] BuyMw,
    double[] SellMw,
    double[] Lowest,
    double[] Highest,
    double ThroughputMwh
)
{
    public int SlotCount => BuyMw.Length;

    /// <summary>From the lowest level of the day to the highest.</summary>
    public double WindowMwh => Highest.Max() - Lowest.Min();

    /// <summary>The whole of a battery's day.</summary>
    /// <param name="schedule">
    /// Deliverable. For a battery that may lie below its floor, it decides when: there no order sells, and elsewhere
    /// the floor holds.
    /// </param>
    public static Headroom Of(BatteryDay day, IReadOnlyList<SlotFlow> schedule)
    {
        var (terms, slots, floorMwh) = (new SlotTerms(day), Enumerable.Range(0, day.SlotCount), day.Battery.FloorMwh);
        return new Headroom(
            terms,
            [.. slots.Select(slot => terms.InLots(day.MaxBuyMw(slot)))],
            [.. slots.Select(slot => IsBelowFloor(slot) ? 0 : terms.InLots(day.MaxSellMw(slot)))],
            [.. slots.Select(slot => terms.LevelOf(slot, LeastMwh(slot)))],
            [.. slots.Select(slot => terms.LevelOf(slot, MostMwh(slot)))],
            day.ThroughputMwh
        );

        bool IsBelowFloor(int slot) => day.MayLieBelowFloor && schedule[slot].ChargeMwh < floorMwh - terms.ToleranceMwh;

        double LeastMwh(int slot) =>
            Math.Max(
                day.MinChargeMwh(slot + 1),
                slot == day.SlotCount - 1 ? day.EndMwh
                    : IsBelowFloor(slot) ? 0
                    : floorMwh
            );

        double MostMwh(int slot) =>
            Math.Min(
                day.MaxChargeMwh(slot + 1),
                slot == day.SlotCount - 1 ? day.EndMwh + day.MostRemainderMwh : double.PositiveInfinity
            );
    }

    public double[] MostMw(OrderSide side) => side == OrderSide.Buy ? BuyMw : SellMw;

    /// <summary>The limits on a level that stays the same from the end of one slot until another starts.</summary>
    public (double Lowest, double Highest) Tightest(int from, int to)
    {
        var (lowest, highest) = (Lowest[from], Highest[from]);
        for (var slot = from + 1; slot < to; slot++)
        {
            (lowest, highest) = (Math.Max(lowest, Lowest[slot]), Math.Min(highest, Highest[slot]));
        }

        return (lowest, highest);
    }

    /// <summary>Whether volumes keep the limits on the level. Power and cycles are not checked.</summary>
    public bool KeepsLevels(double[] netMw)
    {
        var level = 0.0;
        for (var slot = 0; slot < netMw.Length; slot++)
        {
            level += Terms.Level(slot, netMw[slot]);
            if (!Holds(slot, level))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>What is left beside volumes that the auction may accept or not.</summary>
    public Headroom BesideOptional(double[] netMw) => BesideOneOf([netMw, new double[SlotCount]]);

    /// <summary>What is left when the auction accepts exactly one of these. No slot may then trade both ways.</summary>
    public Headroom BesideOneOf(IReadOnlyList<double[]> options)
    {
        double[] buyMw = [.. BuyMw],
            sellMw = [.. SellMw],
            lowest = [.. Lowest],
            highest = [.. Highest];
        var (levels, boughtMw) = (new double[options.Count], new double[options.Count]);
        for (var slot = 0; slot < SlotCount; slot++)
        {
            var (mostMw, leastMw, top, bottom) = (0.0, 0.0, double.NegativeInfinity, double.PositiveInfinity);
            for (var option = 0; option < options.Count; option++)
            {
                var mw = options[option][slot];
                var level = levels[option] += Terms.Level(slot, mw);
                boughtMw[option] += mw > 0 ? mw : 0;
                (mostMw, leastMw) = (mw > mostMw ? mw : mostMw, mw < leastMw ? mw : leastMw);
                (top, bottom) = (level > top ? level : top, level < bottom ? level : bottom);
            }

            buyMw[slot] = leastMw < 0 ? 0 : buyMw[slot] - mostMw;
            sellMw[slot] = mostMw > 0 ? 0 : sellMw[slot] + leastMw;
            (lowest[slot], highest[slot]) = (lowest[slot] - bottom, highest[slot] - top);
        }

        return new Headroom(
            Terms,
            buyMw,
            sellMw,
            lowest,
            highest,
            ThroughputMwh - (boughtMw.Max() * Terms.StoredPerMw)
        );
    }

    /// <summary>The same, where a slot may trade only on the sides that a rule allows.</summary>
    public Headroom Only(Func<int, OrderSide, bool> allows)
    {
        var (buyMw, sellMw) = (new double[SlotCount], new double[SlotCount]);
        for (var slot = 0; slot < SlotCount; slot++)
        {
            buyMw[slot] = allows(slot, OrderSide.Buy) ? BuyMw[slot] : 0;
            sellMw[slot] = allows(slot, OrderSide.Sell) ? SellMw[slot] : 0;
        }

        return this with
        {
            BuyMw = buyMw,
            SellMw = sellMw,
        };
    }

    /// <summary>A share of the power and of the room for energy. Moves that a limit forces keep their size.</summary>
    public Headroom Scaled(double share) =>
        this with
        {
            BuyMw = Array.ConvertAll(BuyMw, mw => Terms.InLots(share * mw)),
            SellMw = Array.ConvertAll(SellMw, mw => Terms.InLots(share * mw)),
            Lowest = [.. Lowest[..^1].Select(level => Math.Max(level, share * level)), Lowest[^1]],
            Highest = [.. Highest[..^1].Select(level => Math.Min(level, share * level)), Highest[^1]],
            ThroughputMwh = share * ThroughputMwh,
        };

    private bool Holds(int slot, double level) =>
        level >= Lowest[slot] - Terms.ToleranceMwh && level <= Highest[slot] + Terms.ToleranceMwh;
}
