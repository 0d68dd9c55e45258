namespace SpreadDesk.Domain.Scheduling.Lots;

/// <summary>
/// The dynamic programme for whole lots where the charge lies on no small grid: with self-discharge, or very many lots.
/// A narrow <see cref="LotBeam"/> finds a good day, and a wide one follows every state whose <see cref="PayoffBound"/>
/// could still beat it. The answer is proven unless such a state was dropped for want of room.
/// </summary>
internal static class LotBeamSearch
{
    /// <summary>The states kept by each pass, over all slots.</summary>
    private static readonly int[] Widths = [5_000, 50_000];

    public static SearchResult<SlotVolumes> Best(StorageProblem problem, Lot lot, Work work)
    {
        if (PayoffBound.Of(problem) is not { } bound)
        {
            return new(null);
        }

        var (best, value) = (default(SlotVolumes), double.NegativeInfinity);
        foreach (var width in Widths)
        {
            var beam = new LotBeam(problem, lot, bound, target: value, width / problem.SlotCount);
            if (beam.Run(work) is { } found && problem.Value(found) > value)
            {
                (best, value) = (found, problem.Value(found));
            }

            if (!beam.HighestDropped.Exceeds(value))
            {
                return new(best);
            }
        }

        return new(best, Optimality.Stopped);
    }
}
