using SpreadDesk.Domain.Scheduling.Programmes;

namespace SpreadDesk.Domain.Scheduling;

/// <summary>
/// Finds a day's best dispatch. It leaves out the gate and the limits on the tail at first, and turns to the slower
/// searches only when that answer breaks them.
/// </summary>
internal sealed class DispatchSearch(DayChoice choice, IProgrammeSolver solver, Work work)
{
    private readonly TailLimits limits = TailLimits.Of(choice.Strategy);
    private readonly Dispatch forced = choice.Forced.Dispatch;

    public Decision Best()
    {
        var unlimited = OrForced(BestOfAnyTail());
        var best = WithinLimits(unlimited);
        return FailsByUnpaired(best) ? new Decision(forced, Withdrawn: choice.Risk(best)) : new Decision(best);
    }

    private SearchResult<Dispatch> BestOfAnyTail()
    {
        var (day, gate) = (choice.Day, choice.Gate);
        var tradesOnlyInPairs = !choice.Forced.Exists && day.Retention == 1 && day.StartMwh == day.EndMwh;
        if (tradesOnlyInPairs && !gate.Allowed.Any(pair => gate.ExpectedPayoff(pair).IsProfit()))
        {
            return new(Dispatch.Idle);
        }

        if (WholeCycleSearch.Suits(day))
        {
            return new(WholeCycleSearch.Best(day, gate));
        }

        if (
            !choice.Payoffs.DependsOnPairing
            && new VolumeSearch(solver, work).Best(choice.Problem) is { Best: { } volumes } free
        )
        {
            if ((gate.IsOn ? choice.Pairing.Of(volumes) : choice.Pairing.FirstInFirstOut(volumes)) is { } paired)
            {
                return new(paired, free.Optimality);
            }
        }

        return new ProgrammeSearch(choice, limits, solver, work).Best();
    }

    /// <summary>
    /// Not trading is always open, even when a limit demands a profit. A day that must trade, and cannot keep the
    /// limits, is held to the risk of its forced movement instead.
    /// </summary>
    private Dispatch WithinLimits(Dispatch unlimited)
    {
        if (!limits.Exist || unlimited.IsIdle || limits.AreKeptBy(choice.Risk(unlimited)))
        {
            return unlimited;
        }

        var found = new ProgrammeSearch(choice, limits, solver, work).BestWithinLimits(unlimited);
        var widened = limits.WidenedTo(choice.Risk(forced));
        if (forced.IsIdle || widened == limits)
        {
            return OrForced(found);
        }

        return found.Best is { } best ? best with { Optimality = found.Optimality }
            : widened.AreKeptBy(choice.Risk(unlimited)) ? unlimited
            : OrForced(new ProgrammeSearch(choice, widened, solver, work).BestWithinLimits(unlimited));
    }

    private Dispatch OrForced(SearchResult<Dispatch> found) =>
        (found.Best is { } best && !choice.Worth(forced).Exceeds(choice.Worth(best)) ? best : forced) with
        {
            Optimality = found.Optimality,
        };

    /// <summary>
    /// The trade gate sees no purchase that is never sold: a remainder of lots, or what makes up for self-discharge. A
    /// day that has one must pass as a whole, or be no worse than its forced movement.
    /// </summary>
    private bool FailsByUnpaired(Dispatch dispatch)
    {
        var (day, unpairedMwh) = (choice.Day, dispatch.Unpaired.Sum(leg => leg.EnergyMwh));
        if (!choice.Gate.IsOn || unpairedMwh <= forced.Unpaired.Sum(leg => leg.EnergyMwh) + day.DustMwh)
        {
            return false;
        }

        var (risk, ofForced) = (choice.Risk(dispatch), choice.Risk(forced));
        var aloneKeepsLimits = limits.AreKeptBy(risk) && !forced.IsIdle && !limits.AreKeptBy(ofForced);
        return !risk.PayoffQuantile.Exceeds(Math.Min(0, ofForced.PayoffQuantile)) && !aloneKeepsLimits;
    }
}

/// <param name="Withdrawn">The risk of the best trades, where their unpaired purchases made them fail the gate.</param>
internal sealed record Decision(Dispatch Dispatch, PayoffRisk? Withdrawn = null);
