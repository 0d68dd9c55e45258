namespace SpreadDesk.Domain.Scheduling.Lots;

/// <summary>The lots of every slot from one boundary to the day's end.</summary>
/// <param name="FromMwh">With <paramref name="ToMwh"/>, the charges at that boundary from which it can be run.</param>
/// <param name="Bound">The most that any whole day which ends with this plan can be worth.</param>
/// <param name="LotsBought">In all of its slots; 0 where they are not counted.</param>
/// <param name="FirstMove">The lots that its first slot buys; negative for a sale.</param>
/// <param name="Rest">Its later slots, as an index into the next boundary's plans.</param>
internal readonly record struct PartialPlan(
    double FromMwh,
    double ToMwh,
    double Value,
    double Bound,
    int LotsBought,
    int FirstMove,
    int Rest
)
{
    /// <summary>
    /// Keeps each plan only for the charges at which no plan that buys as many lots is worth more: the upper envelope.
    /// </summary>
    /// <param name="slackMwh">A gap narrower than this is rounding error.</param>
    public static List<PartialPlan> Undominated(List<PartialPlan> plans, double slackMwh)
    {
        var kept = new List<PartialPlan>();
        var covered = new List<(double From, double To)>();
        var order = new (int Lots, double Cost, int Index)[plans.Count];
        for (var index = 0; index < order.Length; index++)
        {
            order[index] = (plans[index].LotsBought, -plans[index].Value, index);
        }

        Array.Sort(order);
        foreach (var (lots, _, index) in order)
        {
            if (kept.Count > 0 && kept[^1].LotsBought != lots)
            {
                covered.Clear();
            }

            var (from, to) = (plans[index].FromMwh, plans[index].ToMwh);
            var first = FirstReaching(covered, from - slackMwh);
            var end = first;
            while (end < covered.Count && covered[end].From <= to + slackMwh)
            {
                end++;
            }

            var coversFrom = end > first && covered[first].From <= from + slackMwh;
            var coversTo = end > first && covered[end - 1].To >= to - slackMwh;
            if (coversFrom && coversTo && end == first + 1)
            {
                continue;
            }

            kept.Add(
                plans[index] with
                {
                    FromMwh = coversFrom ? Math.Max(from, covered[first].To) : from,
                    ToMwh = coversTo ? Math.Min(to, covered[end - 1].From) : to,
                }
            );
            var union =
                end > first ? (Math.Min(from, covered[first].From), Math.Max(to, covered[end - 1].To)) : (from, to);
            covered.RemoveRange(first, end - first);
            covered.Insert(first, union);
        }

        return kept;
    }

    private static int FirstReaching(List<(double From, double To)> ranges, double chargeMwh)
    {
        var (low, high) = (0, ranges.Count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = ranges[middle].To < chargeMwh ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
