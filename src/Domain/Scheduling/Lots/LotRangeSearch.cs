namespace SpreadDesk.Domain.Scheduling.Lots;

/// <summary>
/// The dynamic programme for whole lots where the charge lies on no small grid: with self-discharge, or very many lots.
/// It builds plans backwards from the day's end, each with the range of charge from which it can be run, and drops those
/// whose <see cref="PayoffBound"/> falls short of a target. The target is lowered until a whole day reaches it, which
/// is then the best. It is exact unless a boundary has more plans than are kept.
/// </summary>
internal sealed class LotRangeSearch(StorageProblem problem, Lot lot, Work work)
{
    private const int MostPlans = 1500;

    /// <summary>The first target lies this far below the bound, per MWh of one lot.</summary>
    private const double FirstGapPerMwh = 4;

    private const double GapGrowth = 2;

    /// <summary>Passes that dropped plans for want of room and found nothing, before it gives up.</summary>
    private const int MostFullPasses = 3;

    public SearchResult<SlotVolumes> Best()
    {
        if (PayoffBound.Of(problem, capsThroughput: true) is not { } capped)
        {
            return new(null);
        }

        // Plans that need not count their lots dominate many more of one another.
        if (capped.ThroughputPrice == 0 && PayoffBound.Of(problem, capsThroughput: false) is { } free)
        {
            var result = Search(free, countsLots: false);
            if (!(result.Best?.StoredMwh.Sum() > problem.ThroughputMwh + lot.DustMwh))
            {
                return result;
            }
        }

        return Search(capped, countsLots: true);
    }

    private SearchResult<SlotVolumes> Search(PayoffBound bound, bool countsLots)
    {
        var highest = bound.Max(problem.SlotCount, double.MinValue, double.MaxValue, problem.ThroughputMwh);
        var (best, value, fullPasses) = (default(SlotVolumes), double.NegativeInfinity, 0);
        for (var gap = FirstGapPerMwh * lot.StoredMwh; ; gap *= GapGrowth)
        {
            var pass = new LotRangePass(problem, lot, bound, countsLots, Math.Max(highest - gap, value), MostPlans);
            if (pass.Run(work) is { } found && problem.Value(found) > value)
            {
                (best, value) = (found, problem.Value(found));
            }

            if (!pass.HighestDropped.Exceeds(value))
            {
                return new(best);
            }

            if (pass.RanOutOfRoom && (best is not null || ++fullPasses == MostFullPasses))
            {
                return new(best, Optimality.Stopped);
            }

            gap = Math.Max(gap, highest - pass.HighestDropped);
        }
    }
}
